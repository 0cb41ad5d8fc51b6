// Packs a tuple of integers into one number, so that a lookup spells no digits.
//
// Each part gets as many bits as the asset's keys need for it. A tuple with a
// part that does not fit them cannot be a key.

#ifndef BIJOU_INTERNAL_LOOKUP_TUPLE_PACKING_H_
#define BIJOU_INTERNAL_LOOKUP_TUPLE_PACKING_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/joined_text.h"

namespace bijou::internal {

inline constexpr char kPartSeparator = '\t';

struct TuplePacking {
  static constexpr size_t kMaxParts = 4;
  // Added to the width of a part that may be negative.
  static constexpr uint32_t kSigned = 128;

  BIJOU_INLINE constexpr bool is_used() const { return widths != 0; }

  // Returns whether the parts are integers that fit.
  template <size_t kParts>
  BIJOU_INLINE bool Pack(const KeyPart (&parts)[kParts],
                         uint64_t& packed) const {
    if constexpr (kParts > kMaxParts) {
      return false;
    } else {
      uint64_t excess = 0;
      packed = 0;
      AddParts(parts, packed, excess);
      // The last test is that the keys have this many parts.
      return (excess == 0) & (uint64_t{widths} >> 8 * kParts == 0) &
             (widths >> 8 * (kParts - 1) != 0);
    }
  }

  // The same number from the tuple's text. Any other text gives some number
  // too, so the caller must still compare the texts.
  template <typename Text>
  BIJOU_RARE_PATH static uint64_t PackText(uint32_t all_widths, Text text) {
    const TuplePacking packing = {all_widths};
    uint64_t packed = 0;
    uint64_t excess = 0;
    size_t at = 0;
    for (size_t i = 0; i < kMaxParts && at < text.size(); ++i, ++at) {
      const bool is_negative = text[at] == '-';
      uint64_t number = 0;
      for (at += is_negative; at < text.size() && text[at] != kPartSeparator;
           ++at) {
        number = number * 10 + static_cast<uint8_t>(text[at]) % 16;
      }
      packing.Add(i, is_negative ? 0 - number : number, packed, excess);
    }
    return packed;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(widths);
  }

  // As Asset.tuple_widths in bijou.fbs.
  uint32_t widths = 0;

 private:
  template <size_t kFirst = 0, size_t kParts>
  BIJOU_INLINE void AddParts(const KeyPart (&parts)[kParts], uint64_t& packed,
                             uint64_t& excess) const {
    const KeyPart& part = parts[kFirst];
    // An unsigned 2^64 - 1 is not -1.
    excess |= part.kind == KeyPart::kText       ? 1
              : part.kind == KeyPart::kNegative ? 0
                                                : part.number >> 63;
    Add(kFirst, part.number, packed, excess);
    if constexpr (kFirst + 1 < kParts) {
      AddParts<kFirst + 1>(parts, packed, excess);
    }
  }

  // `excess` collects the bits that do not fit.
  BIJOU_INLINE void Add(size_t i, uint64_t number, uint64_t& packed,
                        uint64_t& excess) const {
    const uint32_t field = widths >> 8 * i;
    const uint32_t width = field % 64;
    number += uint64_t{field / kSigned % 2} << width >> 1;
    excess |= number >> width;
    packed = packed << width | number;
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_TUPLE_PACKING_H_
