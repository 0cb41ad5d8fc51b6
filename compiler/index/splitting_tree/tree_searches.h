// The searches of the splitting trees. Each is a batch of like problems, and
// its answer is the least seed that works, so that any back end finds the same.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_SEARCHES_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_SEARCHES_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/shock_leaves.h"
#include "bijou/internal/splitting_tree.h"

namespace bijou::compiler {

inline constexpr uint64_t kNoSeed = UINT64_MAX;

// Nodes of one size and depth.
struct NodeBatch {
  uint64_t* hashes;
  const uint32_t* firsts;  // Of each node's hashes.
  size_t count;
  uint32_t size;
  uint32_t depth;
  // Where a search gives up; a multiple of 64. It bounds a seed without its
  // rotation, or for a bipartite leaf that of a group.
  uint32_t end;
  uint64_t* seeds;  // Gets one for each node.
};

enum class LeafKind { kBruteForce, kRotations, kShock, kBipartite };

// A ShockHash leaf, and what a filter has let through so far, ascending: seeds,
// or for a bipartite leaf the numbers of candidates.
struct FilteredLeaf {
  LeafKind kind;
  const uint64_t* hashes;
  uint32_t size;
  uint32_t depth;
  const uint64_t* survivors;
  size_t count;
  uint8_t* choices;  // Gets one for each key, if there is a seed.
};

// What the search of a bipartite leaf keeps of its tries. It is large, but only
// the largest leaves touch much of it.
struct BipartitePool {
  static constexpr uint32_t kCapacity = 1 << 16;
  static constexpr uint32_t kMaxKeys = internal::BipartiteShockLeaf::kMaxSize;

  // A matrix of bits, with a column for each seed or candidate. A block's rows
  // stay in the cache together.
  template <uint32_t kRows>
  struct Bits {
    static constexpr uint32_t kBlockColumns = 2048;
    // The rows are a line further apart than they are long, to use all cache
    // sets.
    uint32_t blocks[kCapacity / kBlockColumns][kRows][kBlockColumns / 32 + 16];
  };

  Bits<kMaxKeys / 2> missed[2];  // By group: the cells that a seed misses.
  Bits<kMaxKeys> isolated;  // The keys that have a cell of a candidate alone.
  // By candidate: each key's cell, and after the last the middle cell.
  uint8_t cells[kCapacity][kMaxKeys + 64];
  uint32_t numbers[kCapacity];
  uint32_t covering[kCapacity];  // Numbers that will be candidates.
};

// One level of one shard of a Consensus.
struct ConsensusChain {
  // Those of the keys, in the order of their nodes, and 16 more.
  uint32_t* words;
  uint32_t* factors;
  uint32_t node_size;
  uint32_t node_count;
  uint64_t first_node;  // On the whole level.
  uint32_t node_bits;
  uint64_t most_steps;
  // Gets the prefix of each node, and then that of the next.
  uint32_t* prefixes;
  uint32_t* resume;   // Room for each node.
  uint32_t* scratch;  // Room for 2 * node_size + 16.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_SEARCHES_H_
