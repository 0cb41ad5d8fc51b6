// pilot8: the default index for small key sets.
//
// Keys fall into buckets of about three. Each bucket stores one byte, its
// pilot, which sends its keys to free slots. A lookup is one byte load and
// three 32-bit multiplications, with no branch.
//
// After Groot Koerkamp, "PtrHash: Minimal Perfect Hashing at RAM Throughput",
// 2025. Unlike PtrHash it has one part and no spare slots, so it needs no
// remapping, and the pilot is added to a multiplier instead of being hashed.

#ifndef BIJOU_INDEXES_PILOT8_H_
#define BIJOU_INDEXES_PILOT8_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct Pilot8 {
  using Stored = fb::Pilot8;

  static BIJOU_INLINE constexpr uint32_t Bucket(uint64_t hash,
                                                uint32_t buckets) {
    return internal::Scale32(static_cast<uint32_t>(hash >> 32), buckets);
  }

  // `factor` is the multiplier plus the pilot.
  static BIJOU_INLINE constexpr uint32_t Place(uint64_t hash, uint32_t factor,
                                               uint32_t slots) {
    return internal::Scale32(static_cast<uint32_t>(hash) * factor, slots);
  }

  bool Load(const Stored& stored, uint32_t key_count) {
    pilots = stored.pilots()->data();
    bucket_count = stored.pilots()->size();
    slot_count = key_count;
    multiplier = stored.multiplier();
    return bucket_count != 0;
  }

  // Any pilots give slots in range.
  bool Verify() const { return true; }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(pilots + Bucket(hash, bucket_count));
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    return Place(hash, multiplier + pilots[Bucket(hash, bucket_count)],
                 slot_count);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(pilots, bucket_count, slot_count, multiplier);
  }

  const uint8_t* pilots = nullptr;
  uint32_t bucket_count = 0;
  uint32_t slot_count = 0;
  uint32_t multiplier = 0;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_PILOT8_H_
