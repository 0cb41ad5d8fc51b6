// Reads a `table` asset, which maps keys to FlatBuffers rows.
//
//   bijou::Result<bijou::Table<Item>> items = bijou::Table<Item>::Open(bytes);
//   if (!items.ok()) return Log(items.message());
//   if (const Item* item = items->Find("Sword")) Hit(item->damage());

#ifndef BIJOU_TABLE_H_
#define BIJOU_TABLE_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/lookup/slot_queries.h"
#include "bijou/internal/ordered.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/table_parts.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou {

// See internal/view.h for Open, size and the other members of every view,
// internal/lookup/slot_queries.h for Contains and FindSlot, and
// internal/ordered.h for Range and WithPrefix.
//
// A non-owning view, cheap to copy and safe to share between threads. `Row` is
// a table or struct that flatc generated. `IndexView` names the one
// construction to link, an IndexAmong of several, or
// AnyIndex for all.
template <typename Row, typename IndexView = AnyIndex>
class Table : public internal::AssetView<Table<Row, IndexView>,
                                         internal::TableParts<Row, IndexView>>,
              public internal::SlotQueries<Table<Row, IndexView>>,
              public internal::OrderedQueries<Table<Row, IndexView>> {
  using Base = internal::AssetView<Table, internal::TableParts<Row, IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;
  using Iterator = internal::SlotIterator<Table>;

  struct Entry {
    StoredKey key;
    const Row* row;
  };

  constexpr Table() = default;

  // Lets a linked-in table stand wherever an opened one can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr Table(  // NOLINT(google-explicit-constructor)
      const Table<Row, Other>& other)
      : Base(Parts{other.parts().template Widened<IndexView>(),
                   other.parts().rows, other.parts().row_stride}) {}

  // Returns the key's row, or null. A key of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE const Row* Find(const Key& key) const {
    const internal::Match match = parts().Find(key);
    return match.found() ? RowAt(match.slot) : nullptr;
  }

  // Returns the key's row, or else `fallback`. It takes no branch on which, so
  // it is the quicker call where hits and misses are mixed.
  template <typename Key>
  BIJOU_INLINE const Row* FindOr(const Key& key, const Row* fallback) const {
    return internal::EntryOr(
        parts().template Find<internal::OnMiss::kCarryOn>(key), parts().rows,
        parts().RowStride(), fallback);
  }
  template <typename Key, typename Self = Row>
  BIJOU_INLINE const Self& FindOr(
      const Key& key, const internal::Exactly<Self>& fallback) const {
    return *FindOr(key, &fallback);
  }

  // Sets rows[i] to Find(keys[i]). Several times faster than a loop once the
  // table outgrows the cache, because the keys' memory reads overlap.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count, const Row** rows) const {
    const Parts copy = parts();
    copy.FindBatch(keys, count, rows, RowsOf{copy});
  }

  // The entry in a slot, which must be below size(). Unless is_ordered(), the
  // order of the slots is arbitrary, and changes when the keys do.
  Entry At(size_t slot) const {
    BIJOU_ASSERT(slot < size());
    const auto at = static_cast<uint32_t>(slot);
    return {parts().KeyAt(at), RowAt(at)};
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size()); }

 private:
  struct RowsOf {
    BIJOU_INLINE void Prefetch(uint32_t slot) const {
      BIJOU_PREFETCH(table.RowAt(slot));
    }
    BIJOU_INLINE const Row* operator()(const internal::Match& match) const {
      return internal::EntryOrNull<Row>(match, table.rows, table.RowStride());
    }

    const Parts& table;
  };

  BIJOU_INLINE const Row* RowAt(size_t slot) const {
    const void* row = parts().RowAt(slot);
    BIJOU_ASSUME(row != nullptr);
    return static_cast<const Row*>(row);
  }
};

}  // namespace bijou

#endif  // BIJOU_TABLE_H_
