#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "compiler/codegen/headers.h"

namespace bijou::compiler {
namespace {

// "game.Item" becomes "game_Item".
std::string CName(const std::string& name) {
  return absl::StrReplaceAll(name, {{".", "_"}});
}

std::string CType(BaseType type) {
  if (IsFloat(type)) return std::string(TypeName(type));
  return Cat(IsSigned(type) ? "int" : "uint", 8 * SizeOf(type), "_t");
}

// Macros, because a C enum holds no more than an int.
std::string EnumConstants(const EnumType& type) {
  std::string out;
  for (const EnumType::Value& value : type.values) {
    absl::StrAppendFormat(&out, "#define %s_%s ((%s)0x%xu)\n", CName(type.name),
                          value.name, CType(type.type), value.number);
  }
  return GuardRowType(out);
}

// A getter, for a list a counter too, and for an optional scalar a test.
std::string Accessors(const RowSchema& schema, const ObjectType& object,
                      const Field& field, const std::string& name) {
  const std::string type = CName(object.name);
  const auto function = [&](const std::string& result, const char* verb,
                            const std::string& parameters,
                            const std::string& body) {
    return absl::StrFormat(
        "static inline %s %s_%s_%s(const %s* row%s) {\n  %s\n}\n", result, type,
        verb, name, type, parameters, body);
  };
  std::string address = object.is_struct()
                            ? Cat("(const uint8_t*)row + ", field.offset)
                            : Cat("bijou_row_field(row, ", field.offset, ")");
  const size_t size = schema.ElementExtent(field).size;
  std::string out;
  if (field.is_vector) {
    out = function("size_t", "count", "",
                   Cat("return bijou_vector_size(", address, ");"));
    address = Cat("bijou_vector_element(", address, ", i, ", size, ")");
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
    return out +
           function("const char*", "get", index + ", size_t* size",
                    Cat("return bijou_read_string(", address, ", size);"));
  }
  if (field.type == reflection::Obj) {
    const std::string result =
        Cat("const ", CName(schema.objects[field.object].name), "*");
    return out +
           function(result, "get", index,
                    Cat("return (", result, ")",
                        schema.IsInline(field) ? "(" : "bijou_read_table(",
                        address, ");"));
  }
  return out + function(CType(field.type), "get", index,
                        absl::StrFormat(
                            "%s value;\n  bijou_read_scalar(%s, sizeof value, "
                            "0x%xu, &value);\n  return value;",
                            CType(field.type), address, field.default_value));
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

// Each type has its own guard, since other row types may hold it too.
std::string DeclareRowType(const RowSchema& schema) {
  std::string declarations;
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
      if (field.enumeration) declarations += EnumConstants(*field.enumeration);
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

}  // namespace
std::string GenerateCHeader(const LinkedData& data) {
  const AssetReader& asset = data.asset();
  return absl::StrFormat(
      R"(%1$s

#ifndef %2$s_C_H_
#define %2$s_C_H_

#include "bijou/c_api.h"

#ifdef __cplusplus
extern "C" {
#endif

%3$sextern const %4$s;
#define %5$s_data %7$s
#define %5$s_size sizeof %7$s

/* Sets up a view of the linked-in asset, in constant time. */
static inline bijou_status %5$s_open(bijou_%6$s* view) {
  return bijou_%6$s_open_trusted(view, %5$s_data, %5$s_size%8$s);
}

#ifdef __cplusplus
}
#endif

#endif
)",
      kGeneratedNotice, absl::AsciiStrToUpper(data.symbol()),
      asset.table() ? DeclareRowType(*asset.schema()) : "", data.Declarator(),
      data.c_name(), asset.kind(), data.symbol(),
      asset.table() ? Cat(", ", CName(asset.schema()->row().name), "_type()")
                    : "");
}

}  // namespace bijou::compiler
