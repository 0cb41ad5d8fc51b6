// All cells are first surveyed as flat text, on all threads. Only a column that
// may be nested is then parsed.

#include "compiler/model/schema/inference.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/schema/shape.h"
#include "compiler/model/schema/survey.h"
#include "compiler/model/schema/type_maker.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/cell_text.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {
namespace {

Field FlatField(const Sheet& sheet, size_t column, const Survey& survey,
                Diagnostics& diagnostics) {
  const std::string subject =
      Cat("the column ", Quoted(sheet.columns()[column]));
  const Tally& tally = survey.tally;
  // Rows under the header are one cause, however many columns they make text.
  bool is_explained = false;
  for (size_t i = 0; i < sheet.doubtful_rows() && tally.first_word; ++i) {
    is_explained |= sheet.Row(i)[column].starts_with(tally.first_word->text) &&
                    tally.others <= sheet.doubtful_rows();
  }
  if (!is_explained) tally.WarnOfStrays(subject, diagnostics);
  if (survey.first_text_number && survey.has_stored_number &&
      tally.others + tally.bools == 0) {
    diagnostics.Warning(
        Warn::kMixedTypes, survey.first_text_number->place,
        Quoted(survey.first_text_number->text), " is stored as text, so ",
        subject,
        " is text although it has numbers; convert the cell to a number, or "
        "declare the type with --schema");
  }
  Field field{"", TypeOfCells(tally.kinds)};
  field.is_optional =
      field.is_scalar() && (tally.kinds & CellKind::kEmpty) != 0;
  return field;
}

// Parses a column's cells. Brackets alone do not make a list of "(unused)".
class NestedSurvey {
 public:
  // `separator` is empty unless each cell is a list that it splits.
  NestedSurvey(const Sheet& sheet, size_t column, std::string_view separator,
               Diagnostics& diagnostics)
      : sheet_(sheet),
        column_(column),
        separator_(separator),
        is_convincing_(sheet.is_unreal() || !separator.empty()) {
    sheet.ForEachRow([&](const SheetRow& row) {
      const ParsedText parsed = Parse(row, diagnostics);
      Value value = parsed ? parsed.value() : row.ValueAt(column);
      if (value.kind == Value::kCell) value = {Value::kText, Trim(value.text)};
      is_convincing_ |= row.Form(column) == CellForm::kPacked;
      shape_.Add(value, {row, column});
    });
    shape_.Settle(sheet.marking(column) &&
                  sheet.marking(column)->container == Marking::Container::kMap);
    if (is_convincing_) shape_.Review(sheet.columns()[column], "", diagnostics);
  }

  // Null if the column is plain text.
  const Shape* shape() const {
    return shape_.IsLocalized() || (is_convincing_ && shape_.IsNested())
               ? &shape_
               : nullptr;
  }

  // Whether it has what hardly anyone but Unreal would write.
  bool shows_unreal() const { return has_record_ || shape_.IsLocalized(); }

  void WarnOfBrackets(Diagnostics& diagnostics) const {
    if (!first_bracketed_ || !is_convincing_ || !shape_.IsNested()) return;
    diagnostics.Warning(
        Warn::kBrackets, first_bracketed_->Locate(column_),
        Quoted((*first_bracketed_)[column_]), " makes the column ",
        Quoted(sheet_.columns()[column_]), has_record_ ? " structs" : " lists",
        ", as in Unreal's exports; confirm that with --dialect unreal, or keep "
        "the text with --dialect plain");
  }

 private:
  static bool IsWord(const Value& value) {
    return value.kind == Value::kBare &&
           ClassifyCell(value.text) == CellKind::kWord;
  }

  // Unreal quotes the strings of a list.
  static bool IsProse(const Value& value) {
    if (value.kind != Value::kList) return false;
    bool has_phrase = false;
    for (const Value item : value) {
      has_phrase |= item.kind == Value::kBare &&
                    item.text.find(' ') != item.text.npos &&
                    !item.text.ends_with('\'') && !item.text.ends_with(')');
    }
    return has_phrase;
  }

  // Gives nothing for a cell that stands for itself.
  ParsedText Parse(const SheetRow& row, Diagnostics& diagnostics) {
    const std::string_view text = row[column_];
    const CellForm form = row.Form(column_);
    if (form == CellForm::kPacked || Trim(text).empty()) return {};
    if (sheet_.dialect() != Dialect::kPlain) {
      if (ParsedText macro = ParseTextMacro(text)) return macro;
    }
    if (!separator_.empty()) return ParseListText(text, separator_);
    if (sheet_.dialect() == Dialect::kPlain || form != CellForm::kBare ||
        !Trim(text).starts_with('(')) {
      return {};
    }
    ParsedText parsed = ParseBracketed(text);
    if (parsed.is_too_deep) {
      diagnostics.Error(row.Locate(column_), "cannot read this cell, as ",
                        parsed.fault);
    }
    if (!parsed || IsProse(parsed.value())) return {};
    const Value value = parsed.value();
    is_convincing_ |= value.kind == Value::kRecord || value.size != 1 ||
                      !IsWord(*value.begin());
    has_record_ |= HasRecord(value);
    if (!first_bracketed_) first_bracketed_ = row;
    return parsed;
  }

