// The nodes of some splitting trees, as one piece of work for the CPU or a
// device. splitting_tree_builder.cc explains the terms.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_

#include <cstdint>
#include <vector>

#include "compiler/index/splitting_tree/split_kernel.h"

namespace bijou::compiler {

// Tells a device which of its kernels solves the leaves.
enum class LeafKind { kBruteForce, kRotations, kPlainShock, kBipartiteShock };

struct Forest {
  // Consecutive nodes of one size and depth.
  struct Group {
    // The groups of one stage can be searched at the same time. A node's parts
    // have later stages than the node, and the leaves have the last.
    uint32_t stage;
    uint32_t size;
    uint32_t unit;  // The size of a node's parts; 0 for leaves.
    uint32_t depth;
    uint32_t end;  // As in NodeBatch.
    uint32_t first_node;
    uint32_t count;
  };

  NodeBatch BatchOf(const Group& group) {
    return {hashes.data(),
            &firsts[group.first_node],
            group.count,
            group.size,
            group.depth,
            group.end,
            &seeds[group.first_node]};
  }

  LeafKind kind = LeafKind::kRotations;
  std::vector<Group> groups;     // By stage, and then by falling size.
  std::vector<uint32_t> firsts;  // By node: where its hashes start.
  // Each splitting orders its own by part, and keeps the order within a part.
  std::vector<uint64_t> hashes;

  // The results.
  std::vector<uint64_t> seeds;   // By node.
  std::vector<uint8_t> choices;  // For ShockHash, one for each of `hashes`.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_
