// Writers for the runtime's bit structures.

#ifndef BIJOU_COMPILER_INDEX_SUCCINCT_BUILDERS_H_
#define BIJOU_COMPILER_INDEX_SUCCINCT_BUILDERS_H_

#include <cstdint>
#include <span>

#include "bijou/bijou_generated.h"

namespace bijou::compiler {

// Keeps the low `width` bits of each value.
flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, uint32_t width,
    flatbuffers::FlatBufferBuilder& out);

// `values` must not decrease.
flatbuffers::Offset<fb::EliasFano> WriteEliasFano(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SUCCINCT_BUILDERS_H_
