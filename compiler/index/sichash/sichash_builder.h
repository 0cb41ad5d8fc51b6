// Builds the index that runtime/bijou/indexes/sichash.h reads.

#ifndef BIJOU_COMPILER_INDEX_SICHASH_SICHASH_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SICHASH_SICHASH_BUILDER_H_

#include <string>

#include "compiler/index/builder.h"

namespace bijou::compiler {

// Takes `alpha`, `p1`, `p2` and `minimal`.
BuildFunction BuildSicHash;

// Why such tables cannot be filled; empty if they can.
std::string CheckSicHash(const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SICHASH_SICHASH_BUILDER_H_
