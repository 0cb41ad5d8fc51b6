// Builds the index that runtime/bijou/indexes/recsplit.h reads.

#ifndef BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_BUILDER_H_
#define BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_BUILDER_H_

#include <cstddef>
#include <string>

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `leaf`, `bucket` and `rotations`.
BuildFunction BuildRecSplit;
EstimateFunction EstimateRecSplit;

// Why a leaf's seed would not fit; empty if it does.
std::string CheckRecSplit(const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_BUILDER_H_
