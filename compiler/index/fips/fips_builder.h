// Builds the index that runtime/bijou/indexes/fips.h reads.

#ifndef BIJOU_COMPILER_INDEX_FIPS_FIPS_BUILDER_H_
#define BIJOU_COMPILER_INDEX_FIPS_FIPS_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `gamma`.
BuildFunction BuildFips;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_FIPS_FIPS_BUILDER_H_
