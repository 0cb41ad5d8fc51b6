// The splitting trees of RecSplit, which ShockHash shares.
//
// Keys fall into buckets. In each, a node's seed splits its keys into parts of
// exact sizes, down to leaves. A tree's shape follows from its size, so only
// the seeds are stored, Rice-coded. Two Elias-Fano sequences locate a bucket.
//
// After Esposito, Mueller Graf and Vigna, "RecSplit: Minimal Perfect Hashing
// via Recursive Splitting", 2020. Here a bucket's fixed parts run backwards
// from its end. A lookup then only skips whole units, and needs no table for
// each size. And the Rice widths are fitted to the seeds that were found.

#ifndef BIJOU_INTERNAL_SPLITTING_TREE_H_
#define BIJOU_INTERNAL_SPLITTING_TREE_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/load.h"
#include "bijou/internal/partitions.h"

namespace bijou::internal {

// A node splits into parts of one unit, and a last part of what remains.
struct TreeShape {
  static constexpr uint32_t kMaxSize = 8192;
  static constexpr uint32_t kMaxFanout = 9;

  static BIJOU_INLINE constexpr uint32_t ReciprocalOf(uint32_t unit) {
    return (1U << 28) / unit;
  }

  // The number of parts, in units of 2^-12.
  static BIJOU_INLINE constexpr uint32_t PartScale(uint32_t size,
                                                   uint32_t reciprocal) {
    return size * reciprocal >> 16;
  }

  static BIJOU_INLINE constexpr uint32_t PartOf(SeededKey key, uint32_t seed,
                                                uint32_t scale) {
    return key.Below(scale, seed) >> 12;
  }

  // Which unit a node splits into, or 0 for a leaf.
  BIJOU_INLINE constexpr uint32_t UnitOf(uint32_t size) const {
    // Above `upper`, it is the least multiple of that which is half the size.
    const uint32_t multiple = Scale32(size + 2 * upper - 1, half_reciprocal);
    return uint32_t{size > lower} + (multiple & (0U - (size > upper)));
  }

  BIJOU_INLINE constexpr uint32_t UnitSize(uint32_t unit) const {
    return unit == 0 ? leaf : unit == 1 ? lower : (unit - 1) * upper;
  }

  static constexpr TreeShape Of(uint32_t leaf_size, uint32_t lower_size,
                                uint32_t upper_size) {
    return {leaf_size, lower_size, upper_size, (1U << 31) / upper_size + 1};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(leaf, lower, upper, half_reciprocal);
  }

  uint32_t leaf = 0;
  uint32_t lower = 0;
  uint32_t upper = 0;
  uint32_t half_reciprocal = 0;
};

struct SplittingTree {
  static constexpr uint32_t kMaxWidth = 57;

  struct Leaf {
    SeededKey key;  // At the leaf's depth.
    uint32_t first_slot;
    uint32_t size;  // At least 1.
    uint64_t seed;
  };

  // Checks the sizes, in constant time.
  bool Load(const fb::SplittingTree& stored, uint32_t slots_in_all,
            uint32_t largest_leaf) {
    units = stored.units()->Data();
    unit_count = stored.units()->size();
    widths = stored.widths()->data();
    width_count = stored.widths()->size();
    width_shift = stored.width_shift();
    least_size = stored.least_size();
    slope = stored.slope();
    slack = stored.slack();
    seeds = stored.seeds()->data();
    seeds_size = stored.seeds()->size();
    slot_count = slots_in_all;
    if (unit_count < 3 || UnitAt(2).size() == 0) return false;
    shape = TreeShape::Of(UnitAt(0).size(), UnitAt(1).size(), UnitAt(2).size());
    const auto is_step = [](uint32_t part, uint32_t whole) {
      return whole >= 2 * part && whole <= TreeShape::kMaxFanout * part;
    };
    return shape.leaf >= 2 && shape.leaf <= largest_leaf &&
           is_step(shape.leaf, shape.lower) &&
           is_step(shape.lower, shape.upper) && width_shift < 16 &&
           width_count > shape.leaf && seeds_size >= sizeof(uint64_t) &&
           slots.Load(stored.slots()) && positions.Load(stored.positions()) &&
           slots.count >= 2 && positions.count == slots.count;
  }

