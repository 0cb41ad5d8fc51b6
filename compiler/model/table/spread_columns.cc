#include "compiler/model/table/spread_columns.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"

namespace bijou::compiler {
namespace {

struct Step {
  std::string_view member;
  std::optional<uint32_t> index;
};

// The first step is the field. Empty unless the heading is a path.
std::vector<Step> ParsePath(std::string_view heading) {
  std::vector<Step> steps;
  for (const std::string_view part : Split(heading, '.')) {
    const std::vector<std::string_view> pieces = Split(part, '[');
    if (Trim(pieces[0]).empty()) return {};
    steps.push_back({Trim(pieces[0]), std::nullopt});
    for (const std::string_view piece : std::span(pieces).subspan(1)) {
      const uint32_t index =
          ParseSmallNumber(piece.substr(0, piece.size() - 1));
      if (!piece.ends_with(']') || index == kNotSmall) return {};
      steps.push_back({{}, index});
    }
  }
  if (steps.size() < 2 || steps.size() > kMaxNesting) return {};
  return steps;
}

class SpreadFinder {
 public:
  SpreadFinder(const TableData& table, bool has_schema,
               Diagnostics& diagnostics)
      : table_(table),
        sheet_(*table.sheet),
        has_schema_(has_schema),
        diagnostics_(diagnostics) {}

  std::vector<SpreadNode> Find() && {
    for (size_t column = 0; column < sheet_.columns().size(); ++column) {
      AddColumn(column);
    }
    for (SpreadNode& root : roots_) Review(root, root.name);
    return std::move(roots_);
  }

 private:
  void AddColumn(size_t column) {
    const std::vector<Step> steps = ParsePath(sheet_.columns()[column]);
    const auto& filled = table_.field_columns;
    const auto direct = std::find(filled.begin(), filled.end(), column);
    const Field* field = has_schema_ && !steps.empty()
                             ? FieldCalled(table_.schema.row(), steps[0].member)
                             : nullptr;
    const bool leads_into_field =
        field != nullptr &&
        (field->type == reflection::Obj || field->is_list()) &&
        !filled[static_cast<size_t>(field - table_.fields().data())];
    if (steps.empty() || direct != filled.end() ||
        !(leads_into_field || sheet_.marking(column))) {
      roots_.push_back({.kind = Value::kCell,
                        .name = sheet_.columns()[column],
                        .column = column,
                        .field = direct == filled.end()
                                     ? nullptr
                                     : &table_.fields()[static_cast<size_t>(
                                           direct - filled.begin())]});
      return;
    }
    const auto found =
        std::find_if(roots_.begin(), roots_.end(), [&](const SpreadNode& root) {
          return root.kind != Value::kCell &&
                 (field != nullptr ? root.field == field
                                   : root.name == steps[0].member);
        });
    SpreadNode* node =
        found != roots_.end()
            ? &*found
            : &roots_.emplace_back(SpreadNode{.name = Cat(steps[0].member),
                                              .column = column,
                                              .field = field});
    for (size_t i = 1; i < steps.size() && node != nullptr; ++i) {
      node = Descend(*node, steps[i], column);
    }
    if (node != nullptr && node->kind == Value::kNull) {
      node->kind = Value::kCell;
      return;
    }
    diagnostics_.Error(sheet_.LocateColumn(column),
                       Quoted(sheet_.columns()[column]),
                       " overlaps another column of ", Quoted(steps[0].member));
  }

  // Null if the node has been given another form.
  SpreadNode* Descend(SpreadNode& node, Step step, size_t column) const {
    const bool is_list =
        node.field != nullptr && node.field->is_list() && !node.is_element;
    const bool is_map = is_list && table_.schema.IsMap(*node.field);
    if (is_list && !is_map && ParseSmallNumber(step.member) != kNotSmall) {
      step = {{}, ParseSmallNumber(step.member)};
    }
    const Value::Kind kind = step.index ? Value::kList : Value::kRecord;
    if (node.kind != Value::kNull && node.kind != kind) return nullptr;
    node.kind = kind;
    for (SpreadNode& child : node.children) {
      if (child.name == step.member && child.index == step.index.value_or(0)) {
        return &child;
      }
    }
    SpreadNode child = {.name = Cat(step.member),
                        .index = step.index.value_or(0),
                        .column = column};
    if (is_list && step.index) {
      child.field = node.field;
      child.is_element = true;
    } else if (const ObjectType* object = ObjectOf(node)) {
      const std::vector<Field>& fields = object->fields;
      child.field = !step.index ? FieldCalled(*object, step.member)
                    : *step.index < fields.size() ? &fields[*step.index]
                                                  : nullptr;
      if (child.field == nullptr && is_map) {
        child.field = &fields[fields[1].is_key ? 0 : 1];
      }
    }
    return &node.children.emplace_back(std::move(child));
  }

  const ObjectType* ObjectOf(const SpreadNode& node) const {
    const bool is_object =
        node.field != nullptr && node.field->type == reflection::Obj;
    return is_object ? &table_.schema.objects[node.field->object] : nullptr;
  }

  // Orders the elements, and warns of members that no column fills.
  void Review(SpreadNode& node, const std::string& path) {
    std::stable_sort(node.children.begin(), node.children.end(),
                     [](const SpreadNode& a, const SpreadNode& b) {
                       return a.index < b.index;
                     });
    for (SpreadNode& child : node.children) {
      Review(child, node.kind == Value::kList ? path + "[]"
                                              : Cat(path, ".", child.name));
    }
    const ObjectType* object = ObjectOf(node);
    if (node.kind != Value::kRecord || object == nullptr ||
        (!node.is_element && table_.schema.IsMap(*node.field))) {
      return;
    }
    for (const Field& field : object->fields) {
      const bool is_filled = std::any_of(
          node.children.begin(), node.children.end(),
          [&](const SpreadNode& child) { return child.field == &field; });
      if (is_filled || field.is_deprecated) continue;
      diagnostics_.Warning(Warn::kMissingColumn,
                           sheet_.LocateColumn(node.column),
                           "no column fills the field ", field.name, " of ",
                           Quoted(path), ", so it keeps its default");
    }
  }

  const TableData& table_;
  const Sheet& sheet_;
  bool has_schema_;
  Diagnostics& diagnostics_;
  std::vector<SpreadNode> roots_;
};

}  // namespace

absl::StatusOr<std::vector<SpreadNode>> FindSpreadColumns(
    const TableData& table, bool has_schema, Diagnostics& diagnostics) {
  std::vector<SpreadNode> roots =
      SpreadFinder(table, has_schema, diagnostics).Find();
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return roots;
}

void ForEachLeaf(const SpreadNode& node,
                 absl::FunctionRef<void(const SpreadNode&)> visit) {
  if (node.kind == Value::kCell) visit(node);
  for (const SpreadNode& child : node.children) ForEachLeaf(child, visit);
}

}  // namespace bijou::compiler
