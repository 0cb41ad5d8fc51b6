// The pilot search of bucket placement: for each bucket in turn, the least
// pilot that sends its keys to free slots.
//
// A pilot is 32 * seed + rotation. The seed hashes each key to a slot, and the
// rotation moves it on within its word of 32 slots, wrapping round. So one load
// from the bitmap of taken slots tells which of 32 pilots a key forbids. With a
// seed in each lane, a vector tests up to 512 pilots.
//
// PHOBIC, which bucket_placement_builder.cc cites, also keeps a displacement in
// a pilot's low bits, but one that runs through the whole partition.

#include "compiler/index/bucket_placement/bucket_placement_kernel.h"

#include <cstdint>

#include "bijou/indexes/bucket_placement.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {

// Takes the free slots to which the pilot sends the keys, unless two share one.
BIJOU_INLINE bool TakeSlots(const internal::SeededKey* keys, uint32_t size,
                            uint32_t pilot, const PartitionSearch& search) {
  const auto flip = [&](uint32_t key) BIJOU_INLINE_LAMBDA {
    const uint32_t slot =
        BucketPlacement::Place(keys[key], pilot, search.slot_count);
    return (search.taken[slot / 32] ^= 1U << slot % 32) >> slot % 32 & 1;
  };
  uint32_t all_new = 1;
  for (uint32_t key = 0; key < size; ++key) all_new &= flip(key);
  for (uint32_t key = 0; all_new == 0 && key < size; ++key) flip(key);
  return all_new != 0;
}

// Finds one bucket's pilot and takes its slots, or returns false. For a vector
// of seeds, it ORs the words of all the keys, each turned so that bit r stands
// for rotation r. A bit that stays 0 is a pilot whose slots are free. It fits
// unless two of the bucket's own keys collide, which TakeSlots finds out.
inline bool PlaceBucket(const internal::SeededKey* keys, uint32_t size,
                        const PartitionSearch& search, uint32_t& pilot) {
  constexpr uint32_t kRotations = BucketPlacement::kRotations;
  const Lanes all = Broadcast(UINT32_MAX);
  const uint32_t slot_count = search.slot_count;
  for (uint32_t seed = 0; seed < PartitionSearch::kMaxPilots / kRotations;
       seed += kLanes) {
    Lanes blocked = Broadcast(0);
    for (uint32_t key = 0; key < size; ++key) {
      const Lanes slots = BelowInLanes(keys[key], slot_count, Count(seed));
      blocked |= RotateRight(Gather(search.taken, slots / 32), slots);
      // Stops once every pilot is ruled out. At an earlier key the test would
      // mostly be mispredicted.
      constexpr uint32_t kFirstKeyToTest = 3;
      if (key >= kFirstKeyToTest && EqualLanes(blocked, all) == kAllLanes) {
        break;
      }
    }
    uint32_t lanes[kLanes];
    StoreLanes(blocked, lanes);
    for (uint32_t open = kAllLanes ^ EqualLanes(blocked, all); open != 0;
         open &= open - 1) {
      const uint32_t lane = internal::LowestOne(open);
      pilot = (seed + lane) * kRotations + internal::LowestOne(~lanes[lane]);
      // Keys that share a slot do so in every rotation.
      if (TakeSlots(keys, size, pilot, search)) return true;
    }
  }
  return false;
}

inline bool PlaceBuckets(const PartitionSearch& search) {
  for (uint32_t i = 0; i < search.order_size; ++i) {
    const uint32_t bucket = search.order[i];
    const uint32_t first = search.starts[bucket];
    if (!PlaceBucket(search.keys + first, search.starts[bucket + 1] - first,
                     search, search.pilots[bucket])) {
      return false;
    }
  }
  return true;
}

}  // namespace

constinit const BucketPlacementKernels
    BucketPlacementKernels::BIJOU_KERNELS_SYMBOL = {.place_buckets =
                                                        PlaceBuckets};

}  // namespace bijou::compiler
