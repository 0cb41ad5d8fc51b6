// Batch lookups, which every kind of asset shares.
//
// A batch settles the asset's form once, and then runs a loop that was compiled
// for it. In a large asset, a lookup mostly waits for memory. There the keys go
// through stages, each of which prefetches what the next will read, so that the
// waits overlap. Under -Os a batch is a plain loop, as firmware has little
// stack and no cache to fill.
//
// `Parts` has what routes.h asks for, and:
//
//   bool IsLarge() const;
//   bool HasFingerprints() const;
//   void PrefetchFingerprint(slot) const;
//   bool PassesFingerprint(hash, slot) const;
//   void PrefetchKey(slot) const;
//   // 0 if the slot holds the key: a KeyWords, or what PlainKey returns.
//   uint64_t DifferenceAt(slot, key) const;
//
// `Values` stands for what the caller wants from a slot. It has:
//
//   void Prefetch(slot) const;
//   Output operator()(const Match&) const;

#ifndef BIJOU_INTERNAL_LOOKUP_BATCH_H_
#define BIJOU_INTERNAL_LOOKUP_BATCH_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/key_words.h"
#include "bijou/internal/lookup/match.h"
#include "bijou/internal/lookup/routes.h"
#include "bijou/key.h"

namespace bijou::internal {

// Hashes and compares any key.
template <typename Parts>
struct GeneralKeys {
  template <typename Key>
  BIJOU_INLINE uint64_t Hash(const Key& key) const {
    if constexpr (std::is_same_v<Key, HashedKey>) {
      if (parts.scheme.CanReuse(key)) return key.hash();
    }
    return parts.scheme.Hash(PlainKey(key));
  }

  template <typename Key>
  BIJOU_INLINE uint64_t DifferenceAt(uint32_t slot, const Key& key) const {
    return parts.DifferenceAt(slot, PlainKey(key));
  }

  const Parts& parts;
};

// The same for an asset that has a cheap hash of texts.
template <typename Parts, size_t kWindow>
struct KeysInWindow {
  template <typename Key>
  BIJOU_INLINE uint64_t Hash(const Key& key) const {
    return HashInWindow<kWindow>(BytesOf(key), parts.scheme.seed,
                                 parts.scheme.ignore_case);
  }

  template <typename Key>
  BIJOU_INLINE uint64_t DifferenceAt(uint32_t slot, const Key& key) const {
    const std::string_view text = BytesOf(key);
    if (BIJOU_LIKELY(KeyWords<kWindow>::Takes(text.size()))) {
      return parts.scheme.ignore_case
                 ? parts.DifferenceAt(slot, KeyWords<kWindow>(text, true))
                 : parts.DifferenceAt(slot, KeyWords<kWindow>(text, false));
    }
    return parts.DifferenceAt(slot, text);
  }

