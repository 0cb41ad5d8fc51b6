// fips: fingerprinting, as in BBHash and FMPH.
//
// Each level has gamma bits for each key that reaches it. A key that has its
// bit to itself sets it, and the others go on to the next level. A key's slot
// is the rank of its bit.
//
// After Müller, Sanders, Schulze and Zhou, "Retrieval and Perfect Hashing Using
// Fingerprinting", 2014, and FiPS in Lehmann, "Fast and Space-Efficient Perfect
// Hashing", 2024. FiPS sorts the keys again for each level. Here the high bits
// of the hash pick a group of lines on every level, so one sort serves them
// all.

#ifndef BIJOU_INDEXES_FIPS_H_
#define BIJOU_INDEXES_FIPS_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/load.h"
#include "bijou/internal/ranked_lines.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct Fips {
  using Stored = fb::Fips;
  using Lines = internal::RankedLines<1>;

  static constexpr uint32_t kMaxLevels = 128;
  static constexpr uint32_t kMaxGroupBits = 24;

  struct Bit {
    uint32_t line;
    uint32_t field;
  };

  // A level's fingerprint follows from the one before, and the first from the
  // hash.
  static BIJOU_INLINE constexpr uint64_t NextFingerprint(uint64_t previous) {
    return previous * 0xd1342543de82ef95;
  }

  static BIJOU_INLINE constexpr Bit BitInGroup(uint64_t fingerprint,
                                               uint32_t lines) {
    const uint64_t scaled = (fingerprint >> 32) * lines;
    return {
        static_cast<uint32_t>(scaled >> 32),
        internal::Scale32(static_cast<uint32_t>(scaled), Lines::kLineFields)};
  }

  // The group on the first level. Each next level halves it.
  static BIJOU_INLINE constexpr uint32_t FirstGroup(uint64_t hash,
                                                    uint32_t bits) {
    return static_cast<uint32_t>(hash >> 40) >> (kMaxGroupBits - bits);
  }

  bool Load(const Stored& stored, uint32_t slots) {
    levels = stored.levels()->Data();
    level_count = stored.levels()->size();
    group_bits = stored.group_bits();
    slot_count = slots;
    return level_count != 0 && level_count <= kMaxLevels &&
           group_bits <= kMaxGroupBits && bits.Load(*stored.bits());
  }

  bool Verify() const {
    for (uint32_t level = 0; level < level_count; ++level) {
      const uint64_t groups =
          level < group_bits ? 1U << (group_bits - level) : 1;
      if (LinesPerGroup(level) == 0 ||
          FirstLine(level) + groups * LinesPerGroup(level) > bits.line_count) {
        return false;
      }
    }
    return bits.Verify(slot_count);
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    BIJOU_PREFETCH(bits.LineAt(
        BitOn(0, FirstGroup(hash, group_bits), NextFingerprint(hash)).line));
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    uint32_t group = FirstGroup(hash, group_bits);
    uint64_t fingerprint = NextFingerprint(hash);
    Bit bit = BitOn(0, group, fingerprint);
    // The test is a coin toss, so the next level is fetched before it.
    for (uint32_t level = 1; level < level_count; ++level) {
      const Bit next =
          BitOn(level, group /= 2, fingerprint = NextFingerprint(fingerprint));
      BIJOU_PREFETCH(bits.LineAt(next.line));
      if (bits.Get(bit.line, bit.field) != 0) break;
      bit = next;
    }
    const uint32_t rank = bits.Rank(bit.line, bit.field);
    // An unknown key may end after the last set bit.
    return rank < slot_count ? rank : 0;
  }

  BIJOU_INLINE uint32_t FirstLine(size_t level) const {
    return internal::LoadElement<uint32_t>(levels, 2 * level);
  }
  BIJOU_INLINE uint32_t LinesPerGroup(size_t level) const {
    return internal::LoadElement<uint32_t>(levels, 2 * level + 1);
  }

  BIJOU_INLINE Bit BitOn(uint32_t level, uint32_t group,
                         uint64_t fingerprint) const {
    const Bit bit = BitInGroup(fingerprint, LinesPerGroup(level));
    return {FirstLine(level) + group * LinesPerGroup(level) + bit.line,
            bit.field};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bits, levels, level_count, group_bits, slot_count);
  }

  Lines bits;
  const uint8_t* levels = nullptr;
  uint32_t level_count = 0;
  uint32_t group_bits = 0;
  uint32_t slot_count = 0;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_FIPS_H_
