#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/codegen/c/c_asset.h"
#include "compiler/codegen/c/c_names.h"
#include "compiler/codegen/c/compact_accessors.h"
#include "compiler/codegen/c/dispatch.h"
#include "compiler/codegen/c/linked_functions.h"
#include "compiler/codegen/c/row_accessors.h"
#include "compiler/codegen/c/view_functions.h"
#include "compiler/codegen/headers.h"

namespace bijou::compiler {
namespace {

bool HasFloats(const RowSchema& schema) {
  return std::any_of(
      schema.objects.begin(), schema.objects.end(),
      [](const ObjectType& object) {
        return std::any_of(
            object.fields.begin(), object.fields.end(),
            [](const Field& field) { return IsFloat(field.type); });
      });
}

std::string Includes(const CAsset& asset) {
  const std::optional<RowSchema>& schema = asset.data.asset().schema();
  std::vector<std::string> names;
  if (asset.is_covered) names = {"lookup", "update"};
  if (asset.type.content == BIJOU_IS_TABLE) {
    names.insert(names.end(), {"rows", "table"});
  }
  if (asset.type.content == BIJOU_IS_STRINGS) names.emplace_back("strings");
  if (asset.is_compact()) names.insert(names.end(), {"compact", "ribbon"});
  if (schema && HasFloats(*schema)) names.emplace_back("floats");
  std::sort(names.begin(), names.end());
  std::string out;
  for (const std::string& name : names) {
    Append(out, "#include \"bijou/c99/", name, ".h\"\n");
  }
  return out;
}

std::string RowTypeInC(const CAsset& asset) {
  const std::optional<RowSchema>& schema = asset.data.asset().schema();
  return !schema              ? ""
         : asset.is_compact() ? DeclareCompactRowType(*schema)
                              : DeclareRowType(*schema);
}

std::string OpenFunction(const CAsset& asset) {
  // The C API reads neither.
  if (asset.is_compact() || asset.is_compressed) return "";
  const AssetReader& reader = asset.data.asset();
  return CFunction(
      "Sets up a view for the C API, in constant time.", "bijou_status",
      asset.Name("open"), Cat("bijou_", reader.kind(), "* view"),
      Cat("  return bijou_", reader.kind(), "_open_trusted(view, ",
          asset.Name("data"), ", ", asset.Name("size"),
          reader.table()
              ? Cat(", ", CName(reader.schema()->row().name), "_type()")
              : "",
          ");\n"));
}

// The header must still compile for programs that use the C API, so the error
// comes at a call. C99 can only put its message in an undeclared name.
std::string Refusals(const CAsset& asset) {
  const AssetReader& reader = asset.data.asset();
  if (reader.pack()) return "";
  const std::string index = asset.root.index_type() == fb::Index::Sharded
                                ? "shards"
                                : ToIdentifier(reader.index_name());
  std::string out;
  for (const char* function : {"find", "check"}) {
    Append(out, "#define ", asset.Name(function),
           "(...) \\\n  generated_C_does_not_cover_", index,
           "_so_use_the_default_index",
           asset.is_compact() || asset.is_compressed ? "" : "_or_the_C_API",
           "\n");
  }
  return out;
}

}  // namespace

absl::StatusOr<std::string> GenerateCHeader(const LinkedData& data,
                                            const KeySet* dispatched) {
  const CAsset asset(data);
  std::string dispatch;
  if (dispatched != nullptr) {
    BIJOU_ASSIGN_OR_RETURN(dispatch, DispatchDefinitions(asset, *dispatched));
  }
  return absl::StrFormat(
      R"(%1$s

#ifndef %2$s_C_H_
#define %2$s_C_H_

%3$s#include "bijou/c_api.h"

#ifdef __cplusplus
extern "C" {
#endif

%4$sextern const %5$s;
#define %6$s_data %7$s
#define %6$s_size sizeof %7$s
%8$s
#ifdef __cplusplus
}
#endif

#endif
)",
      kGeneratedNotice, absl::AsciiStrToUpper(data.symbol()), Includes(asset),
      RowTypeInC(asset), data.Declarator(), data.c_name(), data.symbol(),
      Cat(asset.is_covered
              ? Cat(LinkedFunctions(asset), dispatch, ViewFunctions(asset))
              : Refusals(asset),
          OpenFunction(asset)));
}

}  // namespace bijou::compiler
