// Finds a table's rows by a field other than the key.
//
//   for (const Item* item : kItemsByRarity.Find(Rarity_Rare)) Offer(item);

#ifndef BIJOU_SECONDARY_INDEX_H_
#define BIJOU_SECONDARY_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/container.h"
#include "bijou/internal/lookup/key_lookup.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/view.h"
#include "bijou/status.h"
#include "bijou/table.h"

namespace bijou {
namespace internal {

// For each key, a list of slots of the table.
struct RowLists {
  // Checks the sizes, in constant time.
  bool Load(const fb::RowListsContent& stored, uint32_t lists) {
    row_slot_count = stored.row_slot_count();
    return row_slots.Load(*stored.row_slots(), row_slot_count) &&
           (stored.starts() == nullptr ||
            starts.Load(*stored.starts(), lists + 1));
  }

  bool Verify(uint32_t lists, uint32_t row_count) const {
    // Entries that take no bits are all alike, however many they claim to be.
    if (row_slots.width == 0 && row_slot_count > lists) return false;
    for (uint32_t i = 0; i < lists; ++i) {
      if (Start(i) > Start(i + 1)) return false;
    }
    for (uint32_t i = 0; i < row_slot_count; ++i) {
      if (row_slots[i] >= row_count) return false;
    }
    return Start(lists) == row_slot_count;
  }

  uint32_t Start(uint32_t list) const {
    return starts.bytes == nullptr ? list : starts[list];
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(starts, row_slots, row_slot_count);
  }

  PackedInts starts;
  PackedInts row_slots;
  uint32_t row_slot_count = 0;
};

template <typename IndexView>
struct SecondaryParts : KeyLookup<IndexView> {
  using KeyLookup<IndexView>::scheme;

  template <typename TableParts>
  void UseRowsOf(const TableParts& table) {
    rows = table.rows;
    row_stride = table.row_stride;
    row_count = table.scheme.count;
  }

  Status LoadContent(const Container& container) {
    const auto* content = *container.ContentAs<fb::RowListsContent>();
    const bool sound = content != nullptr &&
                       this->LoadKeys(container, *content, nullptr, 0) &&
                       lists.Load(*content, scheme.count);
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    return this->keys.Verify(container, scheme) &&
           lists.Verify(scheme.count, row_count);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const KeyLookup<IndexView>&>(*this), lists, rows,
          row_stride, row_count);
  }

  RowLists lists;
  // Those of the table, which are set before the rest is loaded.
  const uint8_t* rows = nullptr;
  uint32_t row_stride = 0;
  uint32_t row_count = 0;
};

// The table of a secondary index, which never uses the table's own index, and
// so need not link its construction.
template <typename Row>
struct IndexedRows : TableParts<Row, Pilot8> {
  Status LoadIndex(const Container&) { return Status::kOk; }
  bool VerifyIndex() const { return true; }
};

// Loads a secondary index, once `parts` knows its table's rows.
template <Trust kTrust, typename Parts>
Status LoadSecondary(const fb::SecondaryIndex& stored, Parts& parts,
                     KeyShape wanted = KeyShape::kAny) {
  const Status status = OpenParts<kTrust>(
      {stored.asset()->data(), stored.asset()->size()}, parts, wanted);
  return status == Status::kOk || status == Status::kWrongIndex ||
                 status == Status::kNewerFormat ||
                 status == Status::kWrongKeyType
             ? status
             : Status::kCorrupt;
}

// Loads the index on `field`, from the bytes of a table of `Row`.
template <typename Row, Trust kTrust, typename Parts>
Status OpenSecondaryParts(Bytes bytes, std::string_view field, Parts& parts,
                          KeyShape wanted) {
  IndexedRows<Row> table;
  const Status status = OpenParts<kTrust>(bytes, table);
  if (status != Status::kOk) return status;
  const auto* all = fb::GetAsset(bytes.data())
                        ->content_as_TableContent()
                        ->secondary_indexes();
  if (all == nullptr) return Status::kFieldNotIndexed;
  parts.UseRowsOf(table);
  for (const fb::SecondaryIndex* stored : *all) {
    const std::string_view name(stored->field()->c_str(),
                                stored->field()->size());
    if (name == field) return LoadSecondary<kTrust>(*stored, parts, wanted);
  }
  return Status::kFieldNotIndexed;
}

template <typename View, typename Row, Trust kTrust>
Result<View> OpenSecondary(Bytes bytes, std::string_view field,
                           KeyShape wanted = KeyShape::kAny) {
  typename View::Parts parts;
  const Status status =
      OpenSecondaryParts<Row, kTrust>(bytes, field, parts, wanted);
  if (status != Status::kOk) return status;
  return View(parts);
}

}  // namespace internal

