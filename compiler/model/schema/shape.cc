#include "compiler/model/schema/shape.h"

#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {

void Shape::Add(const Value& value) {
  ++count_;
  if (value.is_empty()) {
    kinds_ |= CellKind::kEmpty;
    has_null_ |= value.kind == Value::kNull;
  } else if (value.is_none()) {
    has_none_ = true;
  } else if (value.is_atom()) {
    kinds_ |=
        value.kind == Value::kBare ? ClassifyCell(value.text) : CellKind::kWord;
  } else if (value.kind == Value::kLocalized) {
    ++localized_;
  } else if (value.kind == Value::kList) {
    (value.children.empty() && !value.text.empty() ? has_empty_brackets_
                                                   : has_list_) = true;
    element_.resize(1);
    for (const Value& child : value.children) element_[0].Add(child);
  } else {
    ++records_;
    for (const Value& child : value.children) {
      if (is_irregular_) break;
      const auto [entry, is_new] =
          member_indexes_.try_emplace(child.name, members_.size());
      if (is_new) {
        members_.emplace_back();
        member_names_.push_back(child.name);
      }
      Shape& member = members_[entry->second];
      is_irregular_ =
          std::exchange(member.last_record_, records_) == records_ ||
          members_.size() > kMaxFields;
      member.Add(child);
    }
  }
}

bool Shape::HasAtoms() const {
  return (kinds_ & ~CellKind::kEmpty) != 0 || IsLocalized();
}

bool Shape::IsList() const {
  if (HasAtoms() || records_ != 0 || element_.empty()) return false;
  // A vector has no place for a null, but a string may be empty or "None".
  const Shape& element = element_[0];
  const bool has_gaps =
      (element.kinds_ & CellKind::kEmpty) != 0 || element.has_none_;
  return !element.has_null_ &&
         !(has_gaps &&
           (element.IsNested() ||
            (!element.has_none_ && IsScalar(TypeOfCells(element.kinds_)))));
}

bool Shape::IsRecord() const {
  return records_ != 0 && !HasAtoms() && !has_list_ && !is_irregular_;
}

Field TypeMaker::FieldFor(const Shape& shape, const std::string& path) {
  Field field;
  if (shape.IsList()) {
    field = FieldFor(shape.element_[0], path);
    // FlatBuffers has no vector of vectors.
    if (field.is_vector) {
      const std::string names[] = {"items"};
      field = {"", reflection::Obj, std::nullopt,
               AddTable(path + "List", {field}, names)};
    }
    field.is_vector = true;
  } else if (shape.IsRecord()) {
    std::vector<Field> fields;
    for (size_t i = 0; i < shape.members_.size(); ++i) {
      const Shape& member = shape.members_[i];
      fields.push_back(
          FieldFor(member, path + ToUpperCamelCase(shape.member_names_[i])));
      if (member.count_ < shape.records_ || shape.has_empty_brackets_) {
        fields.back().is_optional = fields.back().is_scalar();
      }
    }
    field.type = reflection::Obj;
    field.object = AddTable(path, std::move(fields), shape.member_names_);
  } else if (shape.IsLocalized()) {
    field.type = reflection::Obj;
    field.object = LocalizedTable();
  } else if (!shape.has_none_ && shape.records_ == 0 &&
             shape.element_.empty()) {
    field.type = TypeOfCells(shape.kinds_);
    field.is_optional =
        field.is_scalar() && (shape.kinds_ & CellKind::kEmpty) != 0;
  }
  return field;
}

void TypeMaker::NameFields(std::span<const std::string> columns, bool is_row,
                           ObjectType& object) {
  const std::vector<std::string> names =
      FieldNames(columns, WithoutNamespace(object.name), is_row);
  for (size_t id = 0; id < names.size(); ++id) {
    Field& field = object.fields[id];
    field.name = names[id];
    field.offset = flatbuffers::FieldIndexToOffset(static_cast<uint16_t>(id));
    // Unreal's CSV and JSON head the same row names differently.
    const bool is_row_name =
        is_row && id == 0 &&
        (columns[0].empty() || IsRowNameHeader(columns[0]));
    if (names[id] != columns[id] && !is_row_name) field.column = columns[id];
  }
}

size_t TypeMaker::AddTable(const std::string& path, std::vector<Field> fields,
                           std::span<const std::string> names) {
  // flatc also takes each name with "Builder" after it.
  const std::string wanted =
      Cat(schema_.row().name, "_", path.empty() ? "Value" : path);
  std::string name = wanted;
  for (int n = 2;
       type_names_.contains(name) || type_names_.contains(name + "Builder");
       ++n) {
    name = Cat(wanted, "_", n);
  }
  type_names_.insert({name, name + "Builder"});
  ObjectType& object =
      schema_.objects.emplace_back(ObjectType{name, 0, 1, std::move(fields)});
  NameFields(names, false, object);
  return schema_.objects.size() - 1;
}

size_t TypeMaker::LocalizedTable() {
  if (localized_table_ == 0) {
    const std::vector<std::string> names(std::begin(kLocalizedMembers),
                                         std::end(kLocalizedMembers));
    localized_table_ =
        AddTable("LocalizedText", std::vector<Field>(names.size()), names);
  }
  return localized_table_;
}

}  // namespace bijou::compiler
