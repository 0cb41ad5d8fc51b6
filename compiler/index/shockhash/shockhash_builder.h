// Builds the indexes that runtime/bijou/indexes/shockhash.h reads.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_BUILDER_H_

#include "compiler/index/builder.h"
#include "compiler/index/splitting_tree/splitting_tree_builder.h"

namespace bijou::compiler {

// Both take `leaf` and `bucket`.
BuildFunction BuildShockHash;
EstimateFunction EstimateShockHash;

BuildFunction BuildShockHashBipartite;
EstimateFunction EstimateShockHashBipartite;

// shockhash-flat has the same leaves, without the trees.
extern const LeafMethod kBipartiteShockLeaves;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_BUILDER_H_
