#include "compiler/codegen/cpp_names.h"

#include <set>

#include "compiler/base/names.h"
#include "compiler/base/reserved_names.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

bool DeclaresType(const RowSchema& schema, std::string_view name) {
  for (const ObjectType& object : schema.objects) {
    if (object.name == name) return true;
    for (const Field& field : object.fields) {
      if (field.enumeration && field.enumeration->name == name) return true;
    }
  }
  return false;
}

}  // namespace

std::string CompactTypeName(const RowSchema& schema, const ObjectType& object) {
  const std::string_view own = WithoutNamespace(object.name);
  std::string name = Cat(object.name.substr(0, object.name.size() - own.size()),
                         "Compact", own);
  while (DeclaresType(schema, name)) name += "_Handle";
  return name;
}

std::string CppTypeName(std::string_view qualified) {
  std::string out;
  for (const std::string_view part : Split(qualified, '.')) {
    Append(out, "::", FlatcName(part));
  }
  return out;
}

std::string IncludeRowHeader(std::string_view path) {
  return Cat("// flatc --cpp makes this from the table's schema.\n#include \"",
             path, "\"\n");
}

std::string WithoutMacros(const RowSchema& schema, std::string_view code) {
  std::set<std::string> names;
  for (const ObjectType& object : schema.objects) {
    for (const Field& field : object.fields) {
      if (MayBeMacro(field.name)) names.insert(field.name);
    }
  }
  std::string before;
  std::string after;
  for (const std::string& name : names) {
    Append(before, "#pragma push_macro(\"", name, "\")\n#undef ", name, "\n");
    Append(after, "#pragma pop_macro(\"", name, "\")\n");
  }
  return Cat(before, code, after);
}

}  // namespace bijou::compiler
