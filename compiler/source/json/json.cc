#include "compiler/source/json/json.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/json/json_parser.h"

namespace bijou::compiler {
namespace {

// As opposed to a struct or a text that Unreal wrote into a string.
bool IsObject(const Value& value) {
  return value.kind == Value::kRecord && value.text.empty();
}

bool IsArrayOfObjects(const Value& value) {
  return value.kind == Value::kList && !value.children.empty() &&
         std::all_of(value.children.begin(), value.children.end(), IsObject);
}

// Members have no order that a writer must keep, so the name counts most.
size_t LikeliestKey(const std::vector<std::string>& columns) {
  const std::string first = LooseName(columns[0]);
  if (first.empty() || columns[0] == "Name") return 0;
  for (const std::string_view name : {"rowname", "id", "key", "code"}) {
    for (size_t column = 0; column < columns.size(); ++column) {
      if (LooseName(columns[column]) == name) return column;
    }
    // Beside "id", a member such as "category_id" is another table's key.
    if (name == "id" && first.ends_with("id")) return 0;
  }
  return static_cast<size_t>(std::find(columns.begin(), columns.end(), "Name") -
                             columns.begin()) %
         columns.size();
}

class JsonTable {
 public:
  JsonTable(std::string_view path, Diagnostics& diagnostics)
      : path_(path), diagnostics_(diagnostics), builder_(path, false) {}

  absl::Status AddElement(const Value& value, const JsonPlaces& places) {
    const bool is_object = IsObject(value);
    if (value.kind == Value::kList ||
        is_object != has_objects_.value_or(is_object)) {
      diagnostics_.Error(
          {path_, places.start.line, places.start.column},
          "a row must be an object, unless all rows are bare keys");
      return absl::OkStatus();
    }
    has_objects_ = is_object;
    return AddRow(value, places, "");
  }

  // The rows are the members of `object`, or of the one that `chosen` names.
  absl::Status AddDocument(const Value& object, const JsonPlaces& places,
                           const std::string& chosen) {
    if (!IsObject(object)) {
      return FileError(Cat(path_, ":", places.start.line),
                       "a table must be an array or an object");
    }
    BIJOU_ASSIGN_OR_RETURN(const std::optional<size_t> member,
                           FindRows(object, chosen));
    const Value& rows = member ? object.children[*member] : object;
    const JsonPlaces& row_places = member ? places.children[*member] : places;
    const bool all_objects =
        std::all_of(rows.children.begin(), rows.children.end(), IsObject);
    for (size_t i = 0; i < rows.children.size(); ++i) {
      const Value& row = rows.children[i];
      const JsonPlaces& at = row_places.children[i];
      if (rows.kind == Value::kList) {
        BIJOU_RETURN_IF_ERROR(AddElement(row, at));
        continue;
      }
      cells_.push_back({ColumnOf(std::nullopt, at.start), row.name,
                        CellForm::kBare, at.start});
      has_objects_ = all_objects;
      BIJOU_RETURN_IF_ERROR(AddRow(row, at, "value"));
    }
    return absl::OkStatus();
  }

  Sheet Finish() && {
    Sheet sheet = std::move(builder_).Finish(headings_);
    std::vector<size_t> order(sheet.columns().size());
    std::iota(order.begin(), order.end(), 0);
    const auto key =
        order.begin() + static_cast<ptrdiff_t>(LikeliestKey(sheet.columns()));
    std::rotate(order.begin(), key, key + 1);
    sheet.SelectColumns(order);
    if (sheet.columns()[0] == "Name" && sheet.size() != 0 &&
        sheet.Row(0).Form(0) == CellForm::kText) {
      sheet.set_has_row_names(true);
    }
    return sheet;
  }

 private:
  absl::StatusOr<std::optional<size_t>> FindRows(
      const Value& object, const std::string& chosen) const {
    std::vector<std::string> tables;
    bool has_others = false;
    for (size_t i = 0; i < object.children.size(); ++i) {
      const Value& member = object.children[i];
      const bool is_table =
          member.kind == Value::kList ? member.text.empty() : IsObject(member);
      if (is_table && !chosen.empty() && member.name == chosen) return i;
      const bool holds_rows =
          IsArrayOfObjects(member) ||
          (IsObject(member) && !member.children.empty() &&
           !IsObject(
               object.children[i == 0 ? object.children.size() - 1 : 0]) &&
           std::all_of(member.children.begin(), member.children.end(),
                       IsObject));
      if (holds_rows) tables.push_back(member.name);
      has_others |= !holds_rows;
    }
    if (chosen.empty() && tables.empty()) return std::nullopt;
    if (chosen.empty() && tables.size() == 1 && !has_others) return 0;
    if (chosen == ".") return std::nullopt;
    return FileError(
        path_,
        chosen.empty() ? "cannot tell which member has the rows"
                       : Cat("no member ", Quoted(chosen), " has rows"),
        "; set --sheet to ", Listed(tables), tables.empty() ? "" : ", or to ",
        "\".\" if each member is a row");
  }