// The rows that share a value, in the order of their source. It refers to the
// asset's bytes only, and its iterators refer to it.
template <typename Row>
class Rows {
 public:
  using Entry = const Row*;
  using Iterator = internal::SlotIterator<Rows>;

  constexpr Rows() = default;

  // For Bijou's own use.
  template <typename Parts>
  Rows(const Parts& parts, uint32_t list)
      : row_slots_(parts.lists.row_slots),
        rows_(parts.rows),
        row_stride_(parts.row_stride),
        first_(parts.lists.Start(list)),
        size_(parts.lists.Start(list + 1) - first_) {}

  constexpr size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

  // `i` must be below size().
  const Row* At(size_t i) const {
    BIJOU_ASSERT(i < size());
    const size_t slot = row_slots_[first_ + static_cast<uint32_t>(i)];
    const void* row = rows_ + slot * row_stride_;
    return static_cast<const Row*>(row);
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size_); }

 private:
  internal::PackedInts row_slots_;
  const uint8_t* rows_ = nullptr;
  uint32_t row_stride_ = 0;
  uint32_t first_ = 0;
  uint32_t size_ = 0;
};

// A non-owning view like Table. Its size() counts the distinct values.
template <typename Row, typename IndexView = AnyIndex>
class SecondaryIndex
    : public internal::AssetView<SecondaryIndex<Row, IndexView>,
                                 internal::SecondaryParts<IndexView>> {
  using Base =
      internal::AssetView<SecondaryIndex, internal::SecondaryParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using typename Base::Parts;

  constexpr SecondaryIndex() = default;

  // Lets a linked-in index stand wherever an opened one can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr SecondaryIndex(  // NOLINT(google-explicit-constructor)
      const SecondaryIndex<Row, Other>& other)
      : Base(Parts{other.parts().template Widened<IndexView>(),
                   other.parts().lists, other.parts().rows,
                   other.parts().row_stride, other.parts().row_count}) {}

  // These take the bytes of the table, and check its rows and keys as Table's
  // functions do.
  static Result<SecondaryIndex> Open(Bytes table, std::string_view field) {
    return internal::OpenSecondary<SecondaryIndex, Row,
                                   internal::Trust::kVerify>(table, field);
  }
  static Result<SecondaryIndex> OpenTrusted(Bytes table,
                                            std::string_view field) {
    return internal::OpenSecondary<SecondaryIndex, Row,
                                   internal::Trust::kTrusted>(table, field);
  }
  template <typename Later = internal::LaterIndexes<IndexView>>
  BIJOU_INLINE Result<SecondaryIndex<Row, Later>> OpenUpdate(
      Bytes table, std::string_view field) const {
    return internal::OpenSecondary<SecondaryIndex<Row, Later>, Row,
                                   internal::Trust::kVerify>(
        table, field, parts().scheme.shape());
  }

  // The rows whose field is `value`, or is a vector that holds it.
  template <typename Key>
  Rows<Row> Find(const Key& value) const {
    const uint32_t list = parts().FindSlot(value);
    return list == internal::kNoSlot ? Rows<Row>() : Rows<Row>(parts(), list);
  }

  template <typename Key>
  bool Contains(const Key& value) const {
    return parts().Find(value).found();
  }

  // The first row that Find gives, which for a unique field is the only one, or
  // null.
  template <typename Key>
  const Row* FindFirst(const Key& value) const {
    const Rows<Row> rows = Find(value);
    return rows.empty() ? nullptr : rows.At(0);
  }

  // For Bijou's own use.
  template <internal::Trust kTrust>
  static Result<SecondaryIndex> OpenStored(const Table<Row>& table,
                                           const fb::SecondaryIndex& stored) {
    Parts opened;
    opened.UseRowsOf(table.parts());
    const Status status = internal::LoadSecondary<kTrust>(stored, opened);
    if (status != Status::kOk) return status;
    return SecondaryIndex(opened);
  }
};

}  // namespace bijou

#endif  // BIJOU_SECONDARY_INDEX_H_
