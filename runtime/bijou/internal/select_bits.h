// A bit vector that finds its ith set bit, read in place.
//
// The position of every 32nd or 64th set bit is stored as its distance from a
// straight line, which takes few bits where the gaps are even, as those of hash
// data are.

#ifndef BIJOU_INTERNAL_SELECT_BITS_H_
#define BIJOU_INTERNAL_SELECT_BITS_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/packed_ints.h"

namespace bijou::internal {

// How many zeros come from `position` on. It does not know where the bytes end,
// so the caller must know that a set bit follows.
BIJOU_INLINE uint64_t ZerosFrom(const uint8_t* bytes, uint64_t position) {
  uint64_t zeros = 0;
  uint64_t word = LoadBits(bytes, position);
  while (BIJOU_UNLIKELY(word == 0)) {
    word = LoadBits(bytes, position + (zeros += 56));
  }
  return zeros + LowestOne(word);
}

struct SelectBits {
  static constexpr uint32_t kPadding = 16;

  // Checks the sizes, in constant time.
  bool Load(const fb::SelectBits& stored, uint32_t ones) {
    bytes = stored.bytes()->data();
    size = stored.bytes()->size();
    step = stored.step();
    bias = stored.bias();
    sample_shift = stored.sample_shift();
    return size >= kPadding && sample_shift < 16 &&
           samples.Load(*stored.samples(),
                        ones == 0 ? 0 : ((ones - 1) >> sample_shift) + 1);
  }

  // Whether there are `ones` set bits, and Select finds them. Calls
  // accept(i, position) on each, which may refuse it.
  template <typename Accept>
  bool Verify(uint32_t ones, Accept accept) const {
    uint32_t i = 0;
    for (uint32_t at = 0; at < size; ++at) {
      uint32_t bit = 0;
      for (uint32_t byte = bytes[at]; byte != 0; byte &= byte - 1, ++i) {
        // A small core has no instruction for this, and would link a function.
        if constexpr (kFavorSpeed) bit = LowestOne(byte);
        while (!kFavorSpeed && (byte >> bit & 1) == 0) ++bit;
        const uint64_t position = uint64_t{at} * 8 + bit;
        if (i == ones || at >= size - kPadding || !accept(i, position) ||
            (RankAfterSample(i) == 0 && Sample(i) != position)) {
          return false;
        }
      }
    }
    return i == ones;
  }

  BIJOU_INLINE_FOR_SPEED uint64_t Sample(uint32_t i) const {
    return ((i >> sample_shift) * step >> 8) + samples[i >> sample_shift] -
           bias;
  }

  // The position of set bit i, counting from 0. Two windows nearly always reach
  // it, and choosing between them takes no branch.
  BIJOU_INLINE uint64_t Select(uint32_t i) const {
    constexpr uint32_t kWindow = 56;
    uint64_t start = Sample(i);
    for (auto rank = static_cast<uint32_t>(LowBits(i, sample_shift));;) {
      // The search runs into the padding only if there is no such bit.
      BIJOU_ASSERT(start / 8 + kPadding < size);
      const uint32_t first =
          CountOnes(LoadBits(bytes, start) << (64 - kWindow));
      const uint32_t is_past = 0U - (rank >= first);
      start += is_past & kWindow;
      rank -= is_past & first;
      const uint64_t word = LoadBits(bytes, start);
      if (BIJOU_LIKELY(rank < CountOnes(word))) {
        return start + SelectOne(word, rank);
      }
    }
  }

  // The same in far less code, a bit at a time.
  uint64_t SelectSlowly(uint32_t i) const {
    const uint64_t start = Sample(i);
    const uint8_t* byte = bytes + static_cast<size_t>(start / 8);
    uint32_t bit = static_cast<uint32_t>(start) % 8;
    for (uint32_t rank = RankAfterSample(i);; ++bit) {
      byte += bit / 8;
      bit %= 8;
      if ((*byte >> bit & 1) != 0 && rank-- == 0) break;
    }
    return uint64_t{static_cast<uint32_t>(byte - bytes)} * 8 + bit;
  }

  BIJOU_INLINE uint32_t RankAfterSample(uint32_t i) const {
    return i & ((1U << sample_shift) - 1);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bytes, samples, step, bias, size, sample_shift);
  }

  const uint8_t* bytes = nullptr;
  PackedInts samples;
  uint64_t step = 0;
  uint32_t bias = 0;
  uint32_t size = 0;
  uint32_t sample_shift = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_SELECT_BITS_H_
