// Where a table's keys and rows lie, and the checks that they are sound.
//
// Rows lie in slot order, a fixed distance apart. That holds for FlatBuffers
// tables too, so a lookup never reads the vector of offsets to them.

#ifndef BIJOU_INTERNAL_TABLE_PARTS_H_
#define BIJOU_INTERNAL_TABLE_PARTS_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/key_store.h"
#include "bijou/key.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou::internal {

inline constexpr uint32_t kTableFingerprintBits = 8;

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

template <typename Row, typename IndexView>
struct TableParts {
  BIJOU_INLINE const uint8_t* RowAt(uint32_t slot) const {
    if constexpr (kIsStructRow<Row>) {
      return rows + slot * sizeof(Row);
    } else {
      return rows + size_t{slot} * row_stride;
    }
  }

  Status LoadContent(const Container& container) {
    const fb::TableContent* content =
        container.root().content_as_TableContent();
    if (content == nullptr) return Status::kWrongKind;
    const auto* listed = container.root().rows();
    if (listed == nullptr || listed->size() != scheme.count)
      return Status::kCorrupt;
    const bool are_tables = content->table_rows() != nullptr;
    rows = (are_tables ? content->table_rows() : listed)->data();
    row_stride = content->row_stride();
    if constexpr (!kIsAnyRow<Row>) {
      if (are_tables != IsTableRow<Row>() ||
          (!are_tables && row_stride != sizeof(Row)) ||
          !RowTypeFits(RowType<Row>::kFacts, *content->row_type())) {
        return Status::kWrongRowType;
      }
      if (scheme.count != 0 && !IsAligned(rows, alignof(Row)))
        return Status::kMisaligned;
    }
    if (const auto* stored = content->fingerprints()) {
      if (stored->size() != scheme.count) return Status::kCorrupt;
      fingerprints = stored->data();
    }
    const uint64_t rows_size = uint64_t{scheme.count} * row_stride;
    const bool sound = row_stride != 0 && container.Holds(rows, rows_size) &&
                       keys.Load(*content->keys(), scheme, rows, rows_size);
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    // A table takes at least 4 bytes, so this admits every honest file and
    // bounds the work on one whose rows share their children.
    flatbuffers::Verifier::Options limits;
    limits.max_tables = static_cast<uint32_t>(container.size() / 4);
    flatbuffers::Verifier verifier(container.begin(), container.size(), limits);
    if constexpr (IsTableRow<Row>()) {
      for (uint32_t slot = 0; slot < scheme.count; ++slot) {
        if (!reinterpret_cast<const Row*>(RowAt(slot))->Verify(verifier))
          return false;
      }
    }
    return keys.Verify(scheme.count, verifier);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, rows, fingerprints, keys, row_stride);
  }

  KeyScheme scheme;
  IndexView index;
  const uint8_t* rows = nullptr;
  const uint8_t* fingerprints = nullptr;
  KeyStore keys;
  uint32_t row_stride = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_TABLE_PARTS_H_
