#include "compiler/codegen/c/view_functions.h"

#include "absl/strings/str_format.h"
#include "compiler/asset/compact/column_layout.h"
#include "compiler/base/text.h"
#include "compiler/codegen/c/c_names.h"

namespace bijou::compiler {
namespace {

// The calls that check an asset of this kind, after its stamp and its keys.
std::string ChecksOfContent(const CAsset& asset) {
  const auto step = [](const std::string& call) {
    return Cat("  if (status == BIJOU_OK) status = ", call, ";\n");
  };
  if (asset.type.content == BIJOU_IS_INDEX) {
    return step("bijou_check_index(view)");
  }
  if (asset.type.content == BIJOU_IS_STRINGS) {
    return step(Cat("bijou_check_strings(view, &type, ",
                    int{asset.is_compressed}, ")"));
  }
  const RowSchema& schema = *asset.data.asset().schema();
  if (asset.is_compact()) {
    return step(
        Cat("bijou_check_compact(view, &type, ", CompactRowType(schema), "u)"));
  }
  const std::string arguments =
      Cat("(view, ", CName(schema.row().name), "_type())");
  return step("bijou_check_table" + arguments) +
         (schema.row().is_struct() ? "" : step("bijou_check_rows" + arguments));
}

std::string CheckFunction(const CAsset& asset) {
  const bijou_asset_type& type = asset.type;
  return CFunction(
      "Checks a later build of this asset, at any address and in room of any "
      "size.\n   "
      "It is safe on any bytes. After a failure, the view finds nothing.",
      "bijou_status", asset.Name("check"),
      Cat(asset.Name("view"), "* out, const void* data, size_t size"),
      absl::StrFormat(
          R"(  static const bijou_asset_type type = {%du, %d, %d, %d};
  bijou_view* view = &out->parts;
  bijou_status status = bijou_check_stamp(view, data, size);
  if (status == BIJOU_OK) status = bijou_check_keys(view, &type);
%s  return bijou_settle_view(view, status);
)",
          type.key_type, type.content, type.hashes, type.has_keys,
          ChecksOfContent(asset)));
}

std::string HashThroughView(const CAsset& asset) {
  if (!asset.has_text_keys()) {
    return "bijou_view_hash_number(view, (uint64_t)key)";
  }
  const bool may_be_packed =
      (asset.type.hashes >> BIJOU_HASH_SQUARE32) % 2 != 0;
  return Cat("bijou_view_hash_",
             asset.scheme.hash == KeyHash::kXxh32 ? "xxh32"
             : may_be_packed                      ? "tuple"
                                                  : "text",
             "(view, text, size)");
}

std::string SlotThroughView(const CAsset& asset) {
  const bool may_retrieve = asset.is_compact() && !asset.type.has_keys;
  return Cat("  const uint64_t hash = ", HashThroughView(asset), ";\n",
             may_retrieve ? "  if (view->index_type == BIJOU_IS_RETRIEVAL) "
                            "return bijou_view_retrieve(view, hash);\n"
                          : "",
             "  const uint32_t slot = bijou_view_slot(view, hash);\n  return "
             "slot != BIJOU_NO_SLOT && ",
             SlotTestThroughView(asset), " ? slot : BIJOU_NO_SLOT;\n");
}

std::string TextFunctions(const CAsset& asset) {
  const std::string view = Cat(asset.Name("view"), "* of");
  std::string out = CFunction(
      "Makes the view answer in the culture of exactly this name, or returns "
      "0.",
      "int", asset.Name("view_choose_culture"), view + ", const char* name",
      "  return bijou_view_choose_culture(&of->parts, name);\n");
  if (!asset.is_compressed) return out;
  return out +
         CFunction(
             "Writes out a text that this view has found.", "bijou_status",
             asset.Name("view_decode"),
             Cat("const ", view,
                 ", const bijou_coded_text* text, char* buffer, size_t size"),
             "  return bijou_view_decode(&of->parts, text, buffer, size);\n");
}

}  // namespace

std::string SlotTestThroughView(const CAsset& asset) {
  if (!asset.type.has_keys) {
    return "bijou_view_has_fingerprint(view, slot, hash)";
  }
  const char* what =
      !asset.has_text_keys() ? "number(view, slot, (uint64_t)key)"
      : asset.is_compact() && asset.is_tuple() ? "tuple(view, slot, text, size)"
                                               : "text(view, slot, text, size)";
  return Cat("bijou_view_has_", asset.is_compact() ? "compact_" : "", what);
}

std::string ValueThroughView(const CAsset& asset) {
  const std::string type = asset.ValueType();
  if (asset.type.content == BIJOU_IS_INDEX) {
    return "  return slot < bijou_key_count(view) ? (size_t)slot : "
           "BIJOU_NOT_FOUND;\n";
  }
  if (asset.is_compact()) {
    return Cat("  ", type,
               " row;\n  row.at = bijou_view_columns(view, 1, slot);\n  return "
               "row;\n");
  }
  return Cat("  return (", type, ")bijou_view_",
             asset.type.content == BIJOU_IS_TABLE ? "row" : "text",
             "(view, slot);\n");
}

std::string ViewFunctions(const CAsset& asset) {
  const std::string name = asset.Name("view");
  const std::string self = Cat("const ", name, "* of");
  const std::string with_key = Cat(self, ", ", asset.KeyParameters());
  constexpr std::string_view kView = "  const bijou_view* view = &of->parts;\n";
  return Cat(
      "\n/* A field update. It refers to the bytes, which must stay where they "
      "are. */\ntypedef struct ",
      name, " {\n  bijou_view parts;\n} ", name, ";\n", CheckFunction(asset),
      CFunction(
          "These do in an update what those above do in the linked-in asset.",
          "uint32_t", name + "_count", self,
          "  return bijou_key_count(&of->parts);\n"),
      CFunction("", "uint32_t", name + "_slot", with_key,
                Cat(kView, SlotThroughView(asset))),
      CFunction("", asset.ValueType(), name + "_at", self + ", uint32_t slot",
                Cat(kView, ValueThroughView(asset))),
      CFunction("", asset.ValueType(), name + "_find", with_key,
                Cat("  return ", name, "_at(of, ", name, "_slot(of, ",
                    asset.KeyArguments(), "));\n")),
      asset.type.content == BIJOU_IS_STRINGS ? TextFunctions(asset) : "");
}

}  // namespace bijou::compiler
