// Tells repeated keys from hash collisions, and decides which of them stay.

#ifndef BIJOU_COMPILER_INDEX_HASHING_DUPLICATES_H_
#define BIJOU_COMPILER_INDEX_HASHING_DUPLICATES_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/keys/duplicate_policy.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

struct DuplicateRule {
  DuplicatePolicy policy = DuplicatePolicy::kErrorIfDifferent;
  // Compares two rows by ordinal. Without it every repeat counts as different.
  std::function<bool(size_t, size_t)> same_rows = nullptr;
  // The ordinals at which overlays start. A key in a later one replaces the
  // same key before it, and is no duplicate.
  std::vector<size_t> overlay_starts = {};
  std::string advice = std::string(kDuplicateAdvice);
  // For a table: says which other columns would make a key. If it is set, keys
  // that repeat too often to be slips get one error, which ends with this.
  std::function<std::string()> suggest_key = nullptr;
};

// Given the ascending hashes that several keys have, returns the ascending
// ordinals of the keys to leave out, and reports those that the rule objects
// to. Returns nothing, and reports nothing, if two different keys share a hash.
std::optional<std::vector<size_t>> ResolveDuplicates(
    const KeySet& keys, const internal::KeyScheme& scheme,
    std::span<const uint64_t> repeated, const DuplicateRule& rule,
    ThreadPool& pool, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_DUPLICATES_H_