  // Whether every bucket has the bits that its tree needs.
  bool Verify() const {
    for (uint32_t i = 0; i < width_count; ++i) {
      if (widths[i] > kMaxWidth) return false;
    }
    for (uint32_t i = 0; i < unit_count; ++i) {
      const fb::TreeUnit& unit = UnitAt(i);
      if (unit.size() != shape.UnitSize(i) ||
          unit.reciprocal() != TreeShape::ReciprocalOf(unit.size())) {
        return false;
      }
      // A unit beyond the widths is one that no bucket may use.
      if (Covers(unit.size()) &&
          (Measure(unit.size()).fixed_bits != unit.fixed_bits() ||
           Measure(unit.size()).nodes != unit.nodes())) {
        return false;
      }
    }
    if (!slots.Verify(UINT32_MAX) || !positions.Verify(UINT64_MAX)) {
      return false;
    }
    for (uint32_t i = 0; i + 1 < slots.count; ++i) {
      const Bucket bucket = BucketAt(i);
      if (uint64_t{bucket.first_slot} + bucket.size > slot_count ||
          !Covers(bucket.size) || bucket.begin > bucket.end ||
          bucket.end / 8 > seeds_size - sizeof(uint64_t) ||
          bucket.end - bucket.begin > uint64_t{1} << 24) {
        return false;
      }
      const Extent extent = Measure(bucket.size);
      uint32_t ones = 0;
      for (uint64_t at = bucket.begin; at < bucket.end && ones < extent.nodes;
           ++at) {
        ones += seeds[at / 8] >> at % 8 & 1;
      }
      if (ones != extent.nodes ||
          extent.fixed_bits > bucket.end - bucket.begin) {
        return false;
      }
    }
    return true;
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(seeds + Scale64(hash, seeds_size).whole);
  }

  BIJOU_INLINE Leaf Descend(uint64_t hash) const {
    // The seeds lie about where the hash says, so they need not wait for the
    // directory.
    Prefetch(hash);
    const Bucket bucket = BucketAt(Scale64(hash, slots.count - 1).whole);
    Leaf leaf = {SeededKey::Of(hash), bucket.first_slot, bucket.size, 0};
    uint64_t unary = bucket.begin;
    uint64_t fixed = bucket.end;
    uint32_t skipped = 0;  // Nodes from `unary` on that are not on the path.
    const auto join = [&](uint64_t zeros, uint32_t width) BIJOU_INLINE_LAMBDA {
      fixed -= width;
      return zeros << width | LowBits(LoadBits(seeds, fixed), width);
    };
    const auto read = [&](uint32_t width) BIJOU_INLINE_LAMBDA {
      return join(ReadUnary(unary, skipped), width);
    };
    const auto split = [&](const fb::TreeUnit& unit,
                           uint64_t seed) BIJOU_INLINE_LAMBDA {
      const uint32_t part =
          TreeShape::PartOf(leaf.key, static_cast<uint32_t>(seed),
                            TreeShape::PartScale(leaf.size, unit.reciprocal()));
      const uint32_t before = part * unit.size();
      leaf.first_slot += before;
      leaf.size =
          leaf.size - before < unit.size() ? leaf.size - before : unit.size();
      leaf.key = leaf.key.AtDepth(1);
      fixed -= part * unit.fixed_bits();
      return part;
    };
    while (leaf.size > shape.upper) {
      const fb::TreeUnit& unit = UnitAt(shape.UnitOf(leaf.size));
      const uint64_t zeros = ZerosFrom(seeds, unary);
      unary += zeros + 1;
      const uint32_t part =
          split(unit, join(zeros, widths[SplitWidthIndex(leaf.size)]));
      // The first half is skipped in any case, so no branch waits for the hash.
      unary += (PastOnes(unary, unit.nodes()) - unary) & (uint64_t{0} - part);
    }
    if (BIJOU_LIKELY(leaf.size > shape.lower)) {
      skipped = split(UnitAt(1), read(widths[SplitWidthIndex(leaf.size)])) *
                UnitAt(1).nodes();
    }
    if (BIJOU_LIKELY(leaf.size > shape.leaf)) {
      skipped = split(UnitAt(0), read(widths[SplitWidthIndex(leaf.size)]));
    }
    if (BIJOU_LIKELY(leaf.size > 1)) {
      leaf.seed = read(widths[leaf.size]);
    } else if (leaf.size == 0) {
      leaf = {leaf.key, 0, 1, 0};  // Only an unknown key.
    }
    return leaf;
  }

