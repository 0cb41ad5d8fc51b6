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
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/batch.h"
#include "bijou/internal/lookup/key_store.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"

namespace bijou::internal {

inline constexpr uint32_t kQuickFingerprintBits = 8;
inline constexpr uint32_t kNoSlot = UINT32_MAX;

template <typename IndexView>
struct KeyLookup {
  // Checks the sizes, in constant time, once `scheme` is set. `Content` is a
  // table of bijou.fbs. The keys may be fields of `rows`.
  template <typename Content>
  bool LoadKeys(const Content& content, const uint8_t* rows,
                uint64_t rows_size) {
    if (const auto* stored = content.fingerprints()) {
      if (stored->size() != scheme.count) return false;
      fingerprints = stored->data();
    }
    return keys.Load(*content.keys(), scheme, rows, rows_size);
  }

  constexpr KeyLookup<AnyIndex> WithAnyIndex() const {
    return {scheme, AnyIndex(index), fingerprints, keys};
  }

  // Returns kNoSlot for a miss.
  template <typename Key>
  BIJOU_INLINE uint32_t FindSlot(const Key& key) const {
    if (!scheme.CanHold<Key>()) return kNoSlot;
    if constexpr (kIsIntegerKey<Key> || kIsJoinedKey<Key> ||
                  std::is_same_v<Key, HashedKey>) {
      return FindHashed(key, scheme.Hash(key));
    } else {
      return FindText(key);
    }
  }

  // Sets results[i] to value_at(slot), or to null for a miss. `prefetch(slot)`
  // starts to fetch what the caller will read.
  template <typename Key, typename Value, typename Prefetch, typename ValueAt>
  BIJOU_INLINE void FindBatch(const Key* batch, size_t count, Value** results,
                              Prefetch prefetch, ValueAt value_at) const {
    const auto run = [&](auto usual) BIJOU_INLINE_LAMBDA {
      constexpr Sizes kUsual = decltype(usual)::value;
      FindInStages<kUsual>(
          *this, batch, count, results,
          [&](uint32_t slot) BIJOU_INLINE_LAMBDA {
            prefetch(slot);
            BIJOU_PREFETCH(keys.EntryAt(slot));
            if constexpr (!kIsIntegerKey<Key>) keys.PrefetchText(slot);
          },
          [&](const Key& key, uint64_t, uint32_t slot) BIJOU_INLINE_LAMBDA {
            return this->template Holds<kUsual>(slot, key) ? value_at(slot)
                                                           : nullptr;
          });
    };
    if (kFavorSpeed && !kIsIntegerKey<Key> && keys.mostly_short) {
      run(std::integral_constant<Sizes, Sizes::k4To16>());
    } else {
      run(std::integral_constant<Sizes, Sizes::k8To32>());
    }
  }

  StoredKey KeyAt(uint32_t slot) const {
    if (scheme.type == KeyType::kString) return {keys.TextAt(slot), 0};
    return {{}, keys.NumberAt(slot)};
  }

  // The usual sizes have paths of their own, on which the key is read once and
  // stays in registers.
  BIJOU_INLINE uint32_t FindText(std::string_view key) const {
    if (keys.mostly_short) {
      if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k4To16>(key))) {
        return FindSized<Sizes::k4To16>(key);
      }
    } else if (BIJOU_LIKELY(scheme.IsQuick<Sizes::k8To32>(key))) {
      return FindSized<Sizes::k8To32>(key);
    }
    // A call would keep a constant view from folding, and so link everything.
    const bool is_rare = kFavorSpeed && scheme.has_usual_hash;
    return is_rare ? FindRareText(key) : FindHashed(key, scheme.Hash(key));
  }

  template <Sizes kSizes>
  BIJOU_INLINE uint32_t FindSized(std::string_view key) const {
    if (scheme.ignore_case) {
      const Text<kSizes> text(key, true);
      return FindHashed(text, HashText(text, 0), key);
    }
    const Text<kSizes> text(key, false);
    return FindHashed(text, HashText(text, 0), key);
  }

  BIJOU_RARE_PATH uint32_t FindRareText(std::string_view key) const {
    return FindHashed(key, scheme.Hash(key));
  }

  template <typename Key>
  BIJOU_INLINE uint32_t FindHashed(const Key& key, uint64_t hash) const {
    return FindHashed(key, hash, PlainKey(key));
  }

  template <typename Key, typename Plain>
  BIJOU_INLINE uint32_t FindHashed(const Key& key, uint64_t hash,
                                   const Plain& plain) const {
    const uint32_t slot = SlotOf(index, hash, plain);
    BIJOU_ASSUME(slot != kNoSlot);
    if (fingerprints != nullptr &&
        fingerprints[slot] != QuickFingerprint(hash)) {
      return kNoSlot;
    }
    if constexpr (kFavorSpeed && !kIsIntegerKey<Key>) keys.PrefetchText(slot);
    return Holds(slot, key) ? slot : kNoSlot;
  }

  template <Sizes kUsual = Sizes::k8To32, typename Key>
  BIJOU_INLINE bool Holds(uint32_t slot, const Key& key) const {
    if constexpr (kIsIntegerKey<Key>) {
      return NumberOf(key) == keys.NumberAt(slot);
    } else if constexpr (std::is_same_v<Key, HashedKey>) {
      return Holds<kUsual>(slot, key.text());
    } else if constexpr (kIsJoinedKey<Key>) {
      return key.text().Equals(keys.TextAt(slot), scheme.ignore_case);
    } else if constexpr (std::is_convertible_v<Key, std::string_view>) {
      return scheme.Same<kUsual>(key, keys.TextAt(slot));
    } else {
      return key == keys.TextAt(slot);  // A Text.
    }
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(scheme, index, fingerprints, keys);
  }

  KeyScheme scheme;
  IndexView index;
  const uint8_t* fingerprints = nullptr;
  KeyStore keys;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_LOOKUP_H_
