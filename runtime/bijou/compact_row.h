// What the generated rows of a compact table are made of.
//
// Such a row is no block of memory, but a small handle that says where its
// fields are among the table's columns. Each accessor decodes one field. A
// handle refers to the asset's bytes only, so it may outlive its view.

#ifndef BIJOU_COMPACT_ROW_H_
#define BIJOU_COMPACT_ROW_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>
#include <type_traits>

#include "bijou/internal/compact/columns.h"
#include "bijou/internal/slot_iterator.h"

namespace bijou {

// The header that Bijou generates for a compact table specializes this with
// `kHash`, which an asset's row type must equal, and `kColumnCount`.
template <typename Row>
struct CompactRowType;

template <typename Element>
class CompactList;

// For generated headers and tools: where a row, or a value within one, lies.
// Each function reads the field whose columns start `offset` after `column`.
struct CompactPlace {
  template <typename T>
  BIJOU_INLINE T Scalar(uint32_t offset) const {
    if constexpr (std::is_enum_v<T>) {
      return static_cast<T>(Scalar<std::underlying_type_t<T>>(offset));
    } else if constexpr (std::is_floating_point_v<T>) {
      const auto bits =
          Scalar<std::conditional_t<sizeof(T) == 8, uint64_t, uint32_t>>(
              offset);
      T value;
      std::memcpy(&value, &bits, sizeof(value));
      return value;
    } else if constexpr (sizeof(T) == 8) {
      return static_cast<T>(uint64_t{Value(offset + 1)} << 32 | Value(offset));
    } else {
      return static_cast<T>(Value(offset));
    }
  }

  template <typename T>
  BIJOU_INLINE std::optional<T> OptionalScalar(uint32_t offset) const {
    if (IsAbsent(offset)) return std::nullopt;
    return Scalar<T>(offset);
  }

  // The data() of an absent string is null.
  BIJOU_INLINE std::string_view String(uint32_t offset) const {
    if (IsAbsent(offset)) return {};
    return columns.String(columns.Known(internal::Columns::kStringStarts),
                          Value(offset));
  }

  // A struct or a table that is always present.
  template <typename Row>
  BIJOU_INLINE Row Object(uint32_t offset) const {
    return Row(CompactPlace{columns, column + offset + 1, index});
  }

  template <typename Row>
  BIJOU_INLINE std::optional<Row> OptionalObject(uint32_t offset) const {
    if (Value(offset) == 0) return std::nullopt;
    return Object<Row>(offset);
  }

  template <typename Element>
  BIJOU_INLINE CompactList<Element> List(uint32_t offset) const {
    if (Value(offset) == 0) return {};
    const internal::Column starts = columns.Known(column + offset + 1);
    const uint32_t first = columns.Value(starts, index);
    const uint32_t end = columns.Value(starts, index + 1);
    return {{columns, column + offset + 2, first},
            end > first ? end - first : 0};
  }

  BIJOU_INLINE uint32_t Value(uint32_t offset) const {
    return columns.Value(columns.Known(column + offset), index);
  }

  BIJOU_INLINE bool IsAbsent(uint32_t offset) const {
    return columns.IsAbsent(columns.Known(column + offset), index);
  }

  internal::Columns columns;
  uint32_t column = 0;
  uint32_t index = 0;
};

// The elements of a vector or an array: scalars, string views or handles. Its
// iterators refer to it.
template <typename Element>
class CompactList {
 public:
  using Entry = Element;
  using Iterator = internal::SlotIterator<CompactList>;

  constexpr CompactList() = default;

  // For Bijou's own use.
  constexpr CompactList(const CompactPlace& first, uint32_t count)
      : first_(first), size_(count) {}

  // Tells an empty list from an absent one, which has no elements either.
  constexpr bool is_present() const { return first_.columns.bytes != nullptr; }

  constexpr size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

  // `i` must be below size().
  BIJOU_INLINE Element At(size_t i) const {
    BIJOU_ASSERT(i < size());
    const CompactPlace place = {first_.columns, first_.column,
                                first_.index + static_cast<uint32_t>(i)};
    if constexpr (std::is_same_v<Element, std::string_view>) {
      return place.String(0);
    } else if constexpr (std::is_class_v<Element>) {
      return Element(place);
    } else {
      return place.Scalar<Element>(0);
    }
  }
  BIJOU_INLINE Element operator[](size_t i) const { return At(i); }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size_); }

 private:
  CompactPlace first_;
  uint32_t size_ = 0;
};

}  // namespace bijou

#endif  // BIJOU_COMPACT_ROW_H_
