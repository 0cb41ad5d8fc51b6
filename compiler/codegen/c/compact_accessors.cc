#include "compiler/codegen/c/compact_accessors.h"

#include <string_view>
#include <vector>

#include "compiler/asset/compact/column_layout.h"
#include "compiler/base/text.h"
#include "compiler/codegen/c/c_names.h"
#include "compiler/codegen/linked_data.h"

namespace bijou::compiler {
namespace {

// The same functions as for the default layout, which take the row by value.
std::string CompactAccessors(const RowSchema& schema, const ObjectType& object,
                             const Field& field, uint32_t column) {
  const std::string type = CompactCName(schema, object);
  const auto function = [&](std::string_view result, const char* verb,
                            std::string_view parameters,
                            const std::string& body) {
    return CFunction("", result, Cat(type, "_", verb, "_", field.name),
                     Cat(type, " row", parameters), body);
  };
  std::string place = Cat("(&row.at, ", column);
  std::string out;
  std::string start;
  if (field.is_list()) {
    out = function("size_t", "count", "",
                   Cat("  return bijou_compact_count", place, ");\n"));
    start = Cat("  row.at = bijou_compact_element", place, ", i);\n");
    place = "(&row.at, 0";
  } else if (field.is_optional) {
    out = function("int", "has", "",
                   Cat("  return bijou_compact_has", place, ");\n"));
    start = Cat("  if (!bijou_compact_has", place, ")) return 0;\n");
  }
  const std::string index = field.is_list() ? ", size_t i" : "";
  if (field.type == reflection::String) {
    return out + function("const char*", "get", index + ", size_t* size",
                          Cat(start, "  return bijou_compact_string", place,
                              ", size);\n"));
  }
  if (field.type == reflection::Obj) {
    const std::string result =
        CompactCName(schema, schema.objects[field.object]);
    return out + function(result, "get", index,
                          Cat(start, "  ", result, " value;\n  value.at = ",
                              field.is_list()
                                  ? "row.at"
                                  : Cat("bijou_compact_object", place, ")"),
                              ";\n  return value;\n"));
  }
  const std::string bits =
      Cat("bijou_compact_bits", SizeOf(field.type) == 8 ? 64 : 32, place, ")");
  return out +
         function(CType(field.type), "get", index,
                  Cat(start, "  return ", FromBits(field.type, bits), ";\n"));
}

}  // namespace

std::string DeclareCompactRowType(const RowSchema& schema) {
  std::string declarations = EnumConstants(schema);
  std::string definitions;
  for (const ObjectType& object : schema.objects) {
    const std::string type = CompactCName(schema, object);
    declarations +=
        GuardRowType(Cat("typedef struct ", type,
                         " {\n  bijou_compact_row at;\n} ", type, ";\n"));
    std::string functions = CFunction(
        "0 for a miss, whose fields are all 0 or absent.", "int",
        type + "_exists", type + " row", "  return row.at.columns != NULL;\n");
    const std::vector<uint32_t> columns = FirstColumns(schema, object);
    for (size_t id = 0; id < object.fields.size(); ++id) {
      const Field& field = object.fields[id];
      if (field.is_deprecated) continue;
      functions += CompactAccessors(schema, object, field, columns[id]);
    }
    definitions += GuardRowType(functions);
  }
  return declarations + definitions;
}

}  // namespace bijou::compiler
