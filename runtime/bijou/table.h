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
               other.parts().keys,   other.parts().row_stride} {}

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
    if constexpr (internal::kIsIntegerKey<Key> ||
                  std::is_same_v<Key, HashedKey>) {
      return FindHashed(key, parts_.scheme.Hash(key));
    } else {
      return FindText(key);
    }
  }

  // Sets rows[i] to Find(keys[i]). Several times faster than a loop once the
  // table outgrows the cache, because the keys' memory reads overlap.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count, const Row** rows) const {
    if (!internal::kIsIntegerKey<Key> && parts_.keys.mostly_short) {
      FindBatchSized<internal::Sizes::k4To16>(*this, keys, count, rows);
    } else {
      FindBatchSized<internal::Sizes::k8To32>(*this, keys, count, rows);
    }
  }

  // The entry in a slot. Requires slot < size(). The order of the slots is
  // arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    const auto at = static_cast<uint32_t>(slot);
    if (key_type() == KeyType::kString) {
      return {{parts_.keys.TextAt(at), 0}, RowAt(at)};
    }
    return {{{}, parts_.keys.NumberAt(at)}, RowAt(at)};
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }

  // For Bijou's own use.
  constexpr const Parts& parts() const { return parts_; }

 private:
  BIJOU_INLINE const Row* RowAt(uint32_t slot) const {
    const void* row = parts_.RowAt(slot);
    BIJOU_ASSUME(row != nullptr);
    return static_cast<const Row*>(row);
  }

  // The usual sizes have paths of their own, on which the key is read once and
  // stays in registers.
  BIJOU_INLINE const Row* FindText(std::string_view key) const {
    using internal::Sizes;
    const internal::KeyScheme& scheme = parts_.scheme;
    if (parts_.keys.mostly_short) {
      if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k4To16>(key)))
        return FindSized<Sizes::k4To16>(key);
    } else if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k8To32>(key))) {
      return FindSized<Sizes::k8To32>(key);
    }
    return internal::kFavorSpeed ? FindAnyText(key)
                                 : FindHashed(key, scheme.Hash(key));
  }

  template <internal::Sizes kSizes>
  BIJOU_INLINE const Row* FindSized(std::string_view key) const {
    if (ignores_case()) {
      const internal::Text<kSizes> text(key, true);
      return FindHashed(text, internal::HashText(text, 0));
    }
    const internal::Text<kSizes> text(key, false);
    return FindHashed(text, internal::HashText(text, 0));
  }

  BIJOU_RARE_PATH const Row* FindAnyText(std::string_view key) const {
    return FindHashed(key, parts_.scheme.Hash(key));
  }

  template <typename Key>
  BIJOU_INLINE const Row* FindHashed(const Key& key, uint64_t hash) const {
    const uint32_t slot = parts_.index.Slot(hash);
    if (parts_.fingerprints != nullptr &&
        parts_.fingerprints[slot] != internal::QuickFingerprint(hash)) {
      return nullptr;
    }
    if constexpr (!internal::kIsIntegerKey<Key>) parts_.keys.PrefetchText(slot);
    return Holds(slot, key) ? RowAt(slot) : nullptr;
  }

  // `self` is a copy, which the stores to `rows` cannot alias.
  template <internal::Sizes kUsual, typename Key>
  static void FindBatchSized(const Table self, const Key* keys, size_t count,
                             const Row** rows) {
    const internal::KeyStore& store = self.parts_.keys;
    internal::FindInStages<kUsual>(
        self.parts_, keys, count, rows,
        [&](uint32_t slot) BIJOU_INLINE_LAMBDA {
          BIJOU_PREFETCH(self.RowAt(slot));
          BIJOU_PREFETCH(store.EntryAt(slot));
          if constexpr (!internal::kIsIntegerKey<Key>) store.PrefetchText(slot);
        },
        [&](const Key& key, uint64_t, uint32_t slot) BIJOU_INLINE_LAMBDA {
          return self.template Holds<kUsual>(slot, key) ? self.RowAt(slot)
                                                        : nullptr;
        });
  }

  template <internal::Sizes kUsual = internal::Sizes::k8To32, typename Key>
  BIJOU_INLINE bool Holds(uint32_t slot, const Key& key) const {
    if constexpr (internal::kIsIntegerKey<Key>) {
      return static_cast<uint64_t>(key) == parts_.keys.NumberAt(slot);
    } else if constexpr (std::is_same_v<Key, HashedKey>) {
      return Holds<kUsual>(slot, key.text());
    } else if constexpr (std::is_convertible_v<Key, std::string_view>) {
      return parts_.scheme.template Same<kUsual>(key, parts_.keys.TextAt(slot));
    } else {
      return key == parts_.keys.TextAt(slot);  // An internal::Text.
    }
  }

  Parts parts_;
};

}  // namespace bijou

#endif  // BIJOU_TABLE_H_
