// Builds the indexes that runtime/bijou/indexes/recsplit.h and shockhash.h
// read.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_BUILDER_H_

#include <cstddef>
#include <string>

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `leaf` and `bucket`. With kRotations it also takes `rotations`, which
// may make it kBruteForce.
template <LeafKind kKind>
BuildFunction BuildTree;

template <LeafKind kKind>
EstimateFunction EstimateTree;

// Why a leaf's seed would not fit; empty if it does.
std::string CheckRecSplit(const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_BUILDER_H_
