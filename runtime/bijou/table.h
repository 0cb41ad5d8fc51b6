// Reads a `table` asset, which maps keys to FlatBuffers rows.
//
//   bijou::Result<bijou::Table<Item>> items = bijou::Table<Item>::Open(bytes);
//   if (!items.ok()) return Log(items.message());
//   if (const Item* item = items->Find("Sword")) Hit(item->damage());

#ifndef BIJOU_TABLE_H_
#define BIJOU_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/batch.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/table_parts.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou {

// A non-owning view, cheap to copy and safe to share between threads. `Row` is
// a table or struct that flatc generated. `IndexView` names the one
// construction to link, or AnyIndex for all.
template <typename Row, typename IndexView = AnyIndex>
class Table {
 public:
  using Parts = internal::TableParts<Row, IndexView>;
  using Iterator = internal::SlotIterator<Table>;

  struct Entry {
    StoredKey key;
    const Row* row;
  };

  // A table without rows.
  constexpr Table() = default;

  // For generated headers.
  constexpr explicit Table(const Parts& parts) : parts_(parts) {}

  // Lets a linked-in table stand wherever an opened one can.
  template <typename Other, typename Self = IndexView,
            typename = std::enable_if_t<std::is_same_v<Self, AnyIndex>>>
  constexpr Table(  // NOLINT(google-explicit-constructor)
      const Table<Row, Other>& other)
      : parts_{other.parts().scheme, AnyIndex(other.parts().index),
               other.parts().rows,   other.parts().fingerprints,
               other.parts().keys,   other.parts().stored_row_size} {}

  // Checks the whole asset. After success no call on the table or its rows
  // reads out of bounds or loops without end, whatever the bytes were.
  static Result<Table> Open(Bytes bytes) {
    return internal::OpenView<Table, internal::Trust::kVerify>(bytes);
  }

  // Takes constant time. Only for bytes that are known to be intact.
  static Result<Table> OpenTrusted(Bytes bytes) {
    return internal::OpenView<Table, internal::Trust::kTrusted>(bytes);
  }

  constexpr size_t size() const { return parts_.scheme.count; }
  constexpr bool empty() const { return size() == 0; }
  constexpr KeyType key_type() const { return parts_.scheme.type; }
  constexpr bool ignores_case() const { return parts_.scheme.ignore_case; }

  // Returns the key's row, or null. A key of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE const Row* Find(const Key& key) const {
    if (!parts_.scheme.template CanHold<Key>()) return nullptr;
    const auto canonical = internal::Canonical(key);
    const uint64_t hash = parts_.scheme.Hash(canonical);
    const uint32_t slot = parts_.index.Slot(hash);
    return MayHold(slot, hash) && Holds(slot, canonical) ? RowAt(slot)
                                                         : nullptr;
  }

  // Sets rows[i] to Find(keys[i]). Several times faster than a loop once the
  // table outgrows the cache, because the keys' memory reads overlap.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count, const Row** rows) const {
    internal::ForEachBatch(
        parts_, keys, count, rows,
        [this](uint32_t slot) { PrefetchArrays<Key>(slot); },
        [this](const internal::Batch& batch, const Key* group,
               const Row** out) {
          for (size_t i = 0; i < batch.size; ++i) {
            PrefetchTargets<Key>(batch.slots[i]);
          }
          for (size_t i = 0; i < batch.size; ++i) {
            const uint32_t slot = batch.slots[i];
            out[i] = Holds(slot, internal::Canonical(group[i])) ? RowAt(slot)
                                                                : nullptr;
          }
        });
  }

  // The entry in a slot. Requires slot < size(). The order of the slots is
  // arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    const auto at = static_cast<uint32_t>(slot);
    if (key_type() == KeyType::kString) {
      return {{parts_.TextAt(at), 0}, RowAt(at)};
    }
    return {{{}, parts_.keys.Number(at)}, RowAt(at)};
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }

  // For Bijou's own use.
  constexpr const Parts& parts() const { return parts_; }

 private:
  BIJOU_INLINE const Row* RowAt(uint32_t slot) const {
    return static_cast<const Row*>(
        static_cast<const void*>(parts_.RowAt(slot)));
  }

  BIJOU_INLINE bool MayHold(uint32_t slot, uint64_t hash) const {
    return parts_.fingerprints == nullptr ||
           parts_.fingerprints[slot] ==
               internal::Fingerprint(hash, internal::kTableFingerprintBits);
  }

  BIJOU_INLINE bool Holds(uint32_t slot, uint64_t number) const {
    return parts_.keys.Number(slot) == number;
  }
  BIJOU_INLINE bool Holds(uint32_t slot, std::string_view text) const {
    return internal::SameText(text, parts_.TextAt(slot), ignores_case());
  }
  BIJOU_INLINE bool Holds(uint32_t slot, const HashedKey& key) const {
    return Holds(slot, key.text());
  }

  // Prefetches the slot's elements of the key and row arrays.
  template <typename Key>
  BIJOU_INLINE void PrefetchArrays(uint32_t slot) const {
    BIJOU_PREFETCH(parts_.ElementAt(slot));
    if (internal::kIsIntegerKey<Key> || !parts_.RowsAreTables()) {
      BIJOU_PREFETCH(parts_.keys.AddressOf(slot));
    }
  }

  // Prefetches what those elements point to.
  template <typename Key>
  BIJOU_INLINE void PrefetchTargets(uint32_t slot) const {
    if (parts_.RowsAreTables()) {
      BIJOU_PREFETCH(parts_.RowAt(slot));
    } else if (!internal::kIsIntegerKey<Key>) {
      BIJOU_PREFETCH(parts_.keys.text + parts_.keys.TextOffset(slot));
    }
  }

  Parts parts_;
};

}  // namespace bijou

#endif  // BIJOU_TABLE_H_
