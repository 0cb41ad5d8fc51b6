// Bumped k-perfect hashing: gives each bucket exactly k keys.
//
// A level's buckets get a few keys too many, and each stores a threshold that
// bumps the excess to the next level. A small perfect hash numbers the keys
// that are left. They fill the places that stayed vacant, and then the last
// slots.
//
// After Lehmann, "Fast and Space-Efficient Perfect Hashing", 2024,
// section 7.5.2. Here there are as many levels as it takes to use up the
// buckets.

#ifndef BIJOU_INTERNAL_K_PERFECT_H_
#define BIJOU_INTERNAL_K_PERFECT_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/indexes/phast.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/packed_ints.h"

namespace bijou::internal {

struct KPerfect {
  static constexpr uint32_t kMaxLevels = 24;
  static constexpr uint64_t kLevelSalt = 0x589965cc75374cc3;

  struct Placed {
    uint64_t hash;  // As its last level has it.
    // From bucket_count on, it stands for one of the slots after all buckets.
    uint32_t bucket;
  };

  static BIJOU_INLINE constexpr uint64_t Limit(uint32_t least, uint32_t step,
                                               uint32_t threshold) {
    return (least + uint64_t{threshold} * step) &
           (uint64_t{0} - (threshold != 0));
  }

  // Checks the sizes, in constant time.
  bool Load(const fb::KPerfect& stored, uint32_t slot_count) {
    levels = stored.levels()->Data();
    level_count = stored.levels()->size();
    bucket_size = stored.bucket_size();
    if (bucket_size == 0 || level_count == 0 || level_count > kMaxLevels) {
      return false;
    }
    bucket_count = slot_count / bucket_size;
    return thresholds.Load(*stored.thresholds(), bucket_count) &&
           vacancies.Load(stored.vacancies()) &&
           stored.fallback_count() ==
               uint64_t{vacancies.count} + slot_count % bucket_size &&
           fallback.Load(*stored.fallback(), stored.fallback_count());
  }

  bool Verify() const {
    for (uint32_t i = 0; i < level_count; ++i) {
      const fb::BumpingLevel& level = LevelAt(i);
      // A level without buckets reads the first threshold, and must bump all.
      if (uint64_t{level.first_bucket()} + level.bucket_count() >
              bucket_count ||
          (level.bucket_count() == 0 &&
           (level.least_limit() | level.step()) != 0)) {
        return false;
      }
    }
    return LevelAt(0).first_bucket() == 0 && vacancies.Verify(bucket_count) &&
           fallback.Verify();
  }

  // Most keys stay in this bucket.
  BIJOU_INLINE uint32_t FirstBucket(uint64_t hash) const {
    return Scale64(hash, LevelAt(0).bucket_count()).whole;
  }

  BIJOU_INLINE Placed Find(uint64_t hash) const {
    Placed placed = {hash, 0};
    return BIJOU_LIKELY(Keeps(LevelAt(0), placed)) ? placed : FindBumped(hash);
  }

  BIJOU_INLINE uint32_t SlotAfterBuckets(Placed placed) const {
    BIJOU_ASSERT(placed.bucket >= bucket_count);
    return bucket_count * (bucket_size - 1) + placed.bucket;
  }

  BIJOU_INLINE const fb::BumpingLevel& LevelAt(size_t i) const {
    const void* first = levels;
    return static_cast<const fb::BumpingLevel*>(first)[i];
  }

  BIJOU_INLINE bool Keeps(const fb::BumpingLevel& level, Placed& placed) const {
    const auto [bucket, rank] = Scale64(placed.hash, level.bucket_count());
    placed.bucket = level.first_bucket() + bucket;
    return rank >> 32 <
           Limit(level.least_limit(), level.step(), thresholds[placed.bucket]);
  }

  BIJOU_RARE_PATH Placed FindBumped(uint64_t hash) const {
    Placed placed = {Mix(hash ^ kLevelSalt), 0};
    for (uint32_t i = 1; i < level_count; ++i) {
      if (Keeps(LevelAt(i), placed)) return placed;
      placed.hash = Mix(placed.hash ^ kLevelSalt);
    }
    // Only an unknown key gets here if the fallback has none.
    if (fallback.remap.slot_count == 0) return {placed.hash, 0};
    const uint32_t number = fallback.Slot(placed.hash);
    placed.bucket = number < vacancies.count
                        ? static_cast<uint32_t>(vacancies[number])
                        : bucket_count + number - vacancies.count;
    return placed;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(levels, thresholds, level_count, bucket_size, bucket_count, fallback,
          vacancies);
  }

  const uint8_t* levels = nullptr;
  PackedInts thresholds;
  uint32_t level_count = 0;
  uint32_t bucket_size = 0;
  uint32_t bucket_count = 0;
  Phast fallback;
  EliasFano vacancies;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_K_PERFECT_H_
