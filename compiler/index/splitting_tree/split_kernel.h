// What the builder of splitting trees asks of its kernels.
// splitting_tree_builder.cc explains the terms.
//
// Each search is a batch of like problems. Its answer is the least seed that
// works, so that every instruction set and device finds the same.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLIT_KERNEL_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLIT_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/partitions.h"
#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

inline constexpr uint64_t kNoSeed = UINT64_MAX;

// Nodes of one size and depth, to be given seeds. They may be leaves.
struct NodeBatch {
  // A search takes several seeds at a time, and must stop at the same seed
  // however many that is. So its end is a multiple of this.
  static constexpr uint32_t kEndStep = 64;

  uint64_t* hashes;
  const uint32_t* firsts;  // Where each node's keys start in `hashes`.
  size_t count;            // The number of nodes.
  uint32_t size;           // The number of keys in each.
  uint32_t depth;          // The number of splittings above each.
  // Where a search gives up. It bounds a seed without its rotation, or for a
  // bipartite leaf the seed of a group.
  uint32_t end;
  uint64_t* seeds;  // Gets one for each node.
};

// The keys of a node, in the form that seeds hash. The depth goes into it, so
// that a node does not repeat the hash functions of its parent.
BIJOU_INLINE void LoadNodeKeys(const uint64_t* hashes, uint32_t size,
                               uint32_t depth, internal::SeededKey* keys) {
  for (uint32_t k = 0; k < size; ++k) {
    keys[k] = internal::SeededKey::Of(hashes[k]).AtDepth(depth);
  }
}

struct SplitKernels {
  BIJOU_DECLARE_KERNELS(SplitKernels);

  // Splits each node into parts of `unit` keys and a last of what remains, and
  // orders its hashes by part. Returns false if a search gives up.
  bool (*split_nodes)(const NodeBatch& batch, uint32_t unit);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLIT_KERNEL_H_
