// Fields of one or two bits, interleaved with how many before them are not 0,
// so that reading a field and its rank touches one cache line.

#ifndef BIJOU_INTERNAL_RANKED_LINES_H_
#define BIJOU_INTERNAL_RANKED_LINES_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

template <uint32_t kFieldBits>
struct RankedLines {
  static constexpr size_t kLineSize = 32;
  static constexpr size_t kRankOffset = 30;
  static constexpr uint32_t kLineFields = 8 * kRankOffset / kFieldBits;
  static constexpr uint32_t kGroupLines = 256;

  // How many of a line's first `fields` are not 0.
  static BIJOU_INLINE uint32_t CountBefore(const uint8_t* line,
                                           uint32_t fields) {
    const auto marks = [line](size_t word) BIJOU_INLINE_LAMBDA {
      const auto bits = internal::Load<uint64_t>(line + 8 * word);
      return kFieldBits == 1 ? bits : (bits | bits >> 1) & 0x5555555555555555;
    };
    const uint32_t last = fields * kFieldBits / 64;
    uint32_t count = CountOnes(LowBits(marks(last), fields * kFieldBits % 64));
    for (uint32_t word = 0; word < 3; ++word) {
      count += CountOnes(marks(word)) & (0U - (word < last));
    }
    return count;
  }

  // Checks the sizes, in constant time.
  bool Load(const fb::RankedLines& stored) {
    lines = stored.lines()->data();
    line_count = stored.lines()->size() / kLineSize;
    group_ranks = stored.group_ranks()->Data();
    return stored.group_ranks()->size() ==
           (line_count + kGroupLines - 1) / kGroupLines;
  }

  // Whether the ranks are right, and `total` fields are not 0.
  bool Verify(uint32_t total) const {
    uint64_t rank = 0;
    for (uint32_t line = 0; line < line_count; ++line) {
      if (Rank(line, 0) != rank) return false;
      rank += CountBefore(LineAt(line), kLineFields);
    }
    return rank == total;
  }

  BIJOU_INLINE const uint8_t* LineAt(uint32_t line) const {
    return lines + size_t{line} * kLineSize;
  }

  // These require line < line_count and field < kLineFields.
  BIJOU_INLINE uint32_t Get(uint32_t line, uint32_t field) const {
    const uint32_t bit = field * kFieldBits;
    return LineAt(line)[bit / 8] >> bit % 8 & ((1U << kFieldBits) - 1);
  }
  BIJOU_INLINE uint32_t Rank(uint32_t line, uint32_t field) const {
    return LoadElement<uint32_t>(group_ranks, line / kGroupLines) +
           LoadElement<uint16_t>(LineAt(line) + kRankOffset, 0) +
           CountBefore(LineAt(line), field);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(lines, group_ranks, line_count);
  }

  const uint8_t* lines = nullptr;
  const uint8_t* group_ranks = nullptr;
  uint32_t line_count = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_RANKED_LINES_H_
