#include "compiler/index/succinct_builders.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "bijou/internal/elias_fano.h"
#include "bijou/internal/packed_ints.h"

namespace bijou::compiler {

flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, uint32_t width,
    flatbuffers::FlatBufferBuilder& out) {
  const size_t size = internal::PackedInts::BytesFor(values.size(), width);
  uint8_t* next = nullptr;
  const auto bytes = out.CreateUninitializedVector(size, &next);
  std::fill_n(next, size, 0);
  const uint64_t mask = (uint64_t{1} << width) - 1;
  uint64_t pending = 0;
  uint32_t pending_bits = 0;
  for (const uint32_t value : values) {
    pending |= (value & mask) << pending_bits;
    for (pending_bits += width; pending_bits >= 8; pending_bits -= 8) {
      *next++ = static_cast<uint8_t>(pending);
      pending >>= 8;
    }
  }
  *next = static_cast<uint8_t>(pending);
  return fb::CreatePackedInts(out, static_cast<uint8_t>(width), bytes);
}

flatbuffers::Offset<fb::EliasFano> WriteEliasFano(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out) {
  const size_t count = values.size();
  const uint64_t last = values.empty() ? 0 : values.back();
  const auto low_width = static_cast<uint32_t>(
      std::bit_width(last / std::max<size_t>(count, 1) / 2));

  std::vector<uint64_t> high((count + (last >> low_width) + 63) / 64);
  std::vector<uint32_t> samples;
  for (size_t i = 0; i < count; ++i) {
    const size_t position = i + (values[i] >> low_width);
    high[position / 64] |= uint64_t{1} << position % 64;
    if (i % internal::EliasFano::kSampleRate == 0) {
      samples.push_back(static_cast<uint32_t>(position));
    }
  }
  // Named in turn, because C++ leaves the order of arguments open.
  const auto stored_low = WritePackedInts(values, low_width, out);
  const auto stored_high = out.CreateVector(high);
  const auto stored_samples = out.CreateVector(samples);
  return fb::CreateEliasFano(out, static_cast<uint32_t>(count), stored_low,
                             stored_high, stored_samples);
}

}  // namespace bijou::compiler
