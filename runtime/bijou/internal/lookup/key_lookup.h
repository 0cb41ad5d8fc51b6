// From a key to its slot, for the kinds of asset that store their keys.

#ifndef BIJOU_INTERNAL_LOOKUP_KEY_LOOKUP_H_
#define BIJOU_INTERNAL_LOOKUP_KEY_LOOKUP_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/batch.h"
#include "bijou/internal/lookup/direct.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/key_store.h"
#include "bijou/internal/lookup/match.h"
#include "bijou/internal/lookup/routes.h"
#include "bijou/internal/lookup/slots_of_ids.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

inline constexpr uint32_t kQuickFingerprintBits = 8;

// An asset with more keys than this is taken not to fit the cache.
inline constexpr uint32_t kMostCachedKeys = 20'000;

// See routes.h and batch.h for the functions that they ask of a view's parts.
template <typename IndexView>
struct KeyLookup {
  // Checks the sizes, in constant time, once `scheme` is set. `Content` is a
  // table of bijou.fbs. The keys may be fields of `rows`.
  template <typename Content>
  bool LoadKeys(const Container& container, const Content& content,
                const uint8_t* rows, uint64_t rows_size) {
    if (const auto* stored = content.fingerprints()) {
      if (stored->size() != scheme.count) return false;
      fingerprints = stored->data();
    }
    return keys.Load(container, *content.keys(), scheme, rows, rows_size);
  }

  // Comes after LoadKeys. A Direct takes next to no code, so every view reads
  // it, whichever construction it names.
  Status LoadIndex(const Container& container) {
    if (scheme.hash == KeyHash::kNone) {
      if (container.LoadIndex(scheme.count, direct) != Status::kOk) {
        return Status::kCorrupt;
      }
    } else if (const Status status = container.LoadIndex(scheme.count, index);
               status != Status::kOk) {
      return status;
    }
    text_route = ChooseTextRoute(scheme, index, ShapeWithPilot8());
    number_route = ChooseNumberRoute();
    return Status::kOk;
  }

  bool VerifyIndex() const {
    return scheme.hash == KeyHash::kNone ? direct.Verify(scheme.count)
                                         : index.Verify();
  }

  // `Wider` is an IndexAmong that includes this index.
  template <typename Wider>
  constexpr KeyLookup<Wider> Widened() const {
    return {scheme, number_route, text_route, fingerprints,
            keys,   direct,       identity,   Wider(index)};
  }

  template <OnMiss kOnMiss = OnMiss::kLeaveEarly, typename Key>
  BIJOU_INLINE Match Find(const Key& key) const {
    if constexpr (std::is_same_v<Key, HashedKey>) {
      if (key.IsPlacedIn(identity)) return {key.slot(), 0};
    } else if constexpr (kIsJoinedKey<Key>) {
      if (uint64_t packed = 0;
          scheme.tuple.is_used() && key.Pack(scheme.tuple, packed)) {
        return MatchPacked<kOnMiss>(packed);
      }
    }
    return MatchKey<kOnMiss>(*this, key);
  }

  // Returns kNoSlot for a miss.
  template <typename Key>
  BIJOU_INLINE uint32_t FindSlot(const Key& key) const {
    return Find(key).SlotOrNone();
  }

  // See FindMany.
  template <typename Key, typename Output, typename Values>
  BIJOU_INLINE void FindBatch(const Key* batch, size_t count, Output* results,
                              const Values& values) const {
    if constexpr (kIsIntegerKey<Key>) {
      const auto each = [&](auto find) BIJOU_INLINE_LAMBDA {
        FindEach(batch, count, results, values,
                 [&](Key key)
                     BIJOU_INLINE_LAMBDA { return find(NumberOf(key)); });
      };
      if (number_route == NumberRoute::kDense) {
        return each([&](uint64_t key) { return direct.FindWithoutGaps(key); });
      }
      if (number_route == NumberRoute::kGaps) {
        if constexpr (kFavorSpeed) {
          FindBlocksAmongGaps(batch, count, results, values);
        }
        return each([&](uint64_t key) { return direct.FindAmongGaps(key); });
      }
      if constexpr (kFavorSpeed && kMayHold<Pilot8, IndexView>) {
        if (number_route == NumberRoute::kSmall && !IsLarge()) {
          return FindSmallIds(batch, count, results, values);
        }
      }
    }
    FindMany(*this, batch, count, results, values);
  }

