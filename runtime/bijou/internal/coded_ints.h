// A matrix of integers in one of five encodings, read in place.
//
// Neighbouring columns form a band, which has its own width. Each integer has
// that many bits in `low`, where the rows lie back to back.
//
//   Compact     those bits are the integer.
//   Dictionary  they are its place among the distinct integers.
//   Rice        they are its low bits, and the rest is in unary in `high`.
//   EliasFano   the same, of the running sum along the band's part of the row.
//   ExpGolomb   `high` has only the length of the rest, and `middle` its bits.

#ifndef BIJOU_INTERNAL_CODED_INTS_H_
#define BIJOU_INTERNAL_CODED_INTS_H_

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/select_bits.h"

namespace bijou::internal {

struct CodedInts {
  static constexpr uint32_t kMaxWidth = 28;

  static constexpr bool HasHighPart(fb::Encoding kind) {
    return kind >= fb::Encoding::EliasFano;
  }

  // Checks the sizes, in constant time.
  bool Load(const fb::CodedInts& stored, uint32_t rows) {
    encoding = stored.encoding();
    bands = stored.bands()->Data();
    band_count = stored.bands()->size();
    row_bits = stored.row_bits();
    low = stored.low()->data();
    row_count = rows;
    column_count = stored.column_count();
    const uint64_t count = uint64_t{rows} * column_count;
    if (encoding > fb::Encoding::MAX || band_count == 0 ||
        count >= UINT32_MAX ||
        stored.low()->size() < PackedInts::BytesFor(rows, row_bits)) {
      return false;
    }
    if (encoding == fb::Encoding::Dictionary) {
      dictionary_size = stored.dictionary_size();
      return stored.dictionary() != nullptr && dictionary_size != 0 &&
             dictionary.Load(*stored.dictionary(), dictionary_size);
    }
    if (!HasHighPart(encoding)) return true;
    // `high` starts with a set bit, so that each run of zeros follows one.
    if (stored.high() == nullptr ||
        !high.Load(*stored.high(), static_cast<uint32_t>(count + 1))) {
      return false;
    }
    if (encoding != fb::Encoding::ExpGolomb) return true;
    middle = stored.middle() == nullptr ? nullptr : stored.middle()->data();
    return middle != nullptr && uint64_t{stored.middle()->size()} +
                                        (count + 1) / 8 +
                                        SelectBits::kPadding >=
                                    uint64_t{high.size} + 8;
  }

  // Whether Get stays in bounds.
  bool Verify() const {
    for (uint32_t i = 0; i < band_count; ++i) {
      const fb::Band& band = BandAt(i);
      const uint32_t columns = band.column_count();
      if (columns == 0 || band.first_column() + columns > column_count ||
          band.width() > kMaxWidth ||
          uint64_t{band.first_bit()} + columns * band.width() > row_bits) {
        return false;
      }
    }
    return !HasHighPart(encoding) ||
           high.Verify(row_count * column_count + 1,
                       [](uint32_t, uint64_t) { return true; });
  }

  BIJOU_INLINE const fb::Band& BandAt(size_t i) const {
    const void* first = bands;
    return static_cast<const fb::Band*>(first)[i];
  }

  // Here and below, `column` counts from the band's first.
  BIJOU_INLINE void Prefetch(uint32_t row, const fb::Band& band,
                             uint32_t column) const {
    BIJOU_PREFETCH(low + PositionOf(row, band, column) / 8);
    if (HasHighPart(encoding)) {
      BIJOU_PREFETCH(high.bytes + high.Sample(IndexOf(row, band, column)) / 8);
    }
  }

  BIJOU_INLINE uint32_t LowPart(uint32_t row, const fb::Band& band,
                                uint32_t column) const {
    return static_cast<uint32_t>(
        LowBits(LoadBits(low, PositionOf(row, band, column)), band.width()));
  }

  BIJOU_INLINE uint32_t Get(uint32_t row, const fb::Band& band,
                            uint32_t column) const {
    const uint64_t position = PositionOf(row, band, column);
    const uint32_t width = band.width();
    uint64_t value = LowPart(row, band, column);
    if (encoding == fb::Encoding::Compact) return static_cast<uint32_t>(value);
    if (encoding == fb::Encoding::Dictionary) {
      return dictionary[value < dictionary_size ? static_cast<uint32_t>(value)
                                                : 0];
    }
    const uint32_t i = IndexOf(row, band, column);
    const uint64_t after_previous = high.Select(i) + 1;
    uint64_t rest = ZerosFrom(high.bytes, after_previous);
    if (encoding == fb::Encoding::EliasFano) {
      const uint32_t before = column == 0 ? 0 : width;
      value -= LowBits(LoadBits(low, position - before), before);
    } else if (encoding == fb::Encoding::ExpGolomb) {
      const auto length = static_cast<uint32_t>(rest % 32);
      rest = LowBits(~uint64_t{0}, length) +
             LowBits(LoadBits(middle, after_previous - 1 - i), length);
    }
    return static_cast<uint32_t>((rest << width) + value);
  }

  BIJOU_INLINE uint64_t PositionOf(uint32_t row, const fb::Band& band,
                                   uint32_t column) const {
    return uint64_t{row} * row_bits +
           (band.first_bit() + column * band.width());
  }

  BIJOU_INLINE uint32_t IndexOf(uint32_t row, const fb::Band& band,
                                uint32_t column) const {
    return row * column_count + band.first_column() + column;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bands, low, middle, high, dictionary, dictionary_size, row_bits,
          row_count, column_count, band_count, encoding);
  }

  const uint8_t* bands = nullptr;
  const uint8_t* low = nullptr;
  const uint8_t* middle = nullptr;
  SelectBits high;
  PackedInts dictionary;
  uint32_t dictionary_size = 0;
  uint32_t row_bits = 0;
  uint32_t row_count = 0;
  uint32_t column_count = 0;
  uint32_t band_count = 0;
  fb::Encoding encoding = fb::Encoding::Compact;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CODED_INTS_H_
