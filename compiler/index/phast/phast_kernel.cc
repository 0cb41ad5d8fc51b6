// The seed search of phast: scores all 256 seeds of a bucket at once.
//
// A seed's two low bits pick one of four layouts, which are independent ways to
// scatter the bucket's keys over its slice. Its six high bits pick a rotation,
// which moves all of those keys on by a multiple of 16 slots, round the slice.
// For each layout, one word has a bit for every rotation that hits a taken
// slot, and 64 byte lanes sum the rotations' costs. The cheapest free one wins.
//
// After Vigna, "PHast-R: Faster Minimal Perfect Hashing with Rotated Layouts",
// 2026. Where many rotations are free, that scores a sample of them one by one;
// this always scores them all.

#include "compiler/index/phast/phast_kernel.h"

#include <cstdint>

#include "bijou/indexes/phast.h"
#include "bijou/internal/arithmetic.h"
#include "compiler/index/simd/bytes64.h"

namespace bijou::compiler {
namespace {

// The search of one bucket.
class PhastBucket {
 public:
  // Scores every seed. It first cuts the slice out of the two blocks that it
  // overlaps, as 16 rows of 64 bits. Then each key's row, turned so that bit 0
  // is the key's slot before any rotation, says which rotations that key
  // forbids.
  BIJOU_INLINE PhastBucket(const PhastSweep& sweep, uint32_t i)
      : occupancy_(sweep.occupancy),
        slice_(sweep.level.SliceStart(sweep.first_bucket + i)),
        size_(sweep.starts[i + 1] - sweep.starts[i]) {
    uint64_t rows[kRows];
    const uint64_t* block = occupancy_ + PhastOccupancy::Word(slice_);
    const uint32_t skipped = slice_ / kRows % 64;
    for (uint32_t row = 0; row < kRows; ++row) {
      rows[row] = block[row] >> skipped | block[row + kRows] << 1
                                                             << (63 - skipped);
    }
    const uint64_t* hashes = sweep.hashes + sweep.starts[i];
    const uint8_t* column_costs = sweep.costs[size_];
    for (uint32_t key = 0; key < size_; ++key) {
      fractions_[key] =
          internal::Scale64(hashes[key], sweep.level.bucket_count).fraction;
      for (uint32_t layout = 0; layout < kLayouts; ++layout) {
        const uint32_t offset = Phast::Offset(fractions_[key], layout);
        const uint32_t column = offset / kRows;
        const uint64_t row = rows[offset % kRows];
        blocked_[layout] |= row >> column | row << (-column % 64);
        costs_[layout].Add(column_costs + column);
      }
    }
  }

  // Takes the slots of the cheapest seed and returns it, or Phast::kBumped. The
  // scores do not show whether two of the bucket's own keys collide. That is
  // rare, so it is only tested for the winner.
  BIJOU_INLINE uint8_t Place() {
    for (uint32_t layout = 0; layout < kLayouts; ++layout) {
      costs_[layout].Saturate(blocked_[layout]);
    }
    while (true) {
      const uint32_t seed = CheapestSeed();
      if (seed == Phast::kBumped || Occupy(seed)) {
        return static_cast<uint8_t>(seed);
      }
      // Keys rotate together, so two that collide do so in the whole layout.
      for (uint32_t layout = 0; layout < kLayouts; ++layout) {
        if (layout == seed % kLayouts) costs_[layout] = Bytes64(kBlocked);
      }
    }
  }

 private:
  static constexpr uint32_t kRows = PhastOccupancy::kRows;
  static constexpr uint32_t kLayouts = 4;
  // The cost of a seed that does not fit. No sum of costs reaches it.
  static constexpr uint8_t kBlocked = 255;

  // Of equally cheap seeds, the lowest.
  BIJOU_INLINE uint32_t CheapestSeed() const {
    Bytes64 least = costs_[0];
    for (uint32_t layout = 1; layout < kLayouts; ++layout) {
      least.KeepLesser(costs_[layout]);
    }
    const uint8_t cost = least.Least();
    if (cost == kBlocked) return Phast::kBumped;
    const Bytes64 target(cost);
    const auto rotation =
        static_cast<uint32_t>(__builtin_ctzll(least.EqualLanes(target)));
    uint32_t layouts = 1U << (kLayouts - 1);
    for (uint32_t layout = 0; layout + 1 < kLayouts; ++layout) {
      layouts |= (costs_[layout].EqualLanes(target) >> rotation & 1) << layout;
    }
    return rotation * kLayouts + static_cast<uint32_t>(__builtin_ctz(layouts));
  }

  // Marks the seed's slots, unless two of the keys would share one.
  BIJOU_INLINE bool Occupy(uint32_t seed) {
    if (Toggle(seed) == 0) return true;
    Toggle(seed);
    return false;
  }

  // Flips the seed's slots, and returns nonzero if any was set.
  BIJOU_INLINE uint64_t Toggle(uint32_t seed) {
    uint64_t were_set = 0;
    for (uint32_t key = 0; key < size_; ++key) {
      const uint32_t slot = slice_ + Phast::Offset(fractions_[key], seed);
      uint64_t& word = occupancy_[PhastOccupancy::Word(slot)];
      were_set |= word & PhastOccupancy::Bit(slot);
      word ^= PhastOccupancy::Bit(slot);
    }
    return were_set;
  }

  uint64_t* occupancy_;
  uint32_t slice_;  // Its first slot.
  uint32_t size_;
  // What is left of each hash once it has picked the bucket.
  uint64_t fractions_[PhastSweep::kMaxBucketSize];
  // By layout, a bit for each rotation. Seed 0 means bumped, so it never fits.
  uint64_t blocked_[kLayouts] = {1};
  Bytes64 costs_[kLayouts];
};

inline void SweepPhast(const PhastSweep& shared) {
  // A copy, which the stores to the seeds and the occupancy cannot alias.
  const PhastSweep sweep = shared;
  for (size_t next = 0; next < sweep.order_size; ++next) {
    // The order jumps about, so the processor does not see the hashes coming.
    // The distance was chosen by hand.
    constexpr size_t kPrefetchBuckets = 48;
    if (const size_t ahead = next + kPrefetchBuckets;
        ahead < sweep.order_size) {
      BIJOU_PREFETCH(sweep.hashes + sweep.starts[sweep.order[ahead]]);
    }
    const uint32_t i = sweep.order[next];
    sweep.seeds[sweep.first_bucket + i] = PhastBucket(sweep, i).Place();
  }
}

}  // namespace

constinit const PhastKernels PhastKernels::BIJOU_KERNELS_SYMBOL = {
    .sweep = SweepPhast};

}  // namespace bijou::compiler
