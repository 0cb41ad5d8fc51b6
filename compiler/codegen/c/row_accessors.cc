#include "compiler/codegen/c/row_accessors.h"

#include "absl/strings/str_format.h"
#include "compiler/base/text.h"
#include "compiler/codegen/c/c_names.h"
#include "compiler/codegen/linked_data.h"

namespace bijou::compiler {
namespace {

// A getter, for a list a counter too, and for an optional scalar a test.
std::string Accessors(const RowSchema& schema, const ObjectType& object,
                      const Field& field, const std::string& name) {
  const std::string type = CName(object.name);
  const auto function = [&](const std::string& result, const char* verb,
                            const std::string& parameters,
                            const std::string& body) {
    return CFunction("", result, Cat(type, "_", verb, "_", name),
                     Cat("const ", type, "* row", parameters),
                     Cat("  ", body, "\n"));
  };
  std::string address = object.is_struct()
                            ? Cat("(const uint8_t*)row + ", field.offset)
                            : Cat("bijou_field_of(row, ", field.offset, ")");
  const size_t size = schema.ElementExtent(field).size;
  std::string out;
  if (field.is_vector) {
    out = function("size_t", "count", "",
                   Cat("return bijou_length_of(", address, ");"));
    address = Cat("bijou_element_of(", address, ", i, ", size, ")");
  } else if (field.is_list()) {
    out = function("size_t", "count", "",
                   Cat("(void)row;\n  return ", field.array_length, ";"));
    address = Cat("(i < ", field.array_length, " ? ", address, " + i * ", size,
                  " : NULL)");
  } else if (field.is_optional) {
    out = function("int", "has", "", Cat("return ", address, " != NULL;"));
  }
  const std::string index = field.is_list() ? ", size_t i" : "";
  if (field.type == reflection::String) {
    return out + function("const char*", "get", index + ", size_t* size",
                          Cat("return bijou_string_of(", address, ", size);"));
  }
  if (field.type == reflection::Obj) {
    const std::string result =
        Cat("const ", CName(schema.objects[field.object].name), "*");
    return out + function(result, "get", index,
                          Cat("return (", result, ")",
                              schema.IsInline(field) ? "(" : "bijou_target_of(",
                              address, ");"));
  }
  const std::string bits = absl::StrFormat(
      "bijou_bits%d_of(%s, 0x%xu)", 8 * size, address,
      size == sizeof(uint64_t) ? field.default_value
                               : static_cast<uint32_t>(field.default_value));
  return out + function(CType(field.type), "get", index,
                        Cat("return ", FromBits(field.type, bits), ";"));
}

std::string FieldsFunction(const ObjectType& table) {
  return CName(table.name) + "_fields";
}

// What the runtime needs to verify a table.
std::string DefineFields(const RowSchema& schema, const ObjectType& table) {
  std::string lines;
  for (const Field& field : table.fields) {
    if (field.is_deprecated) continue;
    const bool is_table =
        field.type == reflection::Obj && !schema.IsInline(field);
    absl::StrAppendFormat(
        &lines, "      {%d, %d, %d, %d, %s},\n", field.offset,
        schema.IsInline(field) ? schema.ElementExtent(field).size : 0,
        field.is_vector, field.is_required,
        is_table ? FieldsFunction(schema.objects[field.object]) : "NULL");
  }
  return absl::StrFormat(R"(static inline const bijou_field* %s(void) {
  static const bijou_field fields[] = {
%s      {0, 0, 0, 0, NULL},
  };
  return fields;
}
)",
                         FieldsFunction(table), lines);
}

}  // namespace

// Each type has its own guard, since other row types may hold it too.
std::string DeclareRowType(const RowSchema& schema) {
  std::string declarations = EnumConstants(schema);
  std::string definitions;
  for (const ObjectType& object : schema.objects) {
    declarations += GuardRowType(
        Cat("typedef struct ", CName(object.name), "_row ", CName(object.name),
            ";\n",
            object.is_struct() ? ""
                               : Cat("static inline const bijou_field* ",
                                     FieldsFunction(object), "(void);\n")));
    std::string functions =
        object.is_struct() ? "" : DefineFields(schema, object);
    for (const Field& field : object.fields) {
      if (field.is_deprecated) continue;
      functions += Accessors(schema, object, field, field.name);
      // The former name always compiled in C, so programs may still use it.
      if (field.stable_name() != field.name) {
        functions += Accessors(schema, object, field, field.former_name);
      }
    }
    definitions += GuardRowType(functions);
  }
  const ObjectType& row = schema.row();
  return declarations + definitions +
         GuardRowType(absl::StrFormat(
             R"(static inline const bijou_row_type* %s_type(void) {
  static const bijou_row_fact facts[] = {
%s  };
  static const bijou_row_type type = {facts, %d, %s, %d};
  return &type;
}
)",
             CName(row.name), FactLines(schema), schema.Facts().size(),
             row.is_struct() ? "NULL" : FieldsFunction(row), row.struct_size));
}

}  // namespace bijou::compiler
