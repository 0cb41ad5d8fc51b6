// Finds the slots of many 32-bit ids at once, in a table that fits the cache.
//
// It is HashSquare32 and Pilot8::Slot with an id in each lane. The pilots are
// loaded one by one between two passes, since NEON and SSE cannot gather, and
// the gathers of most other processors are no quicker than that.

#ifndef BIJOU_INTERNAL_LOOKUP_SLOTS_OF_IDS_H_
#define BIJOU_INTERNAL_LOOKUP_SLOTS_OF_IDS_H_

#include <cstddef>
#include <cstdint>

#include "bijou/indexes/pilot8.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/cheap_hash.h"
#include "bijou/internal/lookup/lanes.h"

namespace bijou::internal {

inline constexpr size_t kIdsAtOnce = 64;

// These take kIdsAtOnce ids of 32 bits each, signed or not.
template <typename Id>
BIJOU_INLINE void SlotsOfIdsOneByOne(const Pilot8& index, uint32_t seed,
                                     const Id* ids, uint32_t* slots) {
  for (size_t i = 0; i < kIdsAtOnce; ++i) {
    slots[i] = index.Slot(HashSquare32(static_cast<uint32_t>(ids[i]), seed));
  }
}

template <typename Id>
BIJOU_INLINE void SlotsOfIds(const Pilot8& index, uint32_t seed, const Id* ids,
                             uint32_t* slots) {
  static_assert(sizeof(Id) == sizeof(uint32_t));
#if defined(BIJOU_HAS_LANES)
  // Until the last pass, `slots` holds each id's bucket and then its pilot.
  for (size_t i = 0; i < kIdsAtOnce; i += Lanes::kCount) {
    const Lanes id = Lanes::Load(ids + i);
    const Lanes high = id * Lanes(seed) * (id + id + Lanes(1));
    high.ScaledTo(index.bucket_count).Store(slots + i);
  }
  BIJOU_UNROLL
  for (size_t i = 0; i < kIdsAtOnce; ++i) slots[i] = index.pilots[slots[i]];
  for (size_t i = 0; i < kIdsAtOnce; i += Lanes::kCount) {
    const Lanes low = Lanes::Load(ids + i) * Lanes(seed);
    const Lanes factor = Lanes::Load(slots + i) + Lanes(index.multiplier);
    (low * factor).ScaledTo(index.slot_count).Store(slots + i);
  }
#else
  SlotsOfIdsOneByOne(index, seed, ids, slots);
#endif
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_SLOTS_OF_IDS_H_
