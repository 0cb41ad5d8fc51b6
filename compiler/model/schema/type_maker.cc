#include "compiler/model/schema/type_maker.h"

#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {

Field TypeMaker::FieldFor(const Shape& shape, const std::string& path) {
  if (shape.IsMap()) return MapFor(shape, path);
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
    field.type = TypeOfCells(shape.atom_kinds_);
    field.is_optional =
        field.is_scalar() && (shape.atom_kinds_ & CellKind::kEmpty) != 0;
  }
  return field;
}

Field TypeMaker::MapFor(const Shape& shape, const std::string& path) {
  const BaseType keys = TypeOfCells(shape.map_[Shape::kKeys].atom_kinds_);
  const Field key = {.name = "",
                     .type = IsInteger(keys) ? keys : reflection::String,
                     .is_required = !IsInteger(keys),
                     .is_key = true};
  const Field value = FieldFor(shape.map_[Shape::kValues], path + "Value");
  const std::string names[] = {"key", "value"};
  return {.name = "",
          .type = reflection::Obj,
          .object = AddTable(path + "Entry", {key, value}, names),
          .is_vector = true,
          .is_inferred_map = true};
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
