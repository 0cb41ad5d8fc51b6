// Writes the runtime's CodedInts.

#ifndef BIJOU_COMPILER_INDEX_SUCCINCT_CODED_INTS_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SUCCINCT_CODED_INTS_BUILDER_H_

#include <cstdint>
#include <span>

#include "bijou/bijou_generated.h"
#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

// `values` has the rows back to back, and each is below 2^28. `band_starts`
// has the first column of each band, and then the end. Each band gets the
// width that makes it smallest.
flatbuffers::Offset<fb::CodedInts> WriteCodedInts(
    std::span<const uint32_t> values, std::span<const uint32_t> band_starts,
    fb::Encoding encoding, ThreadPool& pool,
    flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SUCCINCT_CODED_INTS_BUILDER_H_
