// What ShockHash's builders ask of their kernels. shockhash_builder.cc explains
// the terms.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_KERNEL_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/shock_leaves.h"
#include "compiler/index/simd/kernels.h"
#include "compiler/index/splitting_tree/split_kernel.h"

namespace bijou::compiler {

// What the search of a bipartite leaf keeps of its tries, as
// bipartite_search_inl.h describes. It is large, but only the largest leaves
// touch much of it. A thread uses one for all of its leaves.
struct BipartitePool {
  // The most seeds of a group, and the most candidates. Two seeds below this
  // pair into a number of 32 bits.
  static constexpr uint32_t kCapacity = 1 << 16;
  static constexpr uint32_t kMaxKeys = internal::BipartiteShockLeaf::kMaxSize;

  // A matrix of bits, with a column for each seed or candidate. It is cut into
  // blocks of columns, whose rows stay in the cache together.
  template <uint32_t kRows>
  struct Bits {
    // What one step of a scan reads with AVX-512: four vectors of 512 bits.
    static constexpr uint32_t kBlockColumns = 2048;
    // The rows lie a cache line further apart than they are long. At a distance
    // of a power of two, they would compete for a few of the cache's sets.
    uint32_t blocks[kCapacity / kBlockColumns][kRows][kBlockColumns / 32 + 16];
  };

  // For each group, a row for each cell: which seeds miss that cell.
  Bits<kMaxKeys / 2> missed[2];
  // A row for each key: under which candidates it has a cell to itself.
  Bits<kMaxKeys> isolated;
  // By candidate: each key's cell, and after the last the middle cell. The rows
  // are padded by a cache line.
  uint8_t cells[kCapacity][kMaxKeys + 64];
  uint32_t numbers[kCapacity];   // By candidate: its seeds, as one number.
  uint32_t covering[kCapacity];  // Numbers that will be candidates.
};

// These give each leaf the least seed that works, and set choices[i] to the
// choice of batch.hashes[i]. They return false if a search gives up.
struct ShockHashKernels {
  BIJOU_DECLARE_KERNELS(ShockHashKernels);

  bool (*solve_plain)(const NodeBatch& batch, uint8_t* choices);
  bool (*solve_bipartite)(const NodeBatch& batch, uint8_t* choices,
                          BipartitePool& pool);
};

// A leaf whose seeds a device filters.
struct FilteredLeaf {
  const uint64_t* hashes;
  uint32_t size;
  uint32_t depth;
  // What the filter has let through so far, ascending: seeds, or for a
  // bipartite leaf the numbers of candidates.
  const uint64_t* survivors;
  size_t count;
  uint8_t* choices;  // Gets one for each key, if there is a seed.
};

// The part of a search that a device leaves to the CPU. These return the least
// seed that the survivors give, or kNoSeed.
struct FilteredLeafKernels {
  BIJOU_DECLARE_KERNELS(FilteredLeafKernels);

  uint64_t (*finish_plain)(const FilteredLeaf& leaf);
  uint64_t (*finish_bipartite)(const FilteredLeaf& leaf, BipartitePool& pool);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_KERNEL_H_
