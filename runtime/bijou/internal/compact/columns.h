// The columns of a compact table, read in place.
//
// A column is a sequence of 32-bit values, each stored as a code of a few bits.
// A value is its code plus a line, base + step * index, so a constant or a
// counter takes no bits at all. Where few different values lie far apart, that
// sum is an index into another column, the dictionary. docs/format.md has the
// bytes.
//
// No code is ever verified. Instead each read clamps its position, so damaged
// bytes give wrong values but never a read out of bounds.

#ifndef BIJOU_INTERNAL_COMPACT_COLUMNS_H_
#define BIJOU_INTERNAL_COMPACT_COLUMNS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

// What a column's descriptor says.
struct Column {
  static constexpr uint32_t kDescriptorSize = 12;
  static constexpr uint32_t kWidthBits = 63;
  static constexpr uint32_t kNullable = 128;

  static BIJOU_INLINE Column FromDescriptor(const uint8_t* descriptor) {
    const uint32_t bits = descriptor[8] & kWidthBits;
    return {Load<uint32_t>(descriptor),
            Load<uint32_t>(descriptor + 4),
            bits,
            static_cast<uint32_t>((uint64_t{1} << bits) - 1),
            descriptor[9],
            Load<uint16_t>(descriptor + 10),
            (descriptor[8] & kNullable) != 0};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(base, at, width, mask, step, dictionary, is_nullable);
  }

  uint32_t base = 0;
  uint32_t at = 0;  // Where its codes start, in bytes.
  uint32_t width = 0;
  uint32_t mask = 0;  // `width` ones.
  uint32_t step = 0;
  uint32_t dictionary = 0;  // A column's number, or 0 for none.
  bool is_nullable = false;
};

struct Columns {
  // The column of the strings' positions, and that of the row's first field.
  static constexpr uint32_t kStringStarts = 0;
  static constexpr uint32_t kFirstField = 1;
  // The zeros at the end, which let every read of a code be one 8-byte load.
  static constexpr uint32_t kPadding = 8;

  // Whether there is room for so many descriptors. Every other function needs
  // room for one.
  constexpr bool HasRoomFor(uint32_t count) const {
    return size >= uint64_t{count} * Column::kDescriptorSize + kPadding;
  }

  // The caller must know that HasRoomFor(number + 1).
  BIJOU_INLINE Column Known(uint32_t number) const {
    return Column::FromDescriptor(bytes +
                                  size_t{number} * Column::kDescriptorSize);
  }

  // For a number that came from the asset.
  BIJOU_INLINE Column Clamped(uint32_t number) const {
    return Column::FromDescriptor(
        bytes + AtMost(uint64_t{number} * Column::kDescriptorSize,
                       size - Column::kDescriptorSize));
  }

  BIJOU_INLINE uint32_t Code(const Column& column, uint32_t i) const {
    const uint64_t bit = uint64_t{i} * column.width;
    const uint8_t* word = bytes + AtMost(column.at + bit / 8, size - kPadding);
    return static_cast<uint32_t>(
        LowBits(Load<uint64_t>(word) >> bit % 8, column.width));
  }

  // The value, if the column has no dictionary.
  BIJOU_INLINE uint32_t Number(const Column& column, uint32_t i) const {
    return column.base + column.step * i + Code(column, i);
  }

  BIJOU_INLINE uint32_t Value(const Column& column, uint32_t i) const {
    const uint32_t number = Number(column, i);
    return column.dictionary == 0 ? number
                                  : Number(Clamped(column.dictionary), number);
  }

  BIJOU_INLINE bool IsAbsent(const Column& column, uint32_t i) const {
    return column.is_nullable && Code(column, i) == 0;
  }

  // `starts` is the column kStringStarts.
  BIJOU_INLINE std::string_view String(const Column& starts,
                                       uint32_t number) const {
    const size_t end = AtMost(Number(starts, number + 1) - 1, size);
    const size_t begin =
        AtMost(Number(starts, number), static_cast<uint32_t>(end));
    return {reinterpret_cast<const char*>(bytes + begin), end - begin};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bytes, size);
  }

  const uint8_t* bytes = nullptr;
  uint32_t size = 0;

 private:
  static BIJOU_INLINE size_t AtMost(uint64_t position, uint32_t last) {
    return static_cast<size_t>(position < last ? position : last);
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_COMPACT_COLUMNS_H_
