#include "compiler/index/succinct/succinct_builders.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "bijou/bytes.h"
#include "bijou/internal/ranked_lines.h"
#include "bijou/internal/select_bits.h"

namespace bijou::compiler {

flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, uint32_t width,
    flatbuffers::FlatBufferBuilder& out) {
  BitWriter bits;
  for (const uint32_t value : values) bits.Add(value, width);
  return fb::CreatePackedInts(out, static_cast<uint8_t>(width),
                              bits.Write(sizeof(uint64_t), out));
}

flatbuffers::Offset<fb::PackedInts> WritePackedInts(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out) {
  uint32_t any = 0;
  for (const uint32_t value : values) any |= value;
  return WritePackedInts(values, std::bit_width(any), out);
}

// To select is to find the ith set bit. So that a lookup need not count from
// the start, the position of every 2^shift-th one is stored, as a sample. Those
// lie near a straight line, whose `step` is in units of 2^-8, and only their
// distances from it take space.
flatbuffers::Offset<fb::SelectBits> WriteSelectBits(
    const BitWriter& bits, SelectGoal goal,
    flatbuffers::FlatBufferBuilder& out) {
  const auto shift = static_cast<uint8_t>(goal);
  using internal::SelectBits;
  std::vector<int64_t> positions;
  uint64_t ones = 0;
  for (size_t i = 0; i < bits.word_count(); ++i) {
    const uint32_t count = internal::CountOnes(bits.Word(i));
    for (uint64_t next = positions.size() << shift; next < ones + count;
         next += 1U << shift) {
      positions.push_back(static_cast<int64_t>(
          64 * i + internal::SelectOne(bits.Word(i), next - ones)));
    }
    ones += count;
  }
  const uint64_t step = positions.size() < 2
                            ? 0
                            : (positions.back() << 8) / (positions.size() - 1);
  int64_t least = 0;
  for (size_t j = 0; j < positions.size(); ++j) {
    least =
        std::min(least, positions[j] -= static_cast<int64_t>(j * step >> 8));
  }
  std::vector<uint32_t> samples;
  samples.reserve(positions.size());
  for (const int64_t distance : positions) {
    samples.push_back(static_cast<uint32_t>(distance - least));
  }
  // Named in turn, because C++ leaves the order of arguments open.
  const auto stored_bits = bits.Write(SelectBits::kPadding + 1, out);
  const auto stored_samples = WritePackedInts(samples, out);
  return fb::CreateSelectBits(out, stored_bits, shift, step,
                              static_cast<uint32_t>(-least), stored_samples);
}

// Elias-Fano coding stores each value's low bits as they are, and in unary how
// much the rest has risen since the value before. The low part is as wide as
// the logarithm of the mean gap, which leaves two or three bits a value for the
// rest.
flatbuffers::Offset<fb::EliasFano> WriteEliasFano(
    std::span<const uint32_t> values, flatbuffers::FlatBufferBuilder& out,
    SelectGoal goal) {
  if (values.empty()) return 0;
  const auto low_width =
      static_cast<uint32_t>(std::bit_width(values.back() / values.size() / 2));
  BitWriter high;
  uint32_t previous = 0;
  for (const uint32_t value : values) {
    high.AddUnary((value >> low_width) - previous);
    previous = value >> low_width;
  }
  const auto stored_low = WritePackedInts(values, low_width, out);
  const auto stored_high = WriteSelectBits(high, goal, out);
  return fb::CreateEliasFano(out, static_cast<uint32_t>(values.size()),
                             stored_low, stored_high);
}

// A line's rank is the number of fields before it that are not 0. It has 16
// bits, and counts from the start of its group of lines, whose own rank is
// stored apart.
template <uint32_t kFieldBits>
flatbuffers::Offset<fb::RankedLines> WriteRankedLines(
    std::span<uint8_t> lines, flatbuffers::FlatBufferBuilder& out) {
  using Lines = internal::RankedLines<kFieldBits>;
  std::vector<uint32_t> group_ranks;
  uint32_t rank = 0;
  for (size_t at = 0; at < lines.size(); at += Lines::kLineSize) {
    if (at / Lines::kLineSize % Lines::kGroupLines == 0) {
      group_ranks.push_back(rank);
    }
    flatbuffers::WriteScalar(&lines[at + Lines::kRankOffset],
                             static_cast<uint16_t>(rank - group_ranks.back()));
    rank += Lines::CountBefore(&lines[at], Lines::kLineFields);
  }
  AlignToLines(lines.size(), out);
  const auto stored_lines = out.CreateVector(lines.data(), lines.size());
  return fb::CreateRankedLines(out, stored_lines,
                               out.CreateVector(group_ranks));
}

template flatbuffers::Offset<fb::RankedLines> WriteRankedLines<1>(
    std::span<uint8_t>, flatbuffers::FlatBufferBuilder&);
template flatbuffers::Offset<fb::RankedLines> WriteRankedLines<2>(
    std::span<uint8_t>, flatbuffers::FlatBufferBuilder&);

void AlignToLines(size_t size, flatbuffers::FlatBufferBuilder& out) {
  out.PreAlign(size, size >= kLineAlignedSize ? kCacheLineSize : kAlignment);
}

}  // namespace bijou::compiler
