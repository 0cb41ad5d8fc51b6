// Builds the index that runtime/bijou/indexes/bdz.h reads.

#ifndef BIJOU_COMPILER_INDEX_BDZ_BDZ_BUILDER_H_
#define BIJOU_COMPILER_INDEX_BDZ_BDZ_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

BuildFunction BuildBdz;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BDZ_BDZ_BUILDER_H_
