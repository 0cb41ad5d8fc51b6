// What an `index` asset holds, and the search in it.

#ifndef BIJOU_INTERNAL_INDEX_PARTS_H_
#define BIJOU_INTERNAL_INDEX_PARTS_H_

#include <cstddef>
#include <cstdint>

#include "bijou/any_index.h"
#include "bijou/indexes/phast_batch.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/batch.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/match.h"
#include "bijou/internal/lookup/routes.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/status.h"

namespace bijou::internal {

// See lookup/routes.h and lookup/batch.h for the functions that they ask of a
// view's parts. With no keys to compare, only fingerprints tell a miss.
template <typename IndexView>
struct IndexParts {
  Status LoadContent(const Container& container) {
    const auto verified = container.ContentAs<fb::IndexContent>();
    if (!verified.ok()) return verified.status();
    const fb::IndexContent* content = *verified;
    // As many as there are keys, unless the index is not minimal.
    slot_count =
        content->slot_count() != 0 ? content->slot_count() : scheme.count;
    const fb::PackedInts* stored = content->fingerprints();
    return stored == nullptr || fingerprints.Load(*stored, slot_count)
               ? Status::kOk
               : Status::kCorrupt;
  }

  Status LoadIndex(const Container& container) {
    const Status status = container.LoadIndex(slot_count, index);
    text_route = ChooseTextRoute(scheme, index, Shape::kPilot8);
    if (scheme.CanHold<uint64_t>() && scheme.hash == KeyHash::kSquare64 &&
        fingerprints.width == 0) {
      number_route = Holds<Pilot8>(index)  ? NumberRoute::kSmall
                     : Holds<Phast>(index) ? NumberRoute::kLarge
                                           : NumberRoute::kGeneral;
    }
    return status;
  }

  bool VerifyIndex() const { return index.Verify(); }
  bool VerifyContent(const Container&) const { return true; }

  template <typename Key>
  BIJOU_INLINE Match Find(const Key& key) const {
    return MatchKey<OnMiss::kCarryOn>(*this, key);
  }

  // See FindMany.
  template <typename Key, typename Output, typename Values>
  BIJOU_INLINE void FindBatch(const Key* keys, size_t count, Output* results,
                              const Values& values) const {
    if constexpr (kFavorSpeed && kIsIntegerKey<Key> &&
                  kMayHold<Phast, IndexView>) {
      if (number_route == NumberRoute::kLarge) {
        return PhastSlots(
            As<Phast>(index), count,
            [&](size_t i) BIJOU_INLINE_LAMBDA {
              return HashSquare64(NumberOf(keys[i]), scheme.seed);
            },
            [&](size_t i, uint32_t slot) BIJOU_INLINE_LAMBDA {
              results[i] = values({slot, 0});
            });
      }
    }
    FindMany(*this, keys, count, results, values);
  }

  template <OnMiss kOnMiss>
  BIJOU_INLINE Match MatchNumber(uint64_t key) const {
    if constexpr (kFavorSpeed && kMayHold<Phast, IndexView>) {
      if (BIJOU_LIKELY(number_route == NumberRoute::kLarge)) {
        return {As<Phast>(index).Slot(HashSquare64(key, scheme.seed)), 0};
      }
    }
    if constexpr (kFavorSpeed && kMayHold<Pilot8, IndexView>) {
      if (number_route == NumberRoute::kSmall) {
        return {As<Pilot8>(index).Slot(HashSquare64(key, scheme.seed)), 0};
      }
    }
    return MatchWithoutRoute<kOnMiss>(*this, key);
  }

  template <OnMiss kOnMiss, Shape kShape, typename View, size_t kWindow>
  BIJOU_INLINE Match MatchWords(const View& view,
                                const KeyWords<kWindow>& key) const {
    const uint64_t hash = HashWords(key, scheme.seed);
    const uint32_t slot = view.Slot(hash);
    return {slot, FingerprintDifference(hash, slot)};
  }

  template <OnMiss kOnMiss, typename Key>
  BIJOU_INLINE Match MatchGenerally(const Key& key) const {
    if (!scheme.CanHold<Key>()) return Match::None();
    return MatchHashed<kOnMiss>(scheme.Hash(key), key);
  }

  template <OnMiss kOnMiss, typename Key>
  BIJOU_INLINE Match MatchHashed(uint64_t hash, const Key& key) const {
    const uint32_t slot = SlotOf(index, hash, key);
    return {slot, FingerprintDifference(hash, slot)};
  }

  // A key takes a few bits here, so far more of them fit the cache than in a
  // table.
  BIJOU_INLINE bool IsLarge() const { return scheme.count > 100'000; }

  BIJOU_INLINE bool HasFingerprints() const { return fingerprints.width != 0; }
  BIJOU_INLINE void PrefetchFingerprint(uint32_t slot) const {
    if (fingerprints.width != 0) BIJOU_PREFETCH(fingerprints.AddressOf(slot));
  }
  BIJOU_INLINE bool PassesFingerprint(uint64_t hash, uint32_t slot) const {
    return FingerprintDifference(hash, slot) == 0;
  }
  BIJOU_INLINE void PrefetchKey(uint32_t) const {}
  template <typename Key>
  BIJOU_INLINE uint64_t DifferenceAt(uint32_t, const Key&) const {
    return 0;
  }

  BIJOU_INLINE uint64_t FingerprintDifference(uint64_t hash,
                                              uint32_t slot) const {
    if (fingerprints.width == 0) return 0;
    return fingerprints[slot] ^ Fingerprint(hash, fingerprints.width);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, number_route, text_route, fingerprints, slot_count, index);
  }

  KeyScheme scheme;
  NumberRoute number_route = NumberRoute::kGeneral;
  uint32_t text_route = kGeneralRoute;
  PackedInts fingerprints;
  uint32_t slot_count = 0;
  IndexView index;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_INDEX_PARTS_H_
