// Solves ShockHash's leaves: finds each one's seed with the search of its kind,
// and then the choices of its keys. plain_search_inl.h and
// bipartite_search_inl.h have the two searches, and pseudoforest_inl.h the test
// that both end in.

#include "compiler/index/shockhash/shockhash_kernel.h"

#include <cstddef>
#include <cstdint>

#include "compiler/index/shockhash/bipartite_search_inl.h"
#include "compiler/index/shockhash/plain_search_inl.h"
#include "compiler/index/shockhash/pseudoforest_inl.h"

namespace bijou::compiler {
namespace {

// find_seed(leaf) returns the seed of one leaf, or kNoSeed.
template <typename Leaf, typename FindSeed>
BIJOU_INLINE bool SolveEachLeaf(const NodeBatch& batch, uint8_t* choices,
                                FindSeed find_seed) {
  for (size_t i = 0; i < batch.count; ++i) {
    const uint32_t first = batch.firsts[i];
    internal::SeededKey keys[BipartitePool::kMaxKeys];
    LoadNodeKeys(batch.hashes + first, batch.size, batch.depth, keys);
    const uint64_t seed = find_seed(LeafSearch(keys, batch.size, batch.end));
    if (seed == kNoSeed) return false;
    batch.seeds[i] = seed;
    Orient<Leaf>(keys, batch.size, seed, choices + first);
  }
  return true;
}

inline bool SolvePlain(const NodeBatch& batch, uint8_t* choices) {
  return SolveEachLeaf<internal::PlainShockLeaf>(
      batch, choices, [](const LeafSearch& leaf) BIJOU_INLINE_LAMBDA {
        return PlainSearch(leaf).Run();
      });
}

inline bool SolveBipartite(const NodeBatch& batch, uint8_t* choices,
                           BipartitePool& pool) {
  return SolveEachLeaf<internal::BipartiteShockLeaf>(
      batch, choices, [&](const LeafSearch& leaf) BIJOU_INLINE_LAMBDA {
        return BipartiteSearch(leaf, pool).Run();
      });
}

// Each survivor is a whole seed, so their graphs only need to be tested, a
// batch at a time.
inline uint64_t FinishPlain(const FilteredLeaf& leaf) {
  internal::SeededKey keys[BipartitePool::kMaxKeys];
  LoadNodeKeys(leaf.hashes, leaf.size, leaf.depth, keys);
  GraphBatch graphs(leaf.size);
  for (size_t first = 0, next = 0; next < leaf.count; first = next) {
    for (; next < leaf.count && !graphs.is_full(); ++next) {
      graphs.Add([&](size_t k, uint32_t choice) BIJOU_INLINE_LAMBDA {
        return static_cast<uint8_t>(internal::PlainShockLeaf::Cell(
            keys[k], leaf.survivors[next], choice, leaf.size));
      });
    }
    if (const uint32_t found = graphs.TakeFirstPseudoforest();
        found != GraphBatch::kNone) {
      Orient<internal::PlainShockLeaf>(
          keys, leaf.size, leaf.survivors[first + found], leaf.choices);
      return leaf.survivors[first + found];
    }
  }
  return kNoSeed;
}

// Each survivor is a candidate for one half, so they still need to be paired.
inline uint64_t FinishBipartite(const FilteredLeaf& leaf, BipartitePool& pool) {
  internal::SeededKey keys[BipartitePool::kMaxKeys];
  LoadNodeKeys(leaf.hashes, leaf.size, leaf.depth, keys);
  CandidatePairing pairing(LeafSearch(keys, leaf.size, 0), pool);
  for (size_t i = 0; i < leaf.count; ++i) {
    if (pairing.Add(static_cast<uint32_t>(leaf.survivors[i]))) break;
  }
  const uint64_t seed = pairing.Finish();
  if (seed != kNoSeed) {
    Orient<internal::BipartiteShockLeaf>(keys, leaf.size, seed, leaf.choices);
  }
  return seed;
}

}  // namespace

constinit const ShockHashKernels ShockHashKernels::BIJOU_KERNELS_SYMBOL = {
    .solve_plain = SolvePlain,
    .solve_bipartite = SolveBipartite,
};

constinit const FilteredLeafKernels FilteredLeafKernels::BIJOU_KERNELS_SYMBOL =
    {
        .finish_plain = FinishPlain,
        .finish_bipartite = FinishBipartite,
};

}  // namespace bijou::compiler
