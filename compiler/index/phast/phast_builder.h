// Builds the index that runtime/bijou/indexes/phast.h reads.

#ifndef BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_
#define BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

BuildFunction BuildPhast;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_
