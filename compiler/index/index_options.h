// How keys are compared, and which index is built for them.

#ifndef BIJOU_COMPILER_INDEX_INDEX_OPTIONS_H_
#define BIJOU_COMPILER_INDEX_INDEX_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "bijou/key.h"
#include "compiler/index/hashing/duplicates.h"

namespace bijou::compiler {

inline constexpr double kUsualMaxSearchHours = 4;

// What a kind of asset says of its keys.
struct KeyRules {
  bool ignore_case = false;
  // For strings. If unset, it is a cheap one where that suits, and else XXH3.
  std::optional<KeyHash> hash = std::nullopt;
  DuplicateRule duplicates = {};
  // What the asset holds for each key beside the index, at the least. With it,
  // one that is too large is refused before the search.
  uint64_t content_bits = 0;
  // Format version 1 has none.
  bool allows_cheap_hash = true;
  bool stores_keys = false;
  // Size comes first: ids go without a hash only if they have no gaps, and then
  // even if they are not stored.
  bool is_compact = false;
};

struct IndexOptions {
  std::string spec = "fast";
  double max_search_hours = kUsualMaxSearchHours;
  // If not 0, the index is joined from this many, each of which has `spec`.
  uint32_t shards = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_INDEX_OPTIONS_H_