  struct Bucket {
    uint32_t first_slot;
    uint32_t size;
    uint64_t begin;
    uint64_t end;
  };
  struct Extent {
    uint32_t fixed_bits;
    uint32_t nodes;
  };

  BIJOU_INLINE Bucket BucketAt(uint32_t i) const {
    const EliasFano::Neighbours slot = slots.Pair(i);
    const EliasFano::Neighbours position = positions.Pair(i);
    const auto first = static_cast<uint32_t>(slot.first + i * least_size);
    const auto size =
        static_cast<uint32_t>(slot.second - slot.first + least_size);
    const uint64_t behind = uint64_t{i} * slack;
    return {first, size,
            position.first + (uint64_t{first} * slope >> 16) - behind,
            position.second + ((uint64_t{first} + size) * slope >> 16) -
                behind - slack};
  }

  BIJOU_INLINE const fb::TreeUnit& UnitAt(size_t i) const {
    const void* first = units;
    return static_cast<const fb::TreeUnit*>(first)[i];
  }

  BIJOU_INLINE uint32_t SplitWidthIndex(uint32_t size) const {
    return shape.leaf + 1 + ((size - 1) >> width_shift);
  }
  uint32_t WidthIndex(uint32_t size) const {
    return size <= shape.leaf ? size : SplitWidthIndex(size);
  }

  // Whether the tables reach this size, and so every smaller one.
  bool Covers(uint32_t size) const {
    return size <= TreeShape::kMaxSize && WidthIndex(size) < width_count &&
           shape.UnitOf(size) < unit_count;
  }

  // That of a tree of this size, given those of the smaller units.
  Extent Measure(uint32_t size) const {
    Extent extent = {0, 0};
    while (size > 1) {
      extent.fixed_bits += widths[WidthIndex(size)];
      ++extent.nodes;
      if (size <= shape.leaf) break;
      const fb::TreeUnit& unit = UnitAt(shape.UnitOf(size));
      for (; size > unit.size(); size -= unit.size()) {
        extent.fixed_bits += unit.fixed_bits();
        extent.nodes += unit.nodes();
      }
    }
    return extent;
  }

  // Some bits, with a set one put in front, so that skipping none takes no
  // branch.
  static constexpr uint32_t kWindow = 56;
  BIJOU_INLINE uint64_t WindowAt(uint64_t position) const {
    return LowBits(LoadBits(seeds, position), kWindow) << 1 | 1;
  }

  // Where the next `count` set bits from `position` on have ended.
  BIJOU_INLINE uint64_t PastOnes(uint64_t position, uint32_t count) const {
    for (;; position += kWindow) {
      const uint64_t word = WindowAt(position);
      const uint32_t ones = CountOnes(word) - 1;
      if (count <= ones) return position + SelectOne(word, count);
      count -= ones;
    }
  }

  // Skips some numbers, and reads one.
  BIJOU_INLINE uint64_t ReadUnary(uint64_t& position, uint32_t skipped) const {
    const uint64_t word = WindowAt(position);
    uint64_t zeros = 0;
    if (BIJOU_LIKELY(skipped + 1 < CountOnes(word))) {
      const uint32_t start = SelectOne(word, skipped);
      zeros = LowestOne(word >> 1 >> start);
      position += start;
    } else {
      position = PastOnes(position, skipped);
      zeros = ZerosFrom(seeds, position);
    }
    position += zeros + 1;
    return zeros;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(slots, positions, seeds, units, widths, shape, least_size, slope,
          slack, seeds_size, width_shift, width_count, unit_count, slot_count);
  }

  EliasFano slots;
  EliasFano positions;
  const uint8_t* seeds = nullptr;
  const uint8_t* units = nullptr;
  const uint8_t* widths = nullptr;
  TreeShape shape;
  uint32_t least_size = 0;
  uint32_t slope = 0;
  uint32_t slack = 0;
  uint32_t seeds_size = 0;
  uint32_t width_shift = 0;
  uint32_t width_count = 0;
  uint32_t unit_count = 0;
  uint32_t slot_count = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_SPLITTING_TREE_H_
