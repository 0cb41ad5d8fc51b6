// The stage that decides which keys an asset has.
//
// It hashes the keys and sorts the hashes, which brings repeated keys together.
// It then drops or reports the repeats, and makes sure that no two different
// keys share a hash, as no index could tell those apart.

#ifndef BIJOU_COMPILER_INDEX_SETTLE_KEYS_H_
#define BIJOU_COMPILER_INDEX_SETTLE_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/builder.h"
#include "compiler/index/hashing/hash_choice.h"
#include "compiler/index/hashing/sorted_hashes.h"
#include "compiler/index/index_options.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

struct SettledKeys {
  // The scheme under the first seed, by which keys are dealt to shards.
  internal::KeyScheme FirstScheme() const;

  const KeySet* source;         // With the repeats.
  std::vector<size_t> dropped;  // The ordinals of those; ascending.
  // How the keys that stay are hashed, and how many they are.
  internal::KeyScheme scheme;
  // Empty for a sharded index, and for an ordered one of integers that rise.
  SortedHashes hashes;
  bool has_hashes;
  HashPlan plan;  // What remains of it.
  KeyHash general_hash;
  uint64_t seeds_tried;  // Of the general hash.
  MemoryLimit memory;    // With room kept for the search.
};

// `keys` must outlive the result. Refuses here, before any search, what is too
// large for an asset or for the memory limit.
absl::StatusOr<SettledKeys> SettleKeys(const KeySet& keys,
                                       const KeyRules& rules,
                                       const IndexOptions& options,
                                       const Machine& machine,
                                       Diagnostics& diagnostics);

// Moves on to the next hash or seed that keeps the keys apart, after a search
// has given up. Fails when the seeds run out.
absl::Status HashAgain(SettledKeys& keys, const IndexOptions& options,
                       ThreadPool& pool);

// How keys are hashed at first, before any are dropped or counted.
internal::KeyScheme FirstScheme(const KeyFormat& format, const KeyRules& rules);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SETTLE_KEYS_H_