  StoredKey KeyAt(uint32_t slot) const {
    if (scheme.type == KeyType::kString) return {keys.TextAt(slot), 0};
    return {{}, keys.NumberAt(slot)};
  }

  template <OnMiss kOnMiss>
  BIJOU_INLINE Match MatchNumber(uint64_t key) const {
    if constexpr (kFavorSpeed && kMayHold<Pilot8, IndexView>) {
      if (BIJOU_LIKELY(number_route == NumberRoute::kSmall)) {
        return MatchSquare32<OnMiss::kCarryOn>(As<Pilot8>(index), key);
      }
    }
    if (number_route == NumberRoute::kDense) return direct.FindWithoutGaps(key);
    if constexpr (kFavorSpeed && kMayHold<Phast, IndexView>) {
      if (number_route == NumberRoute::kLarge) {
        return MatchSquare32<kOnMiss>(As<Phast>(index), key);
      }
    }
    if (number_route == NumberRoute::kGaps) return direct.FindAmongGaps(key);
    if constexpr (kFavorSpeed && kMayHold<Pilot8, IndexView>) {
      if (number_route == NumberRoute::kMedium) {
        return MatchSquare32<kOnMiss>(As<Pilot8>(index), key);
      }
    }
    return MatchWithoutRoute<kOnMiss>(*this, key);
  }

  // Under kLeaveEarly, the asset must have fingerprints.
  template <OnMiss kOnMiss, typename View>
  BIJOU_INLINE Match MatchSquare32(const View& view, uint64_t key) const {
    const uint64_t hash = HashSquare32(static_cast<uint32_t>(key),
                                       static_cast<uint32_t>(scheme.seed));
    const uint32_t slot = view.Slot(hash);
    if (kOnMiss == OnMiss::kLeaveEarly &&
        fingerprints[slot] != QuickFingerprint(hash)) {
      return Match::None();
    }
    return {slot, key ^ keys.SmallNumberAt(slot)};
  }

  template <OnMiss kOnMiss, Shape kShape, typename View, size_t kWindow>
  BIJOU_INLINE Match MatchWords(const View& view,
                                const KeyWords<kWindow>& key) const {
    const uint64_t hash = HashWords(key, scheme.seed);
    const uint32_t slot = view.Slot(hash);
    if constexpr (kShape == Shape::kPacked) {
      return {slot, key.DifferenceFrom(keys.PackedTextAt<uint16_t>(slot))};
    } else if constexpr (kShape == Shape::kSpaced) {
      return {slot, key.DifferenceFrom(StringAt(keys.EntryAt(slot)))};
    } else {
      if (IsTurnedAway<kOnMiss>(hash, slot)) return Match::None();
      keys.PrefetchText(slot);
      return {slot, DifferenceAt(slot, key)};
    }
  }

  template <OnMiss kOnMiss>
  BIJOU_INLINE Match MatchPacked(uint64_t packed) const {
    if (scheme.count == 0) return Match::None();
    const uint64_t hash = scheme.Hash(packed);
    const uint32_t slot = SlotOf(index, hash, packed);
    if (IsTurnedAway<kOnMiss>(hash, slot)) return Match::None();
    return {slot, packed ^ keys.PackedTupleAt(slot, scheme.hash)};
  }

