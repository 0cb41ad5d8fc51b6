#include "compiler/source/json/json_layout.h"

#include <algorithm>
#include <bit>

#include "absl/container/flat_hash_set.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/schema/member_counts.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/source/json/json_parser.h"

namespace bijou::compiler {
namespace {

// Whether the first element of an array has its key where Unreal puts it.
class FirstRow : public JsonVisitor {
 public:
  absl::Status Start(const Value& value, size_t depth) override {
    if (depth == 0) is_in_array_ = value.kind == Value::kList;
    if (depth == 2) {
      names_.emplace_back(value.name);
      has_name_ |= value.name == "Name" && value.kind == Value::kText;
    }
    return !is_in_array_ || names_.size() > kMaxFields ? absl::CancelledError()
                                                       : absl::OkStatus();
  }
  absl::Status End(Value::Kind, size_t depth) override {
    return depth == 1 ? absl::CancelledError() : absl::OkStatus();
  }

  bool is_in_array() const { return is_in_array_; }
  bool IsUnreal() const {
    return has_name_ && names_[LikeliestKey(names_)] == "Name";
  }

 private:
  std::vector<std::string> names_;
  bool is_in_array_ = false;
  bool has_name_ = false;
};

// What an object holds, to two levels, and the members of what may be its rows.
struct Outline : JsonVisitor {
  struct Member {
    bool HoldsObjects() const { return children != 0 && objects == children; }

    std::string name;
    Value::Kind kind;
    size_t children = 0;
    size_t objects = 0;
  };

  // `member` is empty if the rows would be those of the outermost object.
  explicit Outline(std::string_view member) : chosen(member) {}

  absl::Status Start(const Value& value, size_t depth) override {
    if (depth == 0) root = {value.kind, {}, {}, value.origin};
    if (depth == 1) members.push_back({Cat(value.name), value.kind});
    if (depth == 2) {
      ++members.back().children;
      members.back().objects += value.kind == Value::kRecord;
    }
    const size_t row_depth = chosen.empty() ? 1 : 2;
    if (depth < row_depth ||
        (!chosen.empty() && members.back().name != chosen)) {
      return absl::OkStatus();
    }
    if (depth == row_depth) {
      ++rows;
      counts.objects += value.kind == Value::kRecord;
    } else if (depth == row_depth + 1) {
      ++counts.members;
      if (names.size() <= kMaxFields) names.emplace(ToAbsl(value.name));
      if (value.kind != Value::kNull) value_kinds |= 1U << value.kind;
    }
    return absl::OkStatus();
  }

  std::string_view chosen;
  Value root;
  std::vector<Member> members;
  size_t rows = 0;
  MemberCounts counts;
  absl::flat_hash_set<std::string> names;
  uint32_t value_kinds = 0;
};

// Null if the rows are the members of the outermost object.
absl::StatusOr<const Outline::Member*> FindRows(const Outline& outline,
                                                std::string_view path,
                                                const std::string& chosen,
                                                Diagnostics& diagnostics) {
  const std::vector<Outline::Member>& members = outline.members;
  std::vector<std::string> tables;
  for (size_t i = 0; i < members.size(); ++i) {
    const Outline::Member& member = members[i];
    if (member.kind >= Value::kList && !chosen.empty() &&
        member.name == chosen) {
      return &member;
    }
    // Beside other objects, an object of objects is just a row.
    const bool is_among_objects =
        members[i == 0 ? members.size() - 1 : 0].kind == Value::kRecord;
    if (member.HoldsObjects() &&
        (member.kind == Value::kList || !is_among_objects)) {
      tables.push_back(member.name);
    }
  }
  if (chosen.empty() && members.size() == 1 && tables.size() == 1) {
    return members.data();
  }
  if (chosen.empty() && members.size() == 1 && members[0].HoldsObjects()) {
    diagnostics.Warning(Warn::kOtherSheets, {path}, Quoted(members[0].name),
                        " is taken for the only row; if it holds the rows, "
                        "pass it as --sheet, and if not, pass --sheet \".\"");
  }
  if (chosen == "." || (chosen.empty() && tables.empty())) return nullptr;
  return FileError(
      path,
      chosen.empty() ? "cannot tell which member has the rows"
                     : Cat("no member ", Quoted(chosen), " has rows"),
      "; set --sheet to ", Listed(tables), tables.empty() ? "" : ", or to ",
      "\".\" if each member is a row");
}

// The only map of a row type that has no field for any of `names`.
std::string OnlyMapOf(const RowSchema& schema,
                      const absl::flat_hash_set<std::string>& names) {
  const std::vector<std::string> offered(names.begin(), names.end());
  std::vector<std::string> wanted;
  std::vector<std::string> maps;
  for (const Field& field : schema.row().fields) {
    wanted.push_back(field.source_name());
    if (schema.IsMap(field)) maps.push_back(field.source_name());
  }
  const auto matched = MatchNames(wanted, offered);
  const bool has_field = std::any_of(
      matched.begin(), matched.end(),
      [](const std::optional<size_t>& name) { return name.has_value(); });
  return maps.size() == 1 && !has_field ? maps[0] : "";
}

// Empty if the members of the rows are their fields.
std::string ValueColumnOf(const Outline& outline, Dialect dialect,
                          const RowSchema* declared) {
  constexpr char kUsualName[] = "value";
  if (outline.counts.objects != outline.rows) return kUsualName;
  if (declared != nullptr) return OnlyMapOf(*declared, outline.names);

  MemberCounts counts = outline.counts;
  counts.names = outline.names.size();
  counts.values_are_alike = std::popcount(outline.value_kinds) <= 1;
  // In Unreal's exports, numbers there are the X values of curves.
  const bool are_numbers =
      counts.names != 0 &&
      std::all_of(outline.names.begin(), outline.names.end(), IsNumber);
  const bool is_map = are_numbers
                          ? dialect != Dialect::kUnreal
                          : counts.names > kMaxFields || counts.AreData();
  return is_map ? kUsualName : "";
}

}  // namespace

absl::StatusOr<JsonLayout> FindJsonLayout(std::string_view text,
                                          std::string_view path,
                                          const SourceOptions& options,
                                          const RowSchema* declared,
                                          Diagnostics& diagnostics) {
  JsonLayout layout = {.is_unreal = options.dialect == Dialect::kUnreal};
  // A fault of syntax in an array is reported when its rows are read.
  FirstRow first_row;
  ParseJson(text, path, 1, first_row).IgnoreError();
  if (first_row.is_in_array()) {
    layout.is_unreal |=
        options.dialect == Dialect::kDetect && first_row.IsUnreal();
    if (!options.sheet.empty()) {
      diagnostics.Warning(
          Warn::kUnusedFlag, {path},
          "--sheet does not apply, as this file is one list of rows");
    }
    return layout;
  }

  Outline outline(options.sheet == "." ? std::string_view() : options.sheet);
  BIJOU_RETURN_IF_ERROR(ParseJson(text, path, 1, outline));
  if (outline.root.kind != Value::kRecord) {
    return FileError(Cat(path, ":", outline.root.origin.line),
                     "a table must be an array or an object");
  }
  BIJOU_ASSIGN_OR_RETURN(const Outline::Member* member,
                         FindRows(outline, path, options.sheet, diagnostics));
  if (member != nullptr) layout.member = member->name;
  layout.has_named_rows = member == nullptr || member->kind == Value::kRecord;
  if (layout.has_named_rows) {
    layout.value_column = ValueColumnOf(outline, options.dialect, declared);
  }
  return layout;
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

}  // namespace bijou::compiler
