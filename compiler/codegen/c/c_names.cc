#include "compiler/codegen/c/c_names.h"

#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "compiler/codegen/cpp_names.h"
#include "compiler/codegen/linked_data.h"

namespace bijou::compiler {

std::string CName(const std::string& name) {
  return absl::StrReplaceAll(name, {{".", "_"}});
}

std::string CompactCName(const RowSchema& schema, const ObjectType& object) {
  return CName(CompactTypeName(schema, object));
}

std::string CType(BaseType type) {
  if (IsFloat(type)) return std::string(TypeName(type));
  return Cat(IsSigned(type) ? "int" : "uint", 8 * SizeOf(type), "_t");
}

std::string FromBits(BaseType type, std::string_view bits) {
  return IsFloat(type) ? Cat("bijou_", CType(type), "_from(", bits, ")")
                       : Cat("(", CType(type), ")", bits);
}

std::string CFunction(std::string_view comment, std::string_view result,
                      std::string_view name, std::string_view parameters,
                      std::string_view body) {
  return Cat(comment.empty() ? "" : Cat("\n/* ", comment, " */\n"),
             "static inline ", result, " ", name, "(", parameters, ") {\n",
             body, "}\n");
}

std::string EnumConstants(const RowSchema& schema) {
  std::string out;
  for (const ObjectType& object : schema.objects) {
    for (const Field& field : object.fields) {
      if (field.is_deprecated || !field.enumeration) continue;
      const EnumType& type = *field.enumeration;
      // Macros, because a C enum holds no more than an int.
      std::string lines;
      for (const EnumType::Value& value : type.values) {
        absl::StrAppendFormat(&lines, "#define %s_%s ((%s)0x%xu)\n",
                              CName(type.name), value.name, CType(type.type),
                              value.number);
      }
      out += GuardRowType(lines);
    }
  }
  return out;
}

}  // namespace bijou::compiler
