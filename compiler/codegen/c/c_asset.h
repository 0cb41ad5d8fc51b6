// What the functions of a C header need to know of their asset.

#ifndef BIJOU_COMPILER_CODEGEN_C_C_ASSET_H_
#define BIJOU_COMPILER_CODEGEN_C_C_ASSET_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "bijou/c99/update.h"
#include "compiler/codegen/linked_data.h"

namespace bijou::compiler {

struct CAsset {
  // `linked` must outlive this.
  explicit CAsset(const LinkedData& linked);

  // Such as "game_items_find".
  std::string Name(std::string_view what) const;

  // An expression for the address of a byte of the linked-in asset.
  std::string AddressOf(uint32_t position) const;
  uint32_t PositionOf(const void* address) const;

  bool has_text_keys() const { return scheme.type == KeyType::kString; }
  bool is_tuple() const { return !data.asset().key_format().parts.empty(); }
  bool is_compact() const { return type.content == BIJOU_IS_COMPACT; }

  // The C type of a key that is an integer.
  std::string_view NumberType() const;
  // An expression for whether the key's `size` bytes are those at `stored`.
  std::string SameText(std::string_view stored) const;
  // How a function declares a key, and how it passes that on.
  std::string KeyParameters() const;
  std::string_view KeyArguments() const;

  // What a lookup returns.
  std::string ValueType() const;

  const LinkedData& data;
  const fb::Asset& root;
  internal::KeyScheme scheme;
  bijou_asset_type type = {};
  // The view that checking the linked-in asset would give.
  bijou_view view = {};
  bool is_compressed = false;
  // Whether bijou/c99 has the code for its index.
  bool is_covered = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CODEGEN_C_C_ASSET_H_
