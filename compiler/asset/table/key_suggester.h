// Finds the key that a dangling reference probably meant.

#ifndef BIJOU_COMPILER_ASSET_TABLE_KEY_SUGGESTER_H_
#define BIJOU_COMPILER_ASSET_TABLE_KEY_SUGGESTER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "compiler/asset/reader/asset_reader.h"

namespace bijou::compiler {

// All of its searches together do a bounded amount of work.
class KeySuggester {
 public:
  // The key of `assets` with the least EditDistance from `key`, and of several
  // the first in byte order. Nothing if finding it would take too long.
  std::optional<std::string> Nearest(
      std::string_view key, std::span<const AssetReader* const> assets);

 private:
  // Of keys. It is enough for ten searches among 100,000 keys of 200 bytes.
  int64_t bytes_left_ = 220'000'000;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_KEY_SUGGESTER_H_
