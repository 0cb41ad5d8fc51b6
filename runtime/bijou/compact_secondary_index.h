// Finds a compact table's rows by a field other than the key.
//
//   for (const CompactItem item : kItemsByRarity.Find(Rarity_Rare))
//   Offer(item);

#ifndef BIJOU_COMPACT_SECONDARY_INDEX_H_
#define BIJOU_COMPACT_SECONDARY_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/compact_table.h"
#include "bijou/internal/compact/columns.h"
#include "bijou/internal/container.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/slot_iterator.h"
#include "bijou/internal/view.h"
#include "bijou/secondary_index.h"
#include "bijou/status.h"

namespace bijou {
namespace internal {

// The lists of slots are those of any table. Its `rows` stay null.
template <typename IndexView>
struct CompactSecondaryParts : SecondaryParts<IndexView> {
  template <Trust kTrust>
  Status Open(const Columns& table, uint32_t table_size,
              const fb::SecondaryIndex& stored,
              KeyShape wanted = KeyShape::kAny) {
    columns = table;
    this->row_count = table_size;
    return LoadSecondary<kTrust>(
        stored, static_cast<SecondaryParts<IndexView>&>(*this), wanted);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const SecondaryParts<IndexView>&>(*this), columns);
  }

  Columns columns;
};

}  // namespace internal

// The rows that share a value, in the order of their source. It refers to the
// asset's bytes only, and its iterators refer to it.
template <typename Row>
class CompactRows {
 public:
  using Entry = Row;
  using Iterator = internal::SlotIterator<CompactRows>;

  constexpr CompactRows() = default;

  // For Bijou's own use.
  template <typename Parts>
  CompactRows(const Parts& parts, uint32_t list)
      : row_slots_(parts.lists.row_slots),
        columns_(parts.columns),
        first_(parts.lists.Start(list)),
        size_(parts.lists.Start(list + 1) - first_) {}

  constexpr size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

  // `i` must be below size().
  Row At(size_t i) const {
    BIJOU_ASSERT(i < size());
    return Row(CompactPlace{columns_, internal::Columns::kFirstField,
                            row_slots_[first_ + static_cast<uint32_t>(i)]});
  }

  constexpr Iterator begin() const { return Iterator(this, 0); }
  constexpr Iterator end() const { return Iterator(this, size_); }

 private:
  internal::PackedInts row_slots_;
  internal::Columns columns_;
  uint32_t first_ = 0;
  uint32_t size_ = 0;
};

// A non-owning view like SecondaryIndex. It stores its own keys, so its misses
// are exact even if the table's keys were dropped.
template <typename Row, typename IndexView = AnyIndex>
class CompactSecondaryIndex
    : public internal::AssetView<CompactSecondaryIndex<Row, IndexView>,
                                 internal::CompactSecondaryParts<IndexView>> {
  using Base = internal::AssetView<CompactSecondaryIndex,
                                   internal::CompactSecondaryParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using typename Base::Parts;

  constexpr CompactSecondaryIndex() = default;

  // Lets a linked-in index stand wherever an opened one can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr CompactSecondaryIndex(  // NOLINT(google-explicit-constructor)
      const CompactSecondaryIndex<Row, Other>& other)
      : Base(Parts{{other.parts().template Widened<IndexView>(),
                    other.parts().lists, nullptr, 0, other.parts().row_count},
                   other.parts().columns}) {}

  // These take the bytes of the table, and check it as CompactTable's do.
  static Result<CompactSecondaryIndex> Open(Bytes table,
                                            std::string_view field) {
    return OpenField<internal::Trust::kVerify>(table, field);
  }
  static Result<CompactSecondaryIndex> OpenTrusted(Bytes table,
                                                   std::string_view field) {
    return OpenField<internal::Trust::kTrusted>(table, field);
  }
  template <typename Later = internal::LaterIndexes<IndexView>>
  BIJOU_INLINE Result<CompactSecondaryIndex<Row, Later>> OpenUpdate(
      Bytes table, std::string_view field) const {
    return CompactSecondaryIndex<Row, Later>::template OpenField<
        internal::Trust::kVerify>(table, field, parts().scheme.shape());
  }

  // The rows whose field is `value`, or is a vector that holds it.
  template <typename Key>
  CompactRows<Row> Find(const Key& value) const {
    const uint32_t list = parts().FindSlot(value);
    if (list == internal::kNoSlot) return {};
    return {parts(), list};
  }

  template <typename Key>
  bool Contains(const Key& value) const {
    return parts().Find(value).found();
  }

  // The first row that Find gives, which for a unique field is the only one.
  template <typename Key>
  std::optional<Row> FindFirst(const Key& value) const {
    const CompactRows<Row> rows = Find(value);
    if (rows.empty()) return std::nullopt;
    return rows.At(0);
  }

 private:
  template <typename, typename>
  friend class CompactSecondaryIndex;

  template <internal::Trust kTrust>
  static Result<CompactSecondaryIndex> OpenField(
      Bytes bytes, std::string_view field,
      internal::KeyShape wanted = internal::KeyShape::kAny) {
    using Owner = CompactTable<Row, AnyIndex, internal::KeyStorage::kEither>;
    const auto table = internal::OpenView<Owner, kTrust>(bytes);
    if (!table.ok()) return table.status();
    const auto* all = fb::GetAsset(bytes.data())
                          ->content_as_CompactContent()
                          ->secondary_indexes();
    if (all == nullptr) return Status::kFieldNotIndexed;
    for (const fb::SecondaryIndex* stored : *all) {
      const std::string_view name(stored->field()->c_str(),
                                  stored->field()->size());
      if (name != field) continue;
      Parts opened;
      const Status status = opened.template Open<kTrust>(
          table->parts().columns, table->parts().scheme.count, *stored, wanted);
      if (status != Status::kOk) return status;
      return CompactSecondaryIndex(opened);
    }
    return Status::kFieldNotIndexed;
  }
};

}  // namespace bijou

#endif  // BIJOU_COMPACT_SECONDARY_INDEX_H_