  template <OnMiss kOnMiss, typename Key>
  BIJOU_INLINE Match MatchGenerally(const Key& key) const {
    if (!scheme.CanHold<Key>()) return Match::None();
    // XXH3's usual sizes have paths of their own, on which the key is read once
    // and stays in registers.
    if constexpr (std::is_same_v<Key, std::string_view>) {
      if (keys.mostly_short) {
        if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k4To16>(key))) {
          return MatchSized<kOnMiss, Sizes::k4To16>(key);
        }
      } else if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k8To32>(key))) {
        return MatchSized<kOnMiss, Sizes::k8To32>(key);
      }
    }
    return MatchHashed<kOnMiss>(scheme.Hash(key), key);
  }

  template <OnMiss kOnMiss, typename Plain>
  BIJOU_INLINE Match MatchHashed(uint64_t hash, const Plain& key) const {
    return MatchHashed<kOnMiss>(hash, key, key);
  }

  BIJOU_INLINE bool IsLarge() const { return scheme.count > kMostCachedKeys; }

  BIJOU_INLINE bool HasFingerprints() const { return fingerprints != nullptr; }

  BIJOU_INLINE void PrefetchFingerprint(uint32_t slot) const {
    if (fingerprints != nullptr) BIJOU_PREFETCH(fingerprints + slot);
  }

  BIJOU_INLINE bool PassesFingerprint(uint64_t hash, uint32_t slot) const {
    return fingerprints == nullptr ||
           fingerprints[slot] == QuickFingerprint(hash);
  }

  BIJOU_INLINE void PrefetchKey(uint32_t slot) const {
    BIJOU_PREFETCH(keys.EntryAt(slot));
    keys.PrefetchText(slot);
  }

  template <size_t kWindow>
  BIJOU_INLINE uint64_t DifferenceAt(uint32_t slot,
                                     const KeyWords<kWindow>& key) const {
    return key.DifferenceFrom(keys.TextAt(slot));
  }

  template <typename Key>
  BIJOU_INLINE uint64_t DifferenceAt(uint32_t slot, const Key& key) const {
    if constexpr (kIsIntegerKey<Key>) {
      return key ^ keys.NumberAt(slot);
    } else if constexpr (std::is_same_v<Key, std::string_view>) {
      return !scheme.Same(key, keys.TextAt(slot));
    } else if constexpr (std::is_base_of_v<PiecewiseText<Key>, Key>) {
      return !key.Equals(keys.TextAt(slot), scheme.ignore_case);
    } else {
      return !(key == keys.TextAt(slot));  // A Text.
    }
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, number_route, text_route, fingerprints, keys, direct,
          identity, index);
  }

  KeyScheme scheme;
  NumberRoute number_route = NumberRoute::kGeneral;
  uint32_t text_route = kGeneralRoute;
  const uint8_t* fingerprints = nullptr;
  KeyStore keys;
  Direct direct;
  // What the key constants of a linked-in asset know it by. 0 if it was opened.
  uint64_t identity = 0;
  IndexView index;  // Empty if the asset has a Direct.

 private:
  Shape ShapeWithPilot8() const {
    if (fingerprints != nullptr) return Shape::kPilot8;
    return keys.form == fb::KeyForm::Position16     ? Shape::kPacked
           : keys.form == fb::KeyForm::StringOffset ? Shape::kSpaced
                                                    : Shape::kPilot8;
  }

  NumberRoute ChooseNumberRoute() const {
    if (!scheme.CanHold<uint64_t>()) return NumberRoute::kGeneral;
    if (scheme.hash == KeyHash::kNone) {
      return direct.gaps == nullptr ? NumberRoute::kDense : NumberRoute::kGaps;
    }
    if (scheme.hash != KeyHash::kSquare32) return NumberRoute::kGeneral;
    if (Holds<Pilot8>(index)) {
      return fingerprints == nullptr ? NumberRoute::kSmall
                                     : NumberRoute::kMedium;
    }
    return Holds<Phast>(index) && fingerprints != nullptr
               ? NumberRoute::kLarge
               : NumberRoute::kGeneral;
  }

  template <OnMiss kOnMiss>
  BIJOU_INLINE bool IsTurnedAway(uint64_t hash, uint32_t slot) const {
    return kOnMiss == OnMiss::kLeaveEarly && !PassesFingerprint(hash, slot);
  }

  // Takes whole blocks off the front of a batch. One loop would spend a third
  // of its instructions on turning misses into nulls without a branch. With the
  // loads in a loop of their own, that part can run in vectors.
  template <typename Key, typename Output, typename Values>
  BIJOU_INLINE void FindBlocksAmongGaps(const Key*& batch, size_t& count,
                                        Output*& results,
                                        const Values& values) const {
    for (; count >= kIdsAtOnce; count -= kIdsAtOnce) {
      uint32_t places[kIdsAtOnce];
      uint32_t gaps[kIdsAtOnce];
      BIJOU_UNROLL
      for (size_t i = 0; i < kIdsAtOnce; ++i) {
        const size_t place = direct.PlaceOf(NumberOf(batch[i]));
        places[i] = static_cast<uint32_t>(place);
        gaps[i] = direct.GapsBefore(place);
      }
      for (size_t i = 0; i < kIdsAtOnce; ++i) {
        results[i] = values({places[i] - gaps[i], gaps[i] == Direct::kNotAKey});
      }
      batch += kIdsAtOnce;
      results += kIdsAtOnce;
    }
  }

  template <typename Key, typename Output, typename Values>
  BIJOU_INLINE void FindSmallIds(const Key* batch, size_t count,
                                 Output* results, const Values& values) const {
    const Pilot8& view = As<Pilot8>(index);
    const auto seed = static_cast<uint32_t>(scheme.seed);
    for (; count >= kIdsAtOnce; count -= kIdsAtOnce) {
      alignas(64) uint32_t slots[kIdsAtOnce];
      if constexpr (sizeof(Key) == sizeof(uint32_t)) {
        SlotsOfIds(view, seed, batch, slots);
      } else {
        uint32_t ids[kIdsAtOnce];
        for (size_t i = 0; i < kIdsAtOnce; ++i) {
          ids[i] = static_cast<uint32_t>(NumberOf(batch[i]));
        }
        SlotsOfIds(view, seed, ids, slots);
      }
      // With the loads out of the way, the last loop can run in vectors.
      uint32_t stored[kIdsAtOnce];
      BIJOU_UNROLL
      for (size_t i = 0; i < kIdsAtOnce; ++i) {
        stored[i] = keys.SmallNumberAt(slots[i]);
      }
      for (size_t i = 0; i < kIdsAtOnce; ++i) {
        results[i] = values({slots[i], NumberOf(batch[i]) ^ stored[i]});
      }
      batch += kIdsAtOnce;
      results += kIdsAtOnce;
    }
    FindEach(batch, count, results, values, [&](Key key) BIJOU_INLINE_LAMBDA {
      return MatchSquare32<OnMiss::kCarryOn>(view, NumberOf(key));
    });
  }

  template <OnMiss kOnMiss, Sizes kSizes>
  BIJOU_INLINE Match MatchSized(std::string_view key) const {
    const Text<kSizes> text(key, scheme.ignore_case);
    return MatchHashed<kOnMiss>(HashText(text, 0), key, text);
  }

  // `compared` is the key in the form that is quickest to compare.
  template <OnMiss kOnMiss, typename Plain, typename Compared>
  BIJOU_INLINE Match MatchHashed(uint64_t hash, const Plain& key,
                                 const Compared& compared) const {
    const uint32_t slot = SlotOf(index, hash, key);
    if (IsTurnedAway<kOnMiss>(hash, slot)) return Match::None();
    if constexpr (kFavorSpeed && !kIsIntegerKey<Plain>) keys.PrefetchText(slot);
    return {slot, DifferenceAt(slot, compared)};
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_LOOKUP_H_
