// Builds the index that runtime/bijou/internal/lookup/direct.h reads.

#ifndef BIJOU_COMPILER_INDEX_DIRECT_DIRECT_BUILDER_H_
#define BIJOU_COMPILER_INDEX_DIRECT_DIRECT_BUILDER_H_

#include <cstddef>
#include <optional>

#include "compiler/index/builder.h"
#include "compiler/index/hashing/hash_choice.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// `count` is that of the keys without their repeats. Writes nothing, and
// returns nothing, unless they lie close enough together.
std::optional<StoredIndex> BuildDirect(const KeySet& keys, size_t count,
                                       IdRange range,
                                       flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_DIRECT_DIRECT_BUILDER_H_
