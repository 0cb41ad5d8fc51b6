// Where a table's keys and rows lie, and the checks that they are sound.
//
// Struct rows are an array, and table rows an array of offsets, in slot order.
// A table row with a string key starts with the offset of that key, which lies
// next to it. Other keys are in a KeyStore.

#ifndef BIJOU_INTERNAL_TABLE_PARTS_H_
#define BIJOU_INTERNAL_TABLE_PARTS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/key_store.h"
#include "bijou/internal/load.h"
#include "bijou/key.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou::internal {

inline constexpr uint32_t kTableFingerprintBits = 8;

// The key's offset follows the row's vtable offset.
inline constexpr size_t kKeyOffsetInRow = 4;

template <typename Row, typename IndexView>
struct TableParts {
  // The size of a struct row, or 0 for a table row. A constant if Row is known.
  BIJOU_INLINE size_t RowSize() const {
    if constexpr (kIsAnyRow<Row>) {
      return stored_row_size;
    } else {
      return std::is_base_of_v<flatbuffers::Table, Row> ? 0 : sizeof(Row);
    }
  }

  BIJOU_INLINE bool RowsAreTables() const { return RowSize() == 0; }

  // The slot's element of the row array.
  BIJOU_INLINE const uint8_t* ElementAt(uint32_t slot) const {
    return rows + slot * (RowsAreTables() ? sizeof(uint32_t) : RowSize());
  }

  BIJOU_INLINE const uint8_t* RowAt(uint32_t slot) const {
    return RowsAreTables() ? FollowOffset(ElementAt(slot)) : ElementAt(slot);
  }

  BIJOU_INLINE std::string_view TextAt(uint32_t slot) const {
    if (!RowsAreTables()) return keys.Text(slot);
    const uint8_t* key = FollowOffset(RowAt(slot) + kKeyOffsetInRow);
    return {reinterpret_cast<const char*>(key + sizeof(uint32_t)),
            LoadElement<uint32_t>(key, 0)};
  }

  bool KeysAreInRows() const {
    return RowsAreTables() && scheme.type == KeyType::kString;
  }

  Status LoadContent(const Container& container) {
    const fb::TableContent* content =
        container.root().content_as_TableContent();
    if (content == nullptr) return Status::kWrongKind;
    const auto* stored_rows = container.root().rows();
    if (stored_rows == nullptr || stored_rows->size() != scheme.count) {
      return Status::kCorrupt;
    }
    rows = stored_rows->data();
    stored_row_size = content->row_size();
    if constexpr (!kIsAnyRow<Row>) {
      if (stored_row_size != RowSize() ||
          !RowTypeFits(RowType<Row>::kFacts, *content->row_type())) {
        return Status::kWrongRowType;
      }
      if (scheme.count != 0 && !IsAligned(rows, alignof(Row))) {
        return Status::kMisaligned;
      }
    }
    if (const auto* stored = content->fingerprints()) {
      if (stored->size() != scheme.count) return Status::kCorrupt;
      fingerprints = stored->data();
    }
    const bool sound =
        container.Holds(rows, scheme.count,
                        RowsAreTables() ? sizeof(uint32_t) : RowSize()) &&
        (KeysAreInRows() || keys.Load(content->keys(), scheme));
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    if (!keys.Verify(scheme.count)) return false;
    if (!RowsAreTables()) return true;
    // A table takes at least 4 bytes, so this admits every honest file and
    // bounds the work on one whose rows share their children.
    flatbuffers::Verifier::Options limits;
    limits.max_tables = static_cast<uint32_t>(container.size() / 4);
    flatbuffers::Verifier verifier(container.begin(), container.size(), limits);
    for (uint32_t slot = 0; slot < scheme.count; ++slot) {
      if (verifier.VerifyOffset(ElementAt(slot), 0) == 0 ||
          !VerifyRow(RowAt(slot), verifier)) {
        return false;
      }
    }
    return true;
  }

  bool VerifyRow(const uint8_t* row, flatbuffers::Verifier& verifier) const {
    if (!verifier.VerifyTableStart(row) || !verifier.EndTable()) return false;
    if (KeysAreInRows() && (verifier.VerifyOffset(row, kKeyOffsetInRow) == 0 ||
                            !verifier.VerifyVectorOrString(
                                FollowOffset(row + kKeyOffsetInRow), 1))) {
      return false;
    }
    if constexpr (!kIsAnyRow<Row>) {
      if constexpr (std::is_base_of_v<flatbuffers::Table, Row>) {
        return reinterpret_cast<const Row*>(row)->Verify(verifier);
      }
    }
    return true;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, rows, fingerprints, keys, stored_row_size);
  }

  KeyScheme scheme;
  IndexView index;
  const uint8_t* rows = nullptr;
  const uint8_t* fingerprints = nullptr;
  KeyStore keys;
  uint32_t stored_row_size = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_TABLE_PARTS_H_
