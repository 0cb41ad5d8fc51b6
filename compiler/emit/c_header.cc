#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "compiler/emit/headers.h"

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

std::string Accessors(const RowSchema& schema, const Field& field) {
  const std::string row = CName(schema.name);
  const std::string address =
      schema.is_struct() ? Cat("(const uint8_t*)row + ", field.offset)
                         : Cat("bijou_row_field(row, ", field.offset, ")");
  if (field.type == reflection::String) {
    return absl::StrFormat(
        R"(static inline const char* %1$s_get_%2$s(const %1$s* row, size_t* size) {
  return bijou_read_string(%3$s, size);
}
)",
        row, field.name, address);
  }
  std::string out = absl::StrFormat(
      R"(static inline %4$s %1$s_get_%2$s(const %1$s* row) {
  %4$s value;
  bijou_read_scalar(%3$s, sizeof value, 0x%5$xu, &value);
  return value;
}
)",
      row, field.name, address, CType(field.type), field.default_value);
  if (!field.is_optional) return out;
  return out + absl::StrFormat(
                   "static inline int %1$s_has_%2$s(const %1$s* row) {\n  "
                   "return %3$s != NULL;\n}\n",
                   row, field.name, address);
}

std::string DeclareRowType(const RowSchema& schema) {
  std::string facts;
  for (const RowFact& fact : schema.Facts()) {
    absl::StrAppendFormat(&facts, "      {0x%08xu, 0x%08xu},\n", fact.subject,
                          fact.value);
  }
  std::string enums;
  std::string fields;
  std::string accessors;
  size_t field_count = 0;
  for (const Field& field : schema.fields) {
    if (field.is_deprecated) continue;
    if (field.enumeration) enums += EnumConstants(*field.enumeration);
    accessors += Accessors(schema, field);
    if (schema.is_struct()) continue;
    ++field_count;
    absl::StrAppendFormat(&fields, "      {%d, %d, %d},\n", field.offset,
                          IsScalar(field.type) ? SizeOf(field.type) : 0,
                          field.is_required);
  }
  // The last field is padding: C has no empty arrays.
  return enums + GuardRowType(absl::StrFormat(
                     R"(typedef struct %1$s_row %1$s;

static inline const bijou_row_type* %1$s_type(void) {
  static const bijou_row_fact facts[] = {
%2$s  };
  static const bijou_field fields[] = {
%3$s      {0, 0, 0},
  };
  static const bijou_row_type type = {facts, %4$d, fields, %5$d, %6$d};
  return &type;
}

%7$s)",
                     CName(schema.name), facts, fields, schema.Facts().size(),
                     field_count, schema.struct_size, accessors));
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
      asset.table() ? Cat(", ", CName(asset.schema()->name), "_type()") : "");
}

}  // namespace bijou::compiler
