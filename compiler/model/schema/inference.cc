// All cells are first surveyed as flat text, on all threads. Only a column that
// may be nested is then parsed.

#include "compiler/model/schema/inference.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/base/names.h"
#include "compiler/base/warnings.h"
#include "compiler/model/schema/shape.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

constexpr size_t kMaxStrays = 20;

// Whether some odd cells look like mistakes among the usual ones.
bool AreStrays(size_t odd, size_t usual) {
  return odd != 0 && usual > 1 && odd <= std::min(1 + usual / 20, kMaxStrays);
}

struct Survey {
  void Add(const SheetRow& row, size_t column) {
    const std::string_view text = row[column];
    const CellForm form = row.Form(column);
    if (form == CellForm::kBare && IsSmallInteger(text)) {
      kinds |= CellKind::kInteger;
      ++numbers;
      return;
    }
    has_tree |= form == CellForm::kPacked || MayBeTextMacro(text);
    has_brackets |= text.starts_with('(') || text.starts_with(" (");
    // No further cell can then make it a scalar or earn a warning.
    if (others > kMaxStrays) return;
    const uint32_t kind = form == CellForm::kBare || text.empty()
                              ? ClassifyCell(text)
                              : CellKind::kWord;
    kinds |= kind;
    numbers += (kind & CellKind::kNumber) != 0;
    bools += kind == CellKind::kBool;
    if ((kind & (CellKind::kWord | CellKind::kCode)) == 0) {
      if (kind == CellKind::kBool && !first_bool) first_bool = row;
      return;
    }
    ++others;
    // Codes such as "007" are meant as they are, unlike "12 kg".
    const bool is_code = kind == CellKind::kCode &&
                         Trim(text).find_first_of(" %,") == text.npos &&
                         !text.ends_with('-');
    if (!first_word && !is_code) first_word = row;
  }

  void Merge(const Survey& later) {
    kinds |= later.kinds;
    numbers += later.numbers;
    bools += later.bools;
    others += later.others;
    has_tree |= later.has_tree;
    has_brackets |= later.has_brackets;
    if (!first_word) first_word = later.first_word;
    if (!first_bool) first_bool = later.first_bool;
  }

  uint32_t kinds = 0;
  size_t numbers = 0;
  size_t bools = 0;
  size_t others = 0;
  bool has_tree = false;
  bool has_brackets = false;
  std::optional<SheetRow> first_word;
  std::optional<SheetRow> first_bool;
};

std::vector<Survey> SurveyColumns(const Sheet& sheet,
                                  std::span<const size_t> columns,
                                  ThreadPool& pool) {
  std::vector<std::vector<Survey>> by_block(sheet.blocks().size());
  pool.ForEach(by_block.size(), [&](size_t block) {
    std::vector<Survey> surveys(columns.size());
    for (size_t r = 0; r < sheet.blocks()[block].size(); ++r) {
      const SheetRow row = sheet.Row(block, r);
      for (size_t i = 0; i < columns.size(); ++i) {
        surveys[i].Add(row, columns[i]);
      }
    }
    by_block[block] = std::move(surveys);
  });
  std::vector<Survey> all(columns.size());
  for (const std::vector<Survey>& surveys : by_block) {
    for (size_t i = 0; i < columns.size(); ++i) all[i].Merge(surveys[i]);
  }
  return all;
}

void WarnOfStray(const Sheet& sheet, const SheetRow& row, size_t column,
                 size_t usual, std::string_view what,
                 Diagnostics& diagnostics) {
  const std::string cell = row.Form(column) == CellForm::kPacked
                               ? Value::Unpack(row[column]).AsText()
                               : Cat(row[column]);
  diagnostics.Warning(Warn::kMixedTypes, row.Locate(column), Quoted(cell),
                      " makes the column ", Quoted(sheet.columns()[column]),
                      " text, although ", WithCommas(usual),
                      " of its cells are ", what,
                      "; correct it, or declare the type with --schema");
}

Field FlatField(const Sheet& sheet, size_t column, const Survey& survey,
                Diagnostics& diagnostics) {
  if (const auto& stray =
          survey.first_word ? survey.first_word : survey.first_bool;
      stray && AreStrays(survey.others + survey.bools, survey.numbers)) {
    WarnOfStray(sheet, *stray, column, survey.numbers, "numbers", diagnostics);
  } else if (survey.first_word &&
             AreStrays(survey.others + survey.numbers, survey.bools)) {
    WarnOfStray(sheet, *survey.first_word, column, survey.bools,
                "true or false", diagnostics);
  }
  Field field{"", TypeOfCells(survey.kinds)};
  field.is_optional =
      field.is_scalar() && (survey.kinds & CellKind::kEmpty) != 0;
  return field;
}

