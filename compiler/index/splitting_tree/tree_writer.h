// Encodes the seeds of splitting trees for the runtime's SplittingTree.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_WRITER_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_WRITER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bijou/internal/splitting_tree.h"
#include "compiler/base/thread_pool.h"
#include "compiler/index/hashing/partitioning.h"

namespace bijou::compiler {

// The trees of consecutive buckets, with their nodes in preorder.
struct TreeRun {
  size_t first_bucket = 0;
  size_t end_bucket = 0;
  std::vector<uint64_t> seeds;
  std::vector<uint16_t> sizes;
};

// The nodes of a tree of each size up to `largest`.
std::vector<uint32_t> CountNodes(const internal::TreeShape& shape,
                                 size_t largest);

// The Rice width that stores these seeds in the fewest bits.
uint32_t BestRiceWidth(std::span<const uint64_t> seeds);

// Gives up if the directory would outgrow its fields.
std::optional<flatbuffers::Offset<fb::SplittingTree>> WriteTree(
    const internal::TreeShape& shape, const Partitioning& buckets,
    std::span<const TreeRun> runs, ThreadPool& pool,
    flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_WRITER_H_
