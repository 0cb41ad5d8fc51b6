// Builds the index that runtime/bijou/indexes/lemonhash.h reads.

#ifndef BIJOU_COMPILER_INDEX_LEMONHASH_LEMONHASH_BUILDER_H_
#define BIJOU_COMPILER_INDEX_LEMONHASH_LEMONHASH_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `epsilon`, where 0 is whichever suits the keys.
OrderedBuildFunction BuildLemonHash;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_LEMONHASH_LEMONHASH_BUILDER_H_
