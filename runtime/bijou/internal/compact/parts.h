// What a compact table holds, and the search in it.

#ifndef BIJOU_INTERNAL_COMPACT_PARTS_H_
#define BIJOU_INTERNAL_COMPACT_PARTS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bijou_generated.h"
#include "bijou/compact_row.h"
#include "bijou/internal/compact/columns.h"
#include "bijou/internal/compact/keys.h"
#include "bijou/internal/compact/retrieval.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/lookup/direct.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/match.h"
#include "bijou/internal/lookup/routes.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

// Which tables a view opens. A program must say, since one that counts on exact
// misses would go wrong without the keys. Tools take either.
enum class KeyStorage : uint8_t { kStored, kDropped, kEither };

// See lookup/routes.h for the functions that it asks of a view's parts.
template <typename IndexView, KeyStorage kStorage>
struct CompactLookup {
  Status LoadColumns(const Container& container,
                     const fb::CompactContent& content) {
    if (kStorage != KeyStorage::kEither &&
        has_keys() != (content.key_column() != 0)) {
      return Status::kWrongLayout;
    }
    columns = {content.columns()->data(), content.columns()->size()};
    const fb::PackedInts* stored = content.fingerprints();
    // A comparison may read a whole window from the start of any string.
    if (!columns.HasRoomFor(Columns::kFirstField) ||
        !container.Holds(columns.bytes,
                         uint64_t{columns.size} + WindowOf(scheme.hash)) ||
        (stored != nullptr && !fingerprints.Load(*stored, scheme.count))) {
      return Status::kCorrupt;
    }
    keys.Load(container.root(), content.key_column(), columns);
    return Status::kOk;
  }

  // A Direct and a Retrieval are read whichever construction the view names.
  Status LoadIndex(const Container& container) {
    if (scheme.hash == KeyHash::kNone) {
      number_route = NumberRoute::kDense;
      const bool sound =
          container.LoadIndex(scheme.count, direct) == Status::kOk &&
          direct.gaps == nullptr;
      return sound ? Status::kOk : Status::kCorrupt;
    }
    if (!has_keys() && container.root().index_type() == fb::Index::Retrieval) {
      return container.LoadIndex(scheme.count, retrieval);
    }
    const Status status = container.LoadIndex(scheme.count, index);
    if (!(has_keys() && keys.are_tuples())) {
      text_route = ChooseTextRoute(scheme, index, Shape::kPilot8);
    }
    number_route = ChooseNumberRoute();
    return status;
  }

  bool VerifyIndex() const {
    return scheme.hash == KeyHash::kNone || has_retrieval() || index.Verify();
  }
  bool VerifyContent(const Container&) const { return true; }

  BIJOU_INLINE constexpr bool has_keys() const {
    return kStorage == KeyStorage::kEither ? keys.first_column != 0
                                           : kStorage == KeyStorage::kStored;
  }
  BIJOU_INLINE constexpr bool has_retrieval() const {
    return !has_keys() && retrieval.is_used();
  }

  template <typename Wider>
  constexpr CompactLookup<Wider, kStorage> Widened() const {
    return {scheme,       number_route, text_route, columns,     keys,
            fingerprints, direct,       retrieval,  Wider(index)};
  }

  BIJOU_INLINE CompactPlace PlaceOf(size_t slot) const {
    return {columns, Columns::kFirstField, static_cast<uint32_t>(slot)};
  }

  // Empty for a tuple, which has no text.
  StoredKey KeyAt(uint32_t slot) const {
    if (!has_keys() || keys.are_tuples()) return {};
    if (scheme.type == KeyType::kString) return {keys.TextAt(columns, slot), 0};
    return {{}, keys.NumberAt(columns, slot)};
  }

  template <typename Key>
  BIJOU_INLINE Match Find(const Key& key) const {
    return MatchKey<OnMiss::kLeaveEarly>(*this, key);
  }

  template <size_t kParts>
  BIJOU_INLINE Match Find(const JoinedKey<kParts>& key) const {
    if constexpr (kParts <= TuplePacking::kMaxParts) {
      if (uint64_t packed = 0; has_keys() && scheme.tuple.is_used() &&
                               key.Pack(scheme.tuple, packed)) {
        if (scheme.count == 0) return Match::None();
        const uint32_t slot = SlotOf(index, scheme.Hash(packed), packed);
        return {slot, keys.PackedDifference<kParts>(columns, slot, scheme.tuple,
                                                    packed)};
      }
    }
    return MatchKey<OnMiss::kLeaveEarly>(*this, key);
  }

  template <OnMiss kOnMiss>
  BIJOU_INLINE Match MatchNumber(uint64_t key) const {
    if constexpr (kFavorSpeed && kMayHold<Pilot8, IndexView>) {
      if (BIJOU_LIKELY(number_route == NumberRoute::kSmall)) {
        return MatchSquare(As<Pilot8>(index), key);
      }
    }
    if (number_route == NumberRoute::kDense) return direct.FindWithoutGaps(key);
    if constexpr (kFavorSpeed && kMayHold<Phast, IndexView>) {
      if (number_route == NumberRoute::kLarge) {
        return MatchSquare(As<Phast>(index), key);
      }
    }
    return MatchWithoutRoute<kOnMiss>(*this, key);
  }