// Parses a column's cells. Brackets alone do not make a list of "(unused)".
class NestedSurvey {
 public:
  NestedSurvey(const Sheet& sheet, size_t column, Diagnostics& diagnostics)
      : is_convincing_(sheet.has_row_names()) {
    sheet.ForEachRow([&](const SheetRow& row) {
      const Value value = Parse(row, column, diagnostics);
      shape_.Add(value);
      if (value.kind == Value::kList || value.kind == Value::kRecord) {
        ++nested_;
      } else if (!value.is_empty() && !value.is_none() && flat_++ == 0) {
        first_flat_ = row;
      }
    });
    if (is_convincing_ && !shape_.IsLocalized() && AreStrays(flat_, nested_)) {
      WarnOfStray(sheet, *first_flat_, column, nested_, "lists or structs",
                  diagnostics);
    } else if (flat_ == 0 && is_convincing_ && nested_ != 0 &&
               !shape_.IsNested()) {
      diagnostics.Warning(Warn::kMixedTypes, sheet.LocateColumn(column),
                          "the column ", Quoted(sheet.columns()[column]),
                          " is kept as text, as no one type holds all of its "
                          "lists and structs");
    }
  }

  // Null if the column is plain text.
  const Shape* shape() const {
    return shape_.IsLocalized() || (is_convincing_ && shape_.IsNested())
               ? &shape_
               : nullptr;
  }

 private:
  static bool IsWord(const Value& value) {
    return value.kind == Value::kBare &&
           ClassifyCell(value.text) == CellKind::kWord;
  }

  Value Parse(const SheetRow& row, size_t column, Diagnostics& diagnostics) {
    const std::string_view text = row[column];
    const CellForm form = row.Form(column);
    if (form == CellForm::kNull) return {};
    if (form == CellForm::kPacked) {
      is_convincing_ = true;
      return Value::Unpack(text);
    }
    if (std::optional<Value> macro = ParseTextMacro(text)) {
      return *std::move(macro);
    }
    if (form == CellForm::kBare && Trim(text).starts_with('(')) {
      Bracketed parsed = ParseBracketed(text);
      if (parsed.is_too_deep) {
        diagnostics.Error(row.Locate(column), "cannot read this cell, as ",
                          parsed.fault);
      }
      if (parsed.value && !IsProse(*parsed.value)) {
        const std::vector<Value>& items = parsed.value->children;
        is_convincing_ |= parsed.value->kind == Value::kRecord ||
                          items.size() != 1 || !IsWord(items[0]);
        return *std::move(parsed.value);
      }
    }
    return {Value::kText, Cat(Trim(text))};
  }

  // Unreal quotes the strings of a list.
  static bool IsProse(const Value& value) {
    return value.kind == Value::kList &&
           std::any_of(value.children.begin(), value.children.end(),
                       [](const Value& item) {
                         return item.kind == Value::kBare &&
                                item.text.find(' ') != item.text.npos &&
                                !item.text.ends_with('\'') &&
                                !item.text.ends_with(')');
                       });
  }

  Shape shape_;
  bool is_convincing_;
  size_t nested_ = 0;
  size_t flat_ = 0;
  std::optional<SheetRow> first_flat_;
};

}  // namespace

RowSchema InferRowSchema(const Sheet& sheet, const std::string& name,
                         std::span<const size_t> keys, ThreadPool& pool,
                         Diagnostics& diagnostics) {
  std::vector<size_t> columns(sheet.columns().size());
  std::iota(columns.begin(), columns.end(), 0);
  for (const size_t key : keys) std::erase(columns, key);
  const std::vector<Survey> surveys = SurveyColumns(sheet, columns, pool);

  std::vector<std::optional<NestedSurvey>> nested(columns.size());
  diagnostics.ForEach(pool, columns.size(), [&](size_t i, Diagnostics& out) {
    if (surveys[i].has_tree || surveys[i].has_brackets) {
      nested[i].emplace(sheet, columns[i], out);
    }
  });

  RowSchema schema{{{name}}};
  TypeMaker types(schema);
  std::vector<Field> fields(sheet.columns().size());
  for (size_t i = 0; i < columns.size(); ++i) {
    const Shape* shape = nested[i] ? nested[i]->shape() : nullptr;
    fields[columns[i]] =
        shape != nullptr
            ? types.FieldFor(*shape,
                             ToUpperCamelCase(sheet.columns()[columns[i]]))
            : FlatField(sheet, columns[i], surveys[i], diagnostics);
  }
  schema.objects[0].fields = std::move(fields);
  TypeMaker::NameFields(sheet.columns(), true, schema.objects[0]);
  return schema;
}

BaseType InferKeyType(const Sheet& sheet, size_t column, ThreadPool& pool,
                      Diagnostics& diagnostics) {
  if (column == 0 && sheet.has_row_names()) return reflection::String;
  const Survey survey = SurveyColumns(sheet, {&column, 1}, pool)[0];
  const BaseType type = FlatField(sheet, column, survey, diagnostics).type;
  if (type == reflection::Double) {
    diagnostics.Warning(
        Warn::kKeyType, sheet.LocateColumn(column), "the keys in ",
        Quoted(sheet.columns()[column]),
        " are text, as they have a decimal point; choose with --key-type");
  }
  return IsInteger(type) ? type : reflection::String;
}

}  // namespace bijou::compiler
