// How long the searches of splitting trees are expected to take. The figures
// bound searches and refuse hopeless ones; they never choose a seed.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/splitting_tree.h"
#include "compiler/index/splitting_tree/tree_searches.h"

namespace bijou::compiler {

internal::TreeShape ShapeFor(LeafKind kind, uint32_t leaf);

// The seeds that a search tries, on average.
double SplitTrials(uint32_t size, uint32_t unit);
double LeafTrials(LeafKind kind, uint32_t size);

// NodeBatch::end, so high that chance does not reach it.
uint32_t SplitEnd(uint32_t size, uint32_t unit);
uint32_t LeafEnd(LeafKind kind, uint32_t size);

// For each key, roughly, on one core with AVX-512.
double LeafNanoseconds(LeafKind kind, uint32_t size);
double TreeNanoseconds(LeafKind kind, uint32_t leaf, uint32_t size);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_
