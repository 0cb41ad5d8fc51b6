// phast: the default index for large key sets.
//
// Keys fall into buckets of about 4.5, and each bucket may use a slice of 1,024
// slots that moves right with the bucket number. A one-byte seed picks one of
// four layouts of the bucket's keys and one of 64 rotations within the slice.
// Seed 0 bumps the keys to the next level, whose slots are remapped to the
// holes of the first. All but about 1% of lookups read one byte.
//
// After Beling and Sanders, "PHast - Perfect Hashing made fast", 2026, and
// Vigna, "PHast-R: Faster Minimal Perfect Hashing with Rotated Layouts", 2026.
// Here a slice belongs to the bucket, not to the key, and starts at a multiple
// of 16, so that the builder reads its occupancy once for all keys. Later
// levels remix the hash instead of hashing the key again, and the last level is
// a pilot8.

#ifndef BIJOU_INDEXES_PHAST_H_
#define BIJOU_INDEXES_PHAST_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/indexes/pilot8.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/load.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct Phast {
  using Stored = fb::Phast;

  static constexpr uint32_t kSliceSlots = 1024;
  static constexpr uint32_t kMaxLevels = 16;
  static constexpr uint8_t kBumped = 0;

  struct Level {
    BIJOU_INLINE constexpr uint32_t SliceStart(uint32_t bucket) const {
      return internal::Scale32(bucket, step) * 16;
    }

    template <typename Visitor>
    void VisitFields(Visitor&& visit) const {
      visit(bucket_count, slot_count, step);
    }

    uint32_t bucket_count = 0;
    uint32_t slot_count = 0;
    uint32_t step = 0;
  };

  // A key's place in its slice. `fraction` is what remains of the hash once it
  // is scaled to a bucket. The seed's two low bits choose the layout.
  static BIJOU_INLINE constexpr uint32_t Offset(uint64_t fraction,
                                                uint32_t seed) {
    return Offset(fraction, seed, seed * 16);
  }
  static BIJOU_INLINE constexpr uint32_t Offset(uint64_t fraction,
                                                uint32_t seed, uint32_t shift) {
    return (static_cast<uint32_t>(fraction >> shift % 64) + seed * 4) %
           kSliceSlots;
  }

  // A bumped key's hash in the next level is internal::Mix(hash ^ kLevelSalt).
  static constexpr uint64_t kLevelSalt = 0x2545f4914f6cdd1d;

  bool Load(const Stored& stored, uint32_t keys) {
    levels = stored.levels()->Data();
    level_count = stored.levels()->size();
    seeds = stored.seeds()->data();
    if (level_count == 0 || level_count > kMaxLevels) return false;
    first = LevelAt(0);
    uint64_t buckets = 0;
    for (uint32_t i = 0; i < level_count; ++i) {
      if (LevelAt(i).bucket_count == 0) return false;
      buckets += LevelAt(i).bucket_count;
    }
    return buckets == stored.seeds()->size() &&
           tail.Load(*stored.tail(), stored.tail_count()) &&
           remap.Load(stored.remap(), keys);
  }

  bool Verify() const {
    // A set too small for one slice has one bucket, which is bumped.
    const bool bumps_all = first.bucket_count == 1 && seeds[0] == kBumped;
    const uint64_t last_slice =
        uint64_t{internal::Scale32(first.bucket_count - 1, first.step)} * 16;
    return (bumps_all || last_slice + kSliceSlots <= remap.slot_count) &&
           remap.Verify();
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(seeds + internal::Scale64(hash, first.bucket_count).whole);
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const auto [bucket, fraction] = internal::Scale64(hash, first.bucket_count);
    const uint32_t seed = seeds[bucket];
    if (BIJOU_UNLIKELY(seed == kBumped)) return BumpedSlot(hash);
    uint32_t shift = seed * 16;
#if defined(BIJOU_HAS_BUILTINS) && defined(__x86_64__) && !defined(__clang__)
    // A shift ignores all but six bits of its count, but GCC would mask them
    // first. That instruction costs a lookup in a large index 6% of its time.
    if (!__builtin_constant_p(shift)) __asm__("" : "+r"(shift));
#endif
    return first.SliceStart(bucket) + Offset(fraction, seed, shift);
  }

  BIJOU_RARE_PATH uint32_t BumpedSlot(uint64_t hash) const {
    const uint8_t* level_seeds = seeds + first.bucket_count;
    uint32_t base = first.slot_count;
    for (uint32_t i = 1; i < level_count; ++i) {
      const Level level = LevelAt(i);
      hash = internal::Mix(hash ^ kLevelSalt);
      const auto [bucket, fraction] =
          internal::Scale64(hash, level.bucket_count);
      if (const uint32_t seed = level_seeds[bucket]; seed != kBumped) {
        return remap(base + level.SliceStart(bucket) + Offset(fraction, seed));
      }
      level_seeds += level.bucket_count;
      base += level.slot_count;
    }
    return remap(base + tail.Slot(internal::Mix(hash ^ kLevelSalt)));
  }

  Level LevelAt(size_t i) const {
    return {internal::LoadElement<uint32_t>(levels, 3 * i),
            internal::LoadElement<uint32_t>(levels, 3 * i + 1),
            internal::LoadElement<uint32_t>(levels, 3 * i + 2)};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(seeds, first, level_count, levels, tail, remap);
  }

  const uint8_t* seeds = nullptr;
  Level first;
  uint32_t level_count = 0;
  const uint8_t* levels = nullptr;
  Pilot8 tail;
  internal::Remap remap;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_PHAST_H_
