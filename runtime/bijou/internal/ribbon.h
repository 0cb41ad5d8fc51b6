// Bumped ribbon retrieval: a value of 1 to 32 bits for each key, in hardly more
// than those bits, and without the keys.
//
// A key's value is the XOR of some of the 64 or 128 rows from its start on. The
// rows are a few too few, so that none is wasted. Each bucket of starts has a
// threshold, which bumps the keys that did not fit to the next layer.
//
// After Dillinger, Hübschle-Schneider, Sanders and Walzer, "Fast Succinct
// Retrieval and Approximate Membership using Ribbon", 2022. Here the first
// layer's starts rise with the hash, so sorted hashes need no other sort. And
// a layer is cut into sections with spare rows between them, which threads
// solve apart.

#ifndef BIJOU_INTERNAL_RIBBON_H_
#define BIJOU_INTERNAL_RIBBON_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

template <bool kWide>
struct RibbonShape {
  static constexpr uint32_t kWords = kWide ? 2 : 1;  // Of an equation.
  static constexpr uint32_t kBucketStarts = kWide ? 512 : 128;
  static constexpr uint32_t kSectionStarts = 1 << 16;

  // Threshold t bumps the keys that start in a bucket's first Bumped(t) rows.
  static BIJOU_INLINE constexpr uint32_t Bumped(uint32_t threshold) {
    constexpr uint64_t kSome = kWide ? 30 : 17;
    constexpr uint64_t kMore = kWide ? 70 : 38;
    return (kSome << 16 | kMore << 32 | uint64_t{kBucketStarts} << 48) >>
               (16 * threshold) &
           0xffff;
  }

  static BIJOU_INLINE constexpr uint32_t RowOf(uint32_t start) {
    return start + start / kSectionStarts * 64 * kWords;
  }

  static BIJOU_INLINE constexpr uint32_t BlocksFor(uint32_t starts) {
    return RowOf(starts - 1) / 64 + 1 + kWords;
  }

  // Which rows the key's value is the XOR of. The first always is one.
  static BIJOU_INLINE constexpr uint64_t Coefficients(uint64_t hash,
                                                      uint32_t word) {
    const uint64_t product =
        (hash ^ hash >> 29) *
        (word == 0 ? 0xd6e8feb86659fd93 : 0xbf58476d1ce4e5b9);
    return (product ^ product >> 32) | (word == 0 ? 1 : 0);
  }
};

struct Ribbon {
  static constexpr uint32_t kMaxLayers = 12;
  // Lets a reader of narrow values read as many words as of wider ones.
  static constexpr uint32_t kSpareWords = 2;

  static BIJOU_INLINE constexpr uint64_t NextHash(uint64_t hash) {
    return Mix(hash ^ 0x8ebc6af09c88c6e3);
  }

  // Checks the sizes, in constant time.
  bool Load(const fb::Ribbon& stored) {
    layers = stored.layers()->Data();
    layer_count = stored.layers()->size();
    thresholds = stored.thresholds()->data();
    solution = stored.solution()->data();
    value_bits = stored.value_bits();
    is_wide = stored.wide();
    if (layer_count == 0 || layer_count > kMaxLayers || value_bits == 0 ||
        value_bits > 32) {
      return false;
    }
    for (uint32_t i = 0; i < layer_count; ++i) {
      if (!(is_wide ? Holds<true>(stored, LayerAt(i))
                    : Holds<false>(stored, LayerAt(i)))) {
        return false;
      }
    }
    first_starts = LayerAt(0).starts;
    return LayerAt(0).first_block == 0 && LayerAt(0).first_bucket == 0;
  }

  // Some value, for a key that was not stored.
  uint32_t operator[](uint64_t hash) const {
    return is_wide ? Get<true>(hash) : Get<false>(hash);
  }

