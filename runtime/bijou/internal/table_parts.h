// Where a table's keys and rows lie, and the checks that they are sound.
//
// Rows lie in slot order, a fixed distance apart. That holds for FlatBuffers
// tables too, so a lookup never reads the vector of offsets to them.

#ifndef BIJOU_INTERNAL_TABLE_PARTS_H_
#define BIJOU_INTERNAL_TABLE_PARTS_H_

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/field_verifier.h"
#include "bijou/internal/lookup/key_lookup.h"
#include "bijou/key.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou::internal {

template <typename Row>
constexpr bool IsTableRow() {
  if constexpr (kIsAnyRow<Row>) {
    return false;
  } else {
    return std::is_base_of_v<flatbuffers::Table, Row>;
  }
}

template <typename Row>
inline constexpr bool kIsStructRow = !kIsAnyRow<Row> && !IsTableRow<Row>();

// The size of a struct row, or 0 if the rows are tables.
inline size_t StructSizeOf(const fb::TableContent& content) {
  return content.table_rows() == nullptr ? content.row_stride() : 0;
}

template <typename Row, typename IndexView>
struct TableParts : KeyLookup<IndexView> {
  using KeyLookup<IndexView>::scheme;

  BIJOU_INLINE size_t RowStride() const {
    if constexpr (kIsStructRow<Row>) {
      return sizeof(Row);
    } else {
      return row_stride;
    }
  }

  BIJOU_INLINE const uint8_t* RowAt(size_t slot) const {
    return rows + slot * RowStride();
  }

  Status LoadContent(const Container& container) {
    if (container.root().content_type() == fb::Content::CompactContent) {
      return Status::kWrongLayout;
    }
    const auto verified = container.ContentAs<fb::TableContent>();
    if (!verified.ok()) return verified.status();
    const fb::TableContent* content = *verified;
    const auto* listed = container.root().rows();
    if (listed == nullptr || listed->size() != scheme.count) {
      return Status::kCorrupt;
    }
    const auto* tables = content->table_rows();
    rows = (tables != nullptr ? tables : listed)->data();
    row_stride = content->row_stride();
    if constexpr (!kIsAnyRow<Row>) {
      if (StructSizeOf(*content) != (IsTableRow<Row>() ? 0 : sizeof(Row)) ||
          !RowTypeFits(RowType<Row>::kFacts, std::size(RowType<Row>::kFacts),
                       *content->row_type())) {
        return Status::kWrongRowType;
      }
      if (scheme.count != 0 && !IsAligned(rows, alignof(Row))) {
        return Status::kMisaligned;
      }
    }
    const uint64_t rows_size = uint64_t{scheme.count} * row_stride;
    const bool sound = row_stride != 0 && container.Holds(rows, rows_size) &&
                       this->LoadKeys(container, *content, rows, rows_size);
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    if constexpr (IsTableRow<Row>()) {
      flatbuffers::Verifier verifier =
          RowVerifier(container.begin(), container.size());
      for (uint32_t slot = 0; slot < scheme.count; ++slot) {
        if (!reinterpret_cast<const Row*>(RowAt(slot))->Verify(verifier)) {
          return false;
        }
      }
    }
    return this->keys.Verify(container, scheme);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const KeyLookup<IndexView>&>(*this), rows, row_stride);
  }

  const uint8_t* rows = nullptr;
  uint32_t row_stride = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_TABLE_PARTS_H_
