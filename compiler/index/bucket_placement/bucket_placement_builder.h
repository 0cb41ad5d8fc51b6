// Builds the index that runtime/bijou/indexes/bucket_placement.h reads.

#ifndef BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_BUILDER_H_
#define BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `lambda`, `alpha`, `encoding` and `minimal`.
template <fb::PlacementStyle kStyle>
BuildFunction BuildBucketPlacement;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_BUILDER_H_