  // The same, where the caller knows more. With `kBits`, it takes no branch on
  // the width of the values, which must be kBits - kSpareWords to kBits.
  template <bool kWide, uint32_t kBits = 0>
  BIJOU_INLINE uint32_t Get(uint64_t hash) const {
    using Shape = RibbonShape<kWide>;
    uint32_t start = Scale64(hash, first_starts).whole;
    uint32_t row = Shape::RowOf(start);
    if (BIJOU_UNLIKELY(IsBumped<kWide>(0, start))) {
      const Bumped later = Follow<kWide>(hash);
      hash = later.hash;
      row = later.row;
    }
    // The coefficients, moved to where the blocks are.
    uint64_t masks[Shape::kWords + 1] = {};
    for (uint32_t word = 0; word < Shape::kWords; ++word) {
      const uint64_t coefficients = Shape::Coefficients(hash, word);
      masks[word] |= coefficients << row % 64;
      masks[word + 1] = coefficients >> 1 >> (63 - row % 64);
    }
    const uint8_t* block = BlockOf(row);
    uint32_t value = 0;
    for (uint32_t bit = 0; bit < (kBits == 0 ? value_bits : kBits); ++bit) {
      uint64_t sum = 0;
      for (uint32_t word = 0; word <= Shape::kWords; ++word) {
        sum ^=
            masks[word] & LoadElement<uint64_t>(block, word * value_bits + bit);
      }
      value |= Parity(sum) << bit;
    }
    return kBits <= 1 ? value
                      : static_cast<uint32_t>(LowBits(value, value_bits));
  }

  template <bool kWide>
  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(
        BlockOf(RibbonShape<kWide>::RowOf(Scale64(hash, first_starts).whole)));
  }

  struct Layer {
    uint32_t starts;
    uint32_t first_block;
    uint32_t first_bucket;
  };
  struct Bumped {
    uint64_t hash;
    uint32_t row;
  };

  Layer LayerAt(size_t i) const {
    return {LoadElement<uint32_t>(layers, 3 * i),
            LoadElement<uint32_t>(layers, 3 * i + 1),
            LoadElement<uint32_t>(layers, 3 * i + 2)};
  }

  BIJOU_INLINE const uint8_t* BlockOf(uint32_t row) const {
    return solution + size_t{row / 64} * value_bits * 8;
  }

  template <bool kWide>
  bool Holds(const fb::Ribbon& stored, Layer layer) const {
    using Shape = RibbonShape<kWide>;
    if (layer.starts == 0 || layer.starts > 0xf0000000) return false;
    const uint64_t blocks =
        uint64_t{layer.first_block} + Shape::BlocksFor(layer.starts);
    const uint64_t last_bucket = uint64_t{layer.first_bucket} +
                                 (layer.starts - 1) / Shape::kBucketStarts;
    return blocks <= UINT32_MAX / 64 &&
           (blocks * value_bits + kSpareWords) * 8 <=
               stored.solution()->size() &&
           last_bucket / 4 < stored.thresholds()->size() &&
           last_bucket <= UINT32_MAX;
  }

  template <bool kWide>
  BIJOU_INLINE bool IsBumped(uint32_t first_bucket, uint32_t start) const {
    using Shape = RibbonShape<kWide>;
    const uint32_t bucket = first_bucket + start / Shape::kBucketStarts;
    return start % Shape::kBucketStarts <
           Shape::Bumped(thresholds[bucket / 4] >> (bucket % 4 * 2) & 3U);
  }

  template <bool kWide>
  BIJOU_RARE_PATH Bumped Follow(uint64_t hash) const {
    for (uint32_t i = 1; i < layer_count; ++i) {
      const Layer layer = LayerAt(i);
      hash = NextHash(hash);
      const uint32_t start = Scale64(hash, layer.starts).whole;
      if (!IsBumped<kWide>(layer.first_bucket, start)) {
        return {hash,
                layer.first_block * 64 + RibbonShape<kWide>::RowOf(start)};
      }
    }
    return {hash, 0};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(solution, thresholds, layers, first_starts, layer_count, value_bits,
          is_wide);
  }

  const uint8_t* solution = nullptr;
  const uint8_t* thresholds = nullptr;
  const uint8_t* layers = nullptr;
  uint32_t first_starts = 0;
  uint32_t layer_count = 0;
  uint32_t value_bits = 0;
  bool is_wide = false;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_RIBBON_H_