  const Parts& parts;
};

// Keys move through the stages in blocks. At each step, every stage works on
// the block that the one before it has just left.
template <typename Parts, typename View, typename Keys, typename Key,
          typename Output, typename Values>
BIJOU_INLINE void FindInStages(const Parts& parts, const View& index,
                               const Keys& form, const Key* keys, size_t count,
                               Output* results, const Values& values) {
  constexpr size_t kBlock = 32;
  constexpr size_t kStages = 4;
  struct KeysInFlight {
    uint64_t hashes[kBlock];
    uint32_t slots[kBlock];
    // The keys that their fingerprints did not turn away. Making this list
    // takes no branch, so a mix of hits and misses costs no wrong guesses.
    uint8_t passed[kBlock];
    size_t passed_count;
  };
  KeysInFlight ring[kStages];
  for (size_t step = 0; step < count + (kStages - 1) * kBlock; step += kBlock) {
    const auto stage = [&](size_t number, auto work) BIJOU_INLINE_LAMBDA {
      // Until a stage starts, its position wraps around to more than `count`.
      const size_t first = step - number * kBlock;
      if (first >= count) return;
      work(ring[first / kBlock % kStages], first,
           count - first < kBlock ? count - first : kBlock);
    };
    stage(0, [&](KeysInFlight& block, size_t first, size_t size)
                 BIJOU_INLINE_LAMBDA {
                   for (size_t i = 0; i < size; ++i) {
                     block.hashes[i] = form.Hash(keys[first + i]);
                     index.Prefetch(block.hashes[i]);
                   }
                 });
    stage(1, [&](KeysInFlight& block, size_t first,
                 size_t size) BIJOU_INLINE_LAMBDA {
      for (size_t i = 0; i < size; ++i) {
        block.slots[i] =
            SlotOf(index, block.hashes[i], PlainKey(keys[first + i]));
        parts.PrefetchFingerprint(block.slots[i]);
      }
    });
    stage(2, [&](KeysInFlight& block, size_t first,
                 size_t size) BIJOU_INLINE_LAMBDA {
      size_t passed = 0;
      for (size_t i = 0; i < size; ++i) {
        results[first + i] = Output();
        block.passed[passed] = static_cast<uint8_t>(i);
        passed += parts.PassesFingerprint(block.hashes[i], block.slots[i]);
      }
      block.passed_count = passed;
      for (size_t j = 0; j < passed; ++j) {
        parts.PrefetchKey(block.slots[block.passed[j]]);
        values.Prefetch(block.slots[block.passed[j]]);
      }
    });
    stage(3,
          [&](KeysInFlight& block, size_t first, size_t) BIJOU_INLINE_LAMBDA {
            for (size_t j = 0; j < block.passed_count; ++j) {
              const size_t i = block.passed[j];
              const uint32_t slot = block.slots[i];
              results[first + i] =
                  values({slot, form.DifferenceAt(slot, keys[first + i])});
            }
          });
  }
}

// `find` gives a key's Match.
template <typename Key, typename Output, typename Values, typename Find>
BIJOU_INLINE void FindEach(const Key* keys, size_t count, Output* results,
                           const Values& values, Find find) {
  for (size_t i = 0; i < count; ++i) results[i] = values(find(keys[i]));
}

// This and the next return false, and do nothing, if the asset is of another
// form.
template <size_t kWindow, typename View, typename Parts, typename Key,
          typename Output, typename Values>
BIJOU_INLINE bool FindTextsInStages(const Parts& parts, const Key* keys,
                                    size_t count, Output* results,
                                    const Values& values) {
  if constexpr (kMayHold<View, decltype(parts.index)>) {
    if (parts.text_route != kGeneralRoute && Holds<View>(parts.index) &&
        WindowOf(parts.scheme.hash) == kWindow) {
      FindInStages(parts, As<View>(parts.index),
                   KeysInWindow<Parts, kWindow>{parts}, keys, count, results,
                   values);
      return true;
    }
  }
  return false;
}

// In the cache nothing needs fetching. Short loops still beat one long one, as
// the processor overlaps more turns of each.
template <size_t kWindow, typename Parts, typename Key, typename Output,
          typename Values>
BIJOU_INLINE bool FindTextsInPasses(const Parts& parts, const Key* keys,
                                    size_t count, Output* results,
                                    const Values& values) {
  if constexpr (kMayHold<Pilot8, decltype(parts.index)>) {
    if (parts.text_route == kGeneralRoute || !Holds<Pilot8>(parts.index) ||
        WindowOf(parts.scheme.hash) != kWindow || parts.HasFingerprints()) {
      return false;
    }
    constexpr size_t kBlock = 64;
    const KeysInWindow<Parts, kWindow> form = {parts};
    for (size_t first = 0; first < count; first += kBlock) {
      const size_t size = count - first < kBlock ? count - first : kBlock;
      uint64_t hashes[kBlock];
      for (size_t i = 0; i < size; ++i) hashes[i] = form.Hash(keys[first + i]);
      uint32_t slots[kBlock];
      for (size_t i = 0; i < size; ++i) {
        slots[i] = As<Pilot8>(parts.index).Slot(hashes[i]);
      }
      for (size_t i = 0; i < size; ++i) {
        results[first + i] =
            values({slots[i], form.DifferenceAt(slots[i], keys[first + i])});
      }
    }
    return true;
  }
  return false;
}

// Sets results[i] to what `values` makes of the match of keys[i]. `parts`
// should be a copy, which the stores to `results` cannot alias.
template <typename Parts, typename Key, typename Output, typename Values>
BIJOU_INLINE void FindMany(const Parts& parts, const Key* keys, size_t count,
                           Output* results, const Values& values) {
  if constexpr (kFavorSpeed && kIsByteKey<Key>) {
    const auto with_index = [&](auto view) BIJOU_INLINE_LAMBDA {
      using View = decltype(view);
      return FindTextsInStages<16, View>(parts, keys, count, results, values) ||
             FindTextsInStages<32, View>(parts, keys, count, results, values) ||
             FindTextsInStages<64, View>(parts, keys, count, results, values);
    };
    if (parts.IsLarge()
            ? with_index(Phast()) || with_index(Pilot8())
            : FindTextsInPasses<16>(parts, keys, count, results, values) ||
                  FindTextsInPasses<32>(parts, keys, count, results, values) ||
                  FindTextsInPasses<64>(parts, keys, count, results, values)) {
      return;
    }
  }
  if constexpr (kFavorSpeed && !std::is_same_v<Key, StoredKey>) {
    // A packed tuple is found sooner than its text is spelt.
    if (parts.IsLarge() && parts.scheme.template CanHold<Key>() &&
        !(kIsJoinedKey<Key> && parts.scheme.tuple.is_used())) {
      WithView(parts.index, [&](const auto& index) BIJOU_INLINE_LAMBDA {
        FindInStages(parts, index, GeneralKeys<Parts>{parts}, keys, count,
                     results, values);
      });
      return;
    }
  }
  FindEach(keys, count, results, values,
           [&](const Key& key) BIJOU_INLINE_LAMBDA { return parts.Find(key); });
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_BATCH_H_