  template <OnMiss kOnMiss, Shape kShape, typename View, size_t kWindow>
  BIJOU_INLINE Match MatchWords(const View& view,
                                const KeyWords<kWindow>& key) const {
    const uint64_t hash = HashWords(key, scheme.seed);
    const uint32_t slot = view.Slot(hash);
    if (IsTurnedAway(hash, slot)) return Match::None();
    return {slot,
            has_keys() ? key.DifferenceFrom(keys.TextAt(columns, slot)) : 0};
  }

  template <OnMiss kOnMiss, typename Key>
  BIJOU_INLINE Match MatchGenerally(const Key& key) const {
    if (!scheme.CanHold<Key>()) return Match::None();
    return MatchHashed<kOnMiss>(scheme.Hash(key), key);
  }

  template <OnMiss kOnMiss, typename Key>
  BIJOU_INLINE Match MatchHashed(uint64_t hash, const Key& key) const {
    if (has_retrieval()) return retrieval.Find(hash);
    const uint32_t slot = SlotOf(index, hash, key);
    if (IsTurnedAway(hash, slot)) return Match::None();
    return {slot, has_keys() && !IsKeyAt(slot, key)};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, number_route, text_route, columns, keys, fingerprints, direct,
          retrieval, index);
  }

  KeyScheme scheme;
  NumberRoute number_route = NumberRoute::kGeneral;
  uint32_t text_route = kGeneralRoute;
  Columns columns;
  CompactKeys keys;
  PackedInts fingerprints;
  Direct direct;
  Retrieval retrieval;
  IndexView index;  // Empty if the asset has a Direct or a Retrieval.

 private:
  // The quick routes read stored ids with no clamp, so their codes must all lie
  // within the columns.
  bool HasPlainIds() const {
    const Column& ids = keys.leading;
    return scheme.hash == KeyHash::kSquare32 && fingerprints.width == 0 &&
           ids.step == 0 && ids.dictionary == 0 &&
           ids.at + PackedInts::BytesFor(scheme.count, ids.width) <=
               columns.size;
  }

  NumberRoute ChooseNumberRoute() const {
    if (!scheme.CanHold<uint64_t>() ||
        !(has_keys() ? HasPlainIds() : scheme.hash == KeyHash::kSquare64)) {
      return NumberRoute::kGeneral;
    }
    return Holds<Pilot8>(index)  ? NumberRoute::kSmall
           : Holds<Phast>(index) ? NumberRoute::kLarge
                                 : NumberRoute::kGeneral;
  }

  template <typename View>
  BIJOU_INLINE Match MatchSquare(const View& view, uint64_t key) const {
    if (!has_keys()) {
      const uint64_t hash = HashSquare64(key, scheme.seed);
      const uint32_t slot = view.Slot(hash);
      return {slot, IsTurnedAway(hash, slot)};
    }
    const uint32_t slot = view.Slot(HashSquare32(
        static_cast<uint32_t>(key), static_cast<uint32_t>(scheme.seed)));
    const Column& ids = keys.leading;
    const auto bits = static_cast<uint32_t>(
        LoadBits(columns.bytes + ids.at, uint64_t{slot} * ids.width));
    return {slot, key ^ (ids.base + (bits & ids.mask))};
  }

  BIJOU_INLINE bool IsTurnedAway(uint64_t hash, uint32_t slot) const {
    return fingerprints.width != 0 &&
           fingerprints[slot] != Fingerprint(hash, fingerprints.width);
  }

  template <typename Key>
  BIJOU_INLINE bool IsKeyAt(uint32_t slot, const Key& key) const {
    if constexpr (kIsIntegerKey<Key>) {
      return key == keys.NumberAt(columns, slot);
    } else if (keys.are_tuples()) {
      return keys.IsTuple(columns, slot, key, scheme.ignore_case);
    } else if constexpr (std::is_same_v<Key, std::string_view>) {
      return scheme.Same(key, keys.TextAt(columns, slot));
    } else {
      return key.Equals(keys.TextAt(columns, slot), scheme.ignore_case);
    }
  }
};

// The lookup is apart from this, so that all row types share its code.
template <typename Row, typename IndexView, KeyStorage kStorage>
struct CompactParts : CompactLookup<IndexView, kStorage> {
  Status LoadContent(const Container& container) {
    if (container.root().content_type() == fb::Content::TableContent) {
      return Status::kWrongLayout;
    }
    const auto verified = container.ContentAs<fb::CompactContent>();
    if (!verified.ok()) return verified.status();
    const fb::CompactContent* content = *verified;
    const Status status = this->LoadColumns(container, *content);
    if (status != Status::kOk) return status;
    if constexpr (!std::is_same_v<Row, CompactPlace>) {
      if (content->row_type() != CompactRowType<Row>::kHash) {
        return Status::kWrongRowType;
      }
      if (!this->columns.HasRoomFor(Columns::kFirstField +
                                    CompactRowType<Row>::kColumnCount)) {
        return Status::kCorrupt;
      }
    }
    return Status::kOk;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const CompactLookup<IndexView, kStorage>&>(*this));
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_COMPACT_PARTS_H_
