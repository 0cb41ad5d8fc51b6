// The nodes of some splitting trees, as one piece of work for any back end.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_

#include <cstdint>
#include <vector>

#include "compiler/index/splitting_tree/tree_searches.h"

namespace bijou::compiler {

struct Forest {
  // Consecutive nodes of one size and depth.
  struct Group {
    uint32_t
        stage;  // A node's parts have later ones. The leaves have the last.
    uint32_t size;
    uint32_t unit;  // Of its parts; 0 for leaves.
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
  std::vector<uint64_t>
      hashes;  // Each splitting orders its own by part, stably.

  // The results.
  std::vector<uint64_t> seeds;   // By node.
  std::vector<uint8_t> choices;  // For ShockHash, one for each of `hashes`.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_FOREST_H_