  const Sheet& sheet_;
  size_t column_;
  std::string_view separator_;
  Shape shape_;
  bool is_convincing_;
  bool has_record_ = false;
  std::optional<SheetRow> first_bracketed_;
};

void WarnOfBrackets(const Sheet& sheet,
                    std::span<const std::optional<NestedSurvey>> surveys,
                    Diagnostics& diagnostics) {
  const bool shows_unreal = std::any_of(
      surveys.begin(), surveys.end(),
      [](const auto& survey) { return survey && survey->shows_unreal(); });
  if (sheet.is_unreal() || (shows_unreal && MayBeRowNames(sheet))) return;
  for (const std::optional<NestedSurvey>& survey : surveys) {
    if (survey) survey->WarnOfBrackets(diagnostics);
  }
}

bool HasHexNumbers(const Sheet& sheet, size_t column) {
  bool has_hex = false;
  for (size_t ordinal = 0; ordinal < sheet.size(); ++ordinal) {
    const std::string_view key = sheet.Row(ordinal)[column];
    if (!ParseScalar(key, reflection::ULong)) return false;
    has_hex |= FindAnyOf<'x', 'X'>(key) != key.npos;
  }
  return has_hex;
}

// Overrules what the cells suggest by what a ##type row says.
void ApplyMarking(const Marking& marking, Field& field, RowSchema& schema) {
  if (!field.is_inferred_map) {
    if (!marking.value) return;
    field = {.name = "",
             .type = *marking.value,
             .is_vector = marking.container != Marking::Container::kNone};
    field.is_optional = marking.is_optional && field.is_scalar();
    return;
  }
  std::vector<Field>& entry = schema.objects[field.object].fields;
  if (marking.key) entry[0].type = *marking.key;
  entry[0].is_required = entry[0].is_string();
  if (marking.value && entry[1].type != reflection::Obj) {
    entry[1].type = *marking.value;
    entry[1].is_optional = false;
  }
}

}  // namespace

RowSchema InferRowSchema(const Sheet& sheet, const std::string& name,
                         std::span<const size_t> keys,
                         std::string_view list_separator, ThreadPool& pool,
                         Diagnostics& diagnostics) {
  std::vector<size_t> columns(sheet.columns().size());
  std::iota(columns.begin(), columns.end(), 0);
  for (const size_t key : keys) std::erase(columns, key);
  const std::vector<Survey> surveys = SurveyColumns(sheet, columns, pool);
  std::vector<std::optional<NestedSurvey>> nested(columns.size());
  diagnostics.ForEach(pool, columns.size(), [&](size_t i, Diagnostics& out) {
    const Survey& survey = surveys[i];
    const std::optional<Marking>& marking = sheet.marking(columns[i]);
    if (marking && marking->value &&
        marking->container != Marking::Container::kMap) {
      return;
    }
    const bool has_lists = HasLists(sheet, columns[i], list_separator);
    if (has_lists || survey.has_tree || survey.has_brackets) {
      nested[i].emplace(sheet, columns[i], has_lists ? list_separator : "",
                        out);
    } else if (survey.has_padded_fraction &&
               TypeOfCells(survey.tally.kinds) == reflection::Double) {
      WarnOfTrailingZeros(sheet, columns[i], out);
    }
  });
  WarnOfBrackets(sheet, nested, diagnostics);

  RowSchema schema{{{name}}};
  TypeMaker types(schema);
  std::vector<Field> fields(sheet.columns().size());
  for (size_t i = 0; i < columns.size(); ++i) {
    const Shape* shape = nested[i] ? nested[i]->shape() : nullptr;
    const std::optional<Marking>& marking = sheet.marking(columns[i]);
    Field& field = fields[columns[i]];
    if (shape != nullptr) {
      field =
          types.FieldFor(*shape, ToUpperCamelCase(sheet.columns()[columns[i]]));
    } else if (!marking || !marking->value) {
      field = FlatField(sheet, columns[i], surveys[i], diagnostics);
    }
    if (marking) ApplyMarking(*marking, field, schema);
  }
  schema.objects[0].fields = std::move(fields);
  TypeMaker::NameFields(sheet.columns(), true, schema.objects[0]);
  return schema;
}

bool MayBeRowNames(const Sheet& sheet) {
  const std::string& first = sheet.columns()[0];
  return sheet.has_row_names() || first.empty() || first == "Name" ||
         first == "RowName" || first == "ID";
}

bool HasLists(const Sheet& sheet, size_t column,
              std::string_view list_separator) {
  if (list_separator.empty()) return false;
  bool has_separator = false;
  sheet.ForEachRow([&](const SheetRow& row) {
    has_separator = has_separator || (row.Form(column) != CellForm::kPacked &&
                                      row[column].find(list_separator) !=
                                          std::string_view::npos);
  });
  return has_separator;
}

BaseType InferKeyType(const Sheet& sheet, size_t column, ThreadPool& pool,
                      Diagnostics& diagnostics) {
  if (column == 0 && sheet.has_row_names()) return reflection::String;
  if (const auto& marking = sheet.marking(column); marking && marking->value) {
    return IsInteger(*marking->value) ? *marking->value : reflection::String;
  }
  const Survey survey = SurveyColumns(sheet, {&column, 1}, pool)[0];
  const BaseType type = FlatField(sheet, column, survey, diagnostics).type;
  if (IsInteger(type)) return type;
  if (type == reflection::Double || HasHexNumbers(sheet, column)) {
    diagnostics.Warning(
        Warn::kKeyType, sheet.LocateColumn(column), "the keys in ",
        Quoted(sheet.columns()[column]), " are text, ",
        type == reflection::Double
            ? "as they have a decimal point; choose with --key-type"
            : "so a lookup by number misses; pass --key-type hex, or u64 if "
              "those without 0x are decimal, or confirm text with --key-type "
              "string");
  }
  return reflection::String;
}

}  // namespace bijou::compiler
