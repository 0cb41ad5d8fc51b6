// Chooses the cheapest hash that may suit a set of keys, and judges whether it
// did. runtime/bijou/internal/lookup/cheap_hash.h has the hashes.

#ifndef BIJOU_COMPILER_INDEX_HASHING_HASH_CHOICE_H_
#define BIJOU_COMPILER_INDEX_HASHING_HASH_CHOICE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "bijou/internal/lookup/key_scheme.h"
#include "compiler/base/thread_pool.h"
#include "compiler/index/hashing/hashes.h"
#include "compiler/index/index_options.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// From the least key to the greatest.
struct IdRange {
  uint64_t first;
  uint64_t last;
};

struct HashPlan {
  // To be tried from the back, before the general hash. They count no keys.
  std::vector<internal::KeyScheme> cheap_schemes;
  // Set for integer keys that may go without a hash, if they lie close
  // together.
  std::optional<IdRange> ids;
  bool allows_gaps = true;  // Between those ids.
};

// `general` is the scheme that the keys would otherwise have. The plan is empty
// unless the rules and the options leave the choice to the compiler.
HashPlan PlanHashes(const KeySet& keys, const internal::KeyScheme& general,
                    const KeyRules& rules, const IndexOptions& options,
                    ThreadPool& pool);

// Whether the distances between the first hashes are about those of random
// numbers. Hashes that lie too evenly or in clumps would only waste a search.
bool LookRandom(const Hashes& hashes);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_HASH_CHOICE_H_
