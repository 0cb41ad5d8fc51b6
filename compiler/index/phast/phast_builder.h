// Builds the index that runtime/bijou/indexes/phast.h reads.

#ifndef BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_
#define BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_

#include "compiler/index/builder.h"

namespace bijou::compiler {

BuildFunction BuildPhast;

// The same, for a construction that keeps a phast for its leftover keys.
std::optional<StoredIndex> BuildInnerPhast(Hashes hashes,
                                           const Machine& machine,
                                           flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PHAST_PHAST_BUILDER_H_