  // The names of an object's members make a column without a name.
  size_t ColumnOf(std::optional<std::string_view> name, TextPosition position) {
    const auto [entry, is_new] =
        columns_.try_emplace(name ? Cat("=", *name) : "", headings_.size());
    if (is_new) headings_.push_back({Cat(name.value_or("")), position});
    return entry->second;
  }

  void AddCell(std::string_view name, const Value& value,
               TextPosition position) {
    SheetBuilder::Cell cell{ColumnOf(name, position), value.text,
                            CellForm::kTyped, position};
    if (value.kind == Value::kNull || value.kind == Value::kText) {
      cell.form =
          value.kind == Value::kNull ? CellForm::kNull : CellForm::kText;
    } else if (value.kind != Value::kBare) {
      cell.form = CellForm::kPacked;
      cell.text.clear();
      value.Pack(cell.text);
    }
    cells_.push_back(std::move(cell));
  }

  // Unless rows are objects, each is one cell in the column `name`.
  absl::Status AddRow(const Value& row, const JsonPlaces& places,
                      std::string_view name) {
    if (!*has_objects_) AddCell(name, row, places.start);
    for (size_t i = 0; *has_objects_ && i < row.children.size(); ++i) {
      AddCell(row.children[i].name, row.children[i], places.children[i].start);
    }
    std::sort(cells_.begin(), cells_.end(),
              [](const auto& a, const auto& b) { return a.column < b.column; });
    const auto twice = std::adjacent_find(
        cells_.begin(), cells_.end(),
        [](const auto& a, const auto& b) { return a.column == b.column; });
    if (twice != cells_.end()) {
      return FileError(Cat(path_, ":", places.start.line),
                       "the object has two members called ",
                       Quoted(headings_[twice->column].name));
    }
    absl::Status status = builder_.AddRow(
        places.start.line, std::max<size_t>(headings_.size(), 1), cells_);
    cells_.clear();
    return status;
  }

  std::string_view path_;
  Diagnostics& diagnostics_;
  SheetBuilder builder_;
  std::vector<Heading> headings_;
  absl::flat_hash_map<std::string, size_t> columns_;
  std::vector<SheetBuilder::Cell> cells_;  // Of the current row.
  std::optional<bool> has_objects_;
};

// Whether the text has one object a line, whatever the file is called.
bool HasLines(std::string_view text, bool is_named_so) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const size_t end = text.find_first_of("\r\n");
  if (text.starts_with('[')) return false;
  return is_named_so ||
         (text.starts_with('{') && end != text.npos &&
          text.find('{', end) != text.npos && IsJson(text.substr(0, end)));
}

}  // namespace

absl::StatusOr<Sheet> ParseJsonTable(std::string_view text,
                                     std::string_view path, bool is_lines,
                                     const SourceOptions& options,
                                     Diagnostics& diagnostics) {
  JsonTable table(path, diagnostics);
  bool has_members = false;
  if (!HasLines(text, is_lines)) {
    BIJOU_RETURN_IF_ERROR(
        ParseJson(text, path, 1, [&](const JsonNode& node, bool is_element) {
          has_members = !is_element;
          return is_element ? table.AddElement(node.value, node.places)
                            : table.AddDocument(node.value, node.places,
                                                options.sheet);
        }));
  } else {
    const char* end = text.data() + text.size();
    uint64_t line = 1;
    for (const char* at = text.data(); at != end;
         at = SkipLineEnd(at, end), ++line) {
      const char* start = std::exchange(at, FindLineEnd(at, end));
      const std::string_view row(start, at);
      if (Trim(row).empty() || Trim(row).starts_with("//")) continue;
      if (Trim(row).starts_with('[')) {
        diagnostics.Error({path, line},
                          "each line must be an object, not an array");
        continue;
      }
      absl::Status limit;
      const absl::Status syntax =
          ParseJson(row, path, line, [&](const JsonNode& node, bool) {
            return limit = table.AddElement(node.value, node.places);
          });
      BIJOU_RETURN_IF_ERROR(limit);
      diagnostics.Add(syntax);
    }
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  if (!options.sheet.empty() && !has_members && !is_lines) {
    diagnostics.Warning(
        Warn::kUnusedFlag, {path},
        "--sheet does not apply, as this file is one list of rows");
  }
  return std::move(table).Finish();
}

}  // namespace bijou::compiler
