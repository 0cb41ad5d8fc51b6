// Elias-Fano coding of a non-decreasing sequence, read in place.
//
// The low bits of each value are packed. The rest is stored in unary: value i
// sets bit i + (value >> low width). See Elias, "Efficient Storage and
// Retrieval by Content and Address of Static Files", 1974.

#ifndef BIJOU_INTERNAL_ELIAS_FANO_H_
#define BIJOU_INTERNAL_ELIAS_FANO_H_

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/select_bits.h"

namespace bijou::internal {

struct EliasFano {
  // Checks the sizes, in constant time. Null is the empty sequence.
  bool Load(const fb::EliasFano* stored) {
    if (stored == nullptr) return true;
    count = stored->count();
    return low.Load(*stored->low(), count) && high.Load(*stored->high(), count);
  }

  // Returns whether every read stays in bounds and gives less than `limit`.
  bool Verify(uint64_t limit) const {
    return high.Verify(count, [&](uint32_t i, uint64_t position) {
      return Value(i, position) < limit;
    });
  }

  BIJOU_INLINE uint64_t operator[](uint32_t i) const {
    BIJOU_ASSERT(i < count);
    return Value(i, high.Select(i));
  }

  struct Neighbours {
    uint64_t first;
    uint64_t second;
  };

  // Values i and i + 1, for hardly more than one costs.
  BIJOU_INLINE Neighbours Pair(uint32_t i) const {
    BIJOU_ASSERT(uint64_t{i} + 1 < count);
    const uint64_t position = high.Select(i);
    return {Value(i, position),
            Value(i + 1, position + 1 + ZerosFrom(high.bytes, position + 1))};
  }

  // Value i in the least code, if it is known to be below 2^32.
  uint32_t SmallValueSlowly(uint32_t i) const {
    return static_cast<uint32_t>(Value(i, high.SelectSlowly(i)));
  }

  BIJOU_INLINE_FOR_SPEED uint64_t Value(uint32_t i, uint64_t position) const {
    return (position - i) << low.width | low[i];
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(low, high, count);
  }

  PackedInts low;
  SelectBits high;
  uint32_t count = 0;
};

// Makes a perfect hash minimal: a position past the last slot stands for one of
// the slots that no key took.
struct Remap {
  bool Load(const fb::EliasFano* stored, uint32_t slots) {
    slot_count = slots;
    return holes.Load(stored);
  }

  bool Verify() const { return holes.Verify(slot_count); }

  BIJOU_INLINE uint32_t operator()(uint32_t position) const {
    return BIJOU_LIKELY(position < slot_count) ? position
                                               : Hole(position - slot_count);
  }

  BIJOU_RARE_PATH uint32_t Hole(uint32_t i) const {
    // Only an unknown key can land past the end.
    return i < holes.count ? static_cast<uint32_t>(holes[i]) : 0;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(holes, slot_count);
  }

  EliasFano holes;
  uint32_t slot_count = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_ELIAS_FANO_H_
