#include "compiler/codegen/c/c_asset.h"

#include <algorithm>
#include <initializer_list>

#include "bijou/c99/compact.h"
#include "bijou/c99/strings.h"
#include "bijou/c99/table.h"
#include "compiler/base/text.h"
#include "compiler/codegen/c/c_names.h"

namespace bijou::compiler {
namespace {

uint8_t BitsOf(std::initializer_list<KeyHash> hashes) {
  uint8_t bits = 0;
  for (const KeyHash hash : hashes) bits |= 1 << static_cast<int>(hash);
  return bits;
}

// Those that the compiler may choose for other keys, under the same flags.
uint8_t PossibleHashes(const KeyFormat& format, KeyHash own) {
  using enum KeyHash;
  const uint8_t of_numbers = BitsOf({kXxh3, kSquare32, kSquare64});
  if (!format.is_text()) return of_numbers | BitsOf({kNone});
  if (own == kXxh32) return BitsOf({kXxh32});
  const bool may_be_packed =
      !format.parts.empty() &&
      std::none_of(format.parts.begin(), format.parts.end(),
                   [](const KeyFormat& part) { return part.is_text(); });
  return BitsOf({kXxh3, kText16, kText32, kText64}) |
         (may_be_packed ? of_numbers : 0);
}

uint32_t KeyTypeBits(const KeyFormat& format) {
  uint32_t bits = !format.parts.empty() || !format.is_text();
  for (const KeyFormat& part : format.parts) bits = 2 * bits + !part.is_text();
  return bits;
}

}  // namespace

CAsset::CAsset(const LinkedData& linked)
    : data(linked),
      root(linked.asset().root()),
      scheme(linked.asset().scheme()) {
  const AssetReader& asset = data.asset();
  type = {.key_type = KeyTypeBits(asset.key_format()),
          .content = static_cast<uint8_t>(root.content_type()),
          .hashes = PossibleHashes(asset.key_format(), scheme.hash),
          .has_keys = asset.stores_keys()};
  is_compressed = asset.compressed().has_value();
  view.data = asset.bytes().data();
  view.size = root.stamp()->size();
  is_covered = bijou_check_keys(&view, &type) == BIJOU_OK;
  // These are only called for the positions that they note in the view.
  if (type.content == BIJOU_IS_TABLE) {
    const fb::TableContent& table = *root.content_as_TableContent();
    bijou_row_type rows = {};
    if (table.table_rows() == nullptr) rows.struct_size = table.row_stride();
    bijou_check_table(&view, &rows);
  } else if (type.content == BIJOU_IS_STRINGS) {
    bijou_check_strings(&view, &type, is_compressed);
  } else if (is_compact()) {
    bijou_check_compact(&view, &type, 0);
  } else if (type.content == BIJOU_IS_INDEX) {
    bijou_check_index(&view);
  }
}

std::string CAsset::Name(std::string_view what) const {
  return Cat(data.c_name(), "_", what);
}

std::string CAsset::AddressOf(uint32_t position) const {
  return Cat(Name("data"), " + ", position);
}

uint32_t CAsset::PositionOf(const void* address) const {
  return static_cast<uint32_t>(static_cast<const uint8_t*>(address) -
                               view.data);
}

std::string_view CAsset::NumberType() const {
  return scheme.type == KeyType::kSigned ? "int64_t" : "uint64_t";
}

std::string CAsset::SameText(std::string_view stored) const {
  return Cat("bijou_same_text(text, ", stored, ", size, ",
             int{scheme.ignore_case}, ")");
}

std::string CAsset::KeyParameters() const {
  return has_text_keys() ? "const char* text, size_t size"
                         : Cat(NumberType(), " key");
}

std::string_view CAsset::KeyArguments() const {
  return has_text_keys() ? "text, size" : "key";
}

std::string CAsset::ValueType() const {
  if (type.content == BIJOU_IS_INDEX) return "size_t";
  if (type.content == BIJOU_IS_STRINGS) {
    return is_compressed ? "const bijou_coded_text*" : "const char*";
  }
  const ObjectType& row = data.asset().schema()->row();
  return is_compact() ? CompactCName(*data.asset().schema(), row)
                      : Cat("const ", CName(row.name), "*");
}

}  // namespace bijou::compiler
