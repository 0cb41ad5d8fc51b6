// Writers for the runtime's bit structures.

#ifndef BIJOU_COMPILER_INDEX_SUCCINCT_SUCCINCT_BUILDERS_H_
#define BIJOU_COMPILER_INDEX_SUCCINCT_SUCCINCT_BUILDERS_H_

#include <cstddef>
#include <cstdint>
#include <span>

#include "bijou/bijou_generated.h"
#include "compiler/index/succinct/bit_writer.h"

namespace bijou::compiler {

inline constexpr size_t kCacheLineSize = 64;

// A smaller vector is not worth the padding to a cache line.
inline constexpr size_t kLineAlignedSize = size_t{64} << 10;

// Keeps the low `width` bits of each value.
flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, uint32_t width,
    flatbuffers::FlatBufferBuilder& out);

// The same, as wide as the largest needs.
flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out);

// The logarithm of how many set bits there are for each sample.
enum class SelectGoal : uint8_t {
  kSpeed = 5,
  kSize = 6,
  kLeastSize = 7,
  kHardlyAny = 9
};

flatbuffers::Offset<fb::SelectBits> WriteSelectBits(
    const BitWriter& bits, SelectGoal goal,
    flatbuffers::FlatBufferBuilder& out);

// `values` must not decrease. Without any, the offset is null.
flatbuffers::Offset<fb::EliasFano> WriteEliasFano(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out,
    SelectGoal goal = SelectGoal::kSpeed);

// Fills in the ranks of `lines`, whose fields have `kFieldBits`.
template <uint32_t kFieldBits>
flatbuffers::Offset<fb::RankedLines> WriteRankedLines(
    std::span<uint8_t> lines, flatbuffers::FlatBufferBuilder& out);

// Starts a large vector of `size` bytes on a cache line.
void AlignToLines(size_t size, flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SUCCINCT_SUCCINCT_BUILDERS_H_
