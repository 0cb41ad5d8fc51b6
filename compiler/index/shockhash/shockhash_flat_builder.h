// Builds the index that runtime/bijou/indexes/shockhash_flat.h reads.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_FLAT_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_FLAT_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `leaf`.
BuildFunction BuildShockHashFlat;
EstimateFunction EstimateShockHashFlat;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_SHOCKHASH_FLAT_BUILDER_H_
