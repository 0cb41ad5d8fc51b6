// Elias-Fano coding of a non-decreasing sequence, read in place.
//
// The low bits of each value are packed. The rest is stored in unary: value i
// sets bit i + (value >> low width). See Elias, "Efficient Storage and
// Retrieval by Content and Address of Static Files", 1974. Select starts from a
// plain sample of every 64th set bit, which suits the even gaps of hash data.

#ifndef BIJOU_INTERNAL_ELIAS_FANO_H_
#define BIJOU_INTERNAL_ELIAS_FANO_H_

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/load.h"
#include "bijou/internal/packed_ints.h"

namespace bijou::internal {

struct EliasFano {
  static constexpr uint32_t kSampleRate = 64;

  // Checks the sizes, in constant time.
  bool Load(const fb::EliasFano& stored) {
    high = stored.high()->Data();
    samples = stored.samples()->Data();
    count = stored.count();
    high_words = stored.high()->size();
    return low.Load(*stored.low(), count) &&
           stored.samples()->size() ==
               (uint64_t{count} + kSampleRate - 1) / kSampleRate;
  }

  // Returns whether every read stays in bounds and gives less than `limit`.
  bool Verify(uint64_t limit) const {
    uint32_t i = 0;
    for (uint32_t w = 0; w < high_words; ++w) {
      for (uint64_t word = LoadElement<uint64_t>(high, w); word != 0;
           word &= word - 1, ++i) {
        const uint64_t position = uint64_t{w} * 64 + SelectOne(word, 0);
        if (i == count || position > UINT32_MAX ||
            Value(i, position) >= limit) {
          return false;
        }
        if (i % kSampleRate == 0 &&
            LoadElement<uint32_t>(samples, i / kSampleRate) != position) {
          return false;
        }
      }
    }
    return i == count;
  }

  // Requires i < count.
  uint64_t operator[](uint32_t i) const {
    const uint32_t start = LoadElement<uint32_t>(samples, i / kSampleRate);
    uint32_t rank = i % kSampleRate;
    uint32_t w = start / 64;
    uint64_t word =
        LoadElement<uint64_t>(high, w) & (~uint64_t{0} << start % 64);
    for (uint32_t ones = CountOnes(word); rank >= ones;
         ones = CountOnes(word)) {
      rank -= ones;
      word = LoadElement<uint64_t>(high, ++w);
    }
    return Value(i, uint64_t{w} * 64 + SelectOne(word, rank));
  }

  uint64_t Value(uint32_t i, uint64_t position) const {
    return (position - i) << low.width | low[i];
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(low, high, samples, count, high_words);
  }

  PackedInts low;
  const uint8_t* high = nullptr;
  const uint8_t* samples = nullptr;
  uint32_t count = 0;
  uint32_t high_words = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_ELIAS_FANO_H_
