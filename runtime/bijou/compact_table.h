// Reads a table that was compiled with --layout compact or --drop-keys.
//
//   const auto items = bijou::CompactTable<CompactItem>::Open(bytes);
//   if (!items.ok()) return Log(items.message());
//   if (const auto item = items->Find("Sword")) Hit(item->damage());

#ifndef BIJOU_COMPACT_TABLE_H_
#define BIJOU_COMPACT_TABLE_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <optional>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/compact_row.h"
#include "bijou/internal/compact/parts.h"
#include "bijou/internal/lookup/slot_queries.h"
#include "bijou/internal/ordered.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {

// See internal/view.h for Open, size and the other members of every view,
// internal/lookup/slot_queries.h for Contains and FindSlot, and
// internal/ordered.h for Range and WithPrefix.
//
// A non-owning view, cheap to copy and safe to share between threads. `Row` is
// the handle that the table's generated header declares. `IndexView` names the
// one construction to link, or AnyIndex for all.
template <typename Row, typename IndexView = AnyIndex,
          internal::KeyStorage kStorage = internal::KeyStorage::kStored>
class CompactTable
    : public internal::AssetView<
          CompactTable<Row, IndexView, kStorage>,
          internal::CompactParts<Row, IndexView, kStorage>>,
      public internal::SlotQueries<CompactTable<Row, IndexView, kStorage>>,
      public internal::OrderedQueries<CompactTable<Row, IndexView, kStorage>> {
  using Base =
      internal::AssetView<CompactTable,
                          internal::CompactParts<Row, IndexView, kStorage>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;
  using Iterator = internal::SlotIterator<CompactTable>;

  struct Entry {
    StoredKey key;  // Empty for a tuple; see KeyPartAt.
    Row row;
  };

  constexpr CompactTable() = default;

  // Lets a linked-in table stand wherever an opened one can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr CompactTable(  // NOLINT(google-explicit-constructor)
      const CompactTable<Row, Other, kStorage>& other)
      : Base(Parts{other.parts().template Widened<IndexView>()}) {}

  // Returns the key's row, or nothing. A key of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE std::optional<Row> Find(const Key& key) const {
    const internal::Match match = parts().Find(key);
    if (!match.found()) return std::nullopt;
    return Row(parts().PlaceOf(match.slot));
  }

  // Sets rows[i] to Find(keys[i]).
  template <typename Key>
  void FindBatch(const Key* keys, size_t count,
                 std::optional<Row>* rows) const {
    for (size_t i = 0; i < count; ++i) rows[i] = Find(keys[i]);
  }

  // Whether Range and WithPrefix work. They need lemonhash, and stored keys
  // that are not tuples.
  constexpr bool is_ordered() const {
    return Base::is_ordered() && parts().has_keys() &&
           !parts().keys.are_tuples();
  }

  // The entry in a slot, which must be below size(). Unless is_ordered(), the
  // order of the slots is arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    static_assert(kStorage != internal::KeyStorage::kDropped,
                  "a table without keys cannot list its entries");
    BIJOU_ASSERT(slot < size());
    const Row row(parts().PlaceOf(slot));
    return {parts().KeyAt(static_cast<uint32_t>(slot)), row};
  }

  // One part of the tuple in a slot, counting from 0. Empty if there is no such
  // part.
  StoredKey KeyPartAt(size_t slot, size_t part) const {
    static_assert(kStorage != internal::KeyStorage::kDropped,
                  "the keys were dropped");
    BIJOU_ASSERT(slot < size());
    StoredKey found;
    parts().keys.ForEachPart(parts().columns, static_cast<uint32_t>(slot),
                             [&](const StoredKey& stored, KeyType) {
                               if (part == 0) found = stored;
                               return part-- != 0;
                             });
    return found;
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }
};

// A table that was compiled with --drop-keys. An unknown key finds some other
// key's row, except that b fingerprint bits turn away all but one in 2^b. Keys
// with equal rows may share a slot.
template <typename Row, typename IndexView = AnyIndex>
using KeylessTable =
    CompactTable<Row, IndexView, internal::KeyStorage::kDropped>;

namespace internal {

template <typename Row, typename Old, KeyStorage kStorage, typename IndexView>
struct WithIndex<CompactTable<Row, Old, kStorage>, IndexView> {
  using Type = CompactTable<Row, IndexView, kStorage>;
};

// Opens any compact table, for tools that read its rows by reflection.
using AnyCompactTable =
    CompactTable<CompactPlace, AnyIndex, KeyStorage::kEither>;

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_COMPACT_TABLE_H_
