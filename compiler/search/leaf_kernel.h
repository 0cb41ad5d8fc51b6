// Gives each leaf of a batch to the search of its kind.

#ifndef BIJOU_COMPILER_SEARCH_LEAF_KERNEL_H_
#define BIJOU_COMPILER_SEARCH_LEAF_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "compiler/search/bipartite_kernel.h"
#include "compiler/search/pseudoforest.h"
#include "compiler/search/recsplit_kernel.h"
#include "compiler/search/shock_kernel.h"
#include "compiler/search/tree_searches.h"

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

inline bool SolveLeaves(const NodeBatch& batch, LeafKind kind, uint8_t* choices,
                        BipartitePool* pool) {
  for (size_t i = 0; i < batch.count; ++i) {
    const uint32_t first = batch.firsts[i];
    internal::SeededKey keys[BipartitePool::kMaxKeys];
    for (uint32_t k = 0; k < batch.size; ++k) {
      keys[k] =
          internal::SeededKey::Of(batch.hashes[first + k]).AtDepth(batch.depth);
    }
    // With the usual size a constant, its loops are unrolled.
    constexpr uint32_t kUsualSize = 8;
    const uint64_t seed =
        kind == LeafKind::kShock
            ? ShockSearch(LeafSearch(keys, batch.size, batch.end)).Run()
        : kind == LeafKind::kBipartite
            ? BipartiteSearch(LeafSearch(keys, batch.size, batch.end), *pool)
                  .Run()
        : kind == LeafKind::kRotations && batch.size == kUsualSize
            ? FindBijection(keys, kUsualSize, batch.end, true)
            : FindBijection(keys, batch.size, batch.end,
                            kind == LeafKind::kRotations);
    if (seed == kNoSeed) return false;
    batch.seeds[i] = seed;
    if (kind == LeafKind::kShock) {
      Orient<internal::PlainShockLeaf>(keys, batch.size, seed, choices + first);
    } else if (kind == LeafKind::kBipartite) {
      Orient<internal::BipartiteShockLeaf>(keys, batch.size, seed,
                                           choices + first);
    }
  }
  return true;
}

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SEARCH_LEAF_KERNEL_H_
