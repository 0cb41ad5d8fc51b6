// Builds the trees that runtime/bijou/internal/splitting_tree.h reads. RecSplit
// and ShockHash share them, and differ in their leaves.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLITTING_TREE_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLITTING_TREE_BUILDER_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include "bijou/internal/splitting_tree.h"
#include "compiler/base/large_array.h"
#include "compiler/index/builder.h"
#include "compiler/index/splitting_tree/forest.h"

namespace bijou::compiler {

// What the trees need to know of a construction's leaves.
struct LeafMethod {
  LeafKind kind;
  // The trees whose full leaves have `leaf` keys.
  internal::TreeShape (*shape)(uint32_t leaf);
  // NodeBatch::end for a leaf of `size` keys.
  uint32_t (*end)(uint32_t size);
  // The time for each key of such a leaf, as in tree_model.h.
  double (*nanoseconds)(uint32_t size);
  // Finds the seeds on the CPU, or returns false. If there are choices,
  // choices[i] gets that of batch.hashes[i].
  bool (*solve)(const Kernels& kernels, const NodeBatch& batch,
                uint8_t* choices, void* scratch);
  size_t scratch_bytes = 0;  // A thread keeps these from batch to batch.
  bool has_choices = false;  // Whether a leaf also gives each key a bit.
};

struct SplittingTrees {
  flatbuffers::Offset<fb::SplittingTree> stored;
  // If the leaves have choices, one for each hash, in their order.
  LargeArray<uint8_t> choices;
};

// Both take `leaf` and `bucket`, and are otherwise as a BuildFunction and an
// EstimateFunction.
std::optional<SplittingTrees> BuildSplittingTrees(
    Hashes hashes, const LeafMethod& leaves, const Parameters& parameters,
    const Machine& machine, flatbuffers::FlatBufferBuilder& out);
double EstimateSplittingTrees(const LeafMethod& leaves,
                              const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_SPLITTING_TREE_BUILDER_H_
