// Where the keys and texts of a `strings` asset lie, and the checks that they
// are sound.

#ifndef BIJOU_INTERNAL_STRINGS_PARTS_H_
#define BIJOU_INTERNAL_STRINGS_PARTS_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/container.h"
#include "bijou/internal/cultures.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_lookup.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/plural_rule.h"
#include "bijou/status.h"

namespace bijou::internal {

// A text with plural forms is the forms, back to back, after a header: where
// its rule starts, in two bytes, and then how many forms it has. Before any
// other text comes a NUL or nothing, so a lookup without a count pays for no
// header.
struct Texts {
  static constexpr uint32_t kPluralHeaderSize = 3;

  // Checks the sizes, in constant time. `count` is that of all positions.
  bool Load(const fb::Texts& stored, uint64_t count) {
    positions = stored.positions()->data();
    bytes = stored.bytes()->data();
    size = stored.bytes()->size();
    width = stored.width();
    if (const auto* stored_rules = stored.plural_rules()) {
      rules = stored_rules->data();
      rules_size = stored_rules->size();
    }
    return (width == 2 || width == 4) &&
           stored.positions()->size() == count * width &&
           (size == 0 || bytes[size - 1] == 0);
  }

  bool Verify(uint32_t count) const {
    for (uint32_t i = 0; i < count; ++i) {
      if (PositionAt(i) >= size) return false;
    }
    return true;
  }

  BIJOU_INLINE uint32_t PositionAt(uint32_t i) const {
    return width == 2 ? LoadElement<uint16_t>(positions, i)
                      : LoadElement<uint32_t>(positions, i);
  }

  BIJOU_INLINE const char* At(uint32_t i) const {
    return reinterpret_cast<const char*>(bytes + PositionAt(i));
  }

  // 0 if the text has no plural forms.
  uint32_t FormCount(uint32_t i) const {
    return PositionAt(i) < kPluralHeaderSize ? 0 : bytes[PositionAt(i) - 1];
  }

  // Like gettext, gives the first form for one that the text lacks.
  const char* FormAt(uint32_t i, uint64_t form) const {
    if (form >= FormCount(i)) return At(i);
    uint32_t position = PositionAt(i);
    while (form != 0 && position + 1 < size) form -= bytes[position++] == 0;
    return reinterpret_cast<const char*>(bytes + position);
  }

  const char* PluralAt(uint32_t i, uint64_t n) const {
    if (FormCount(i) == 0) return At(i);
    const auto rule =
        internal::Load<uint16_t>(bytes + PositionAt(i) - kPluralHeaderSize);
    return FormAt(i, ChoosePluralForm(rules, rules_size, rule, n));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(positions, bytes, rules, size, rules_size, width);
  }

  const uint8_t* positions = nullptr;
  const uint8_t* bytes = nullptr;
  const uint8_t* rules = nullptr;
  uint32_t size = 0;
  uint32_t rules_size = 0;
  uint32_t width = 0;
};

// What stands in for the keys under --drop-keys.
struct DroppedKeys {
  // Checks the sizes, in constant time.
  bool Load(const fb::KeyStore& stored, const KeyScheme& scheme) {
    are_dropped = true;
    return stored.fingerprints() == nullptr ||
           fingerprints.Load(*stored.fingerprints(), scheme.count);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(fingerprints, are_dropped);
  }

  PackedInts fingerprints;
  bool are_dropped = false;
};

template <typename IndexView>
struct StringsParts : KeyLookup<IndexView> {
  using KeyLookup<IndexView>::scheme;

  Status LoadContent(const Container& container, bool is_compressed = false) {
    const auto verified = container.ContentAs<fb::StringsContent>();
    if (!verified.ok()) return verified.status();
    const fb::StringsContent* content = *verified;
    if (is_compressed != (content->texts()->symbols() != nullptr)) {
      return Status::kWrongLayout;
    }
    const bool sound =
        (content->keys()->form() == fb::KeyForm::Absent
             ? dropped.Load(*content->keys(), scheme)
             : this->LoadKeys(container, *content, nullptr, 0)) &&
        cultures.Load(content->cultures()) &&
        texts.Load(*content->texts(), uint64_t{scheme.count} * cultures.count);
    return sound ? Status::kOk : Status::kCorrupt;
  }

  bool VerifyContent(const Container& container) const {
    return (dropped.are_dropped || this->keys.Verify(container, scheme)) &&
           texts.Verify(scheme.count * cultures.count) &&
           cultures.Verify(
               container.root().content_as_StringsContent()->cultures());
  }

  // These four hide KeyLookup's own, which need the keys.
  template <OnMiss kOnMiss = OnMiss::kLeaveEarly, typename Key>
  BIJOU_INLINE Match Find(const Key& key) const {
    if (BIJOU_LIKELY(!dropped.are_dropped)) {
      return KeyLookup<IndexView>::template Find<kOnMiss>(key);
    }
    if constexpr (std::is_same_v<Key, StoredKey>) {
      return scheme.type == KeyType::kString ? CallWithoutKeys(key.text)
                                             : CallWithoutKeys(key.number);
    } else {
      if constexpr (std::is_same_v<Key, HashedKey>) {
        if (key.IsPlacedIn(this->identity)) return {key.slot(), 0};
      }
      return IsLinkedIn(*this) ? MatchWithoutKeys(PlainKey(key))
                               : CallWithoutKeys(PlainKey(key));
    }
  }

  template <typename Key>
  BIJOU_INLINE uint32_t FindSlot(const Key& key) const {
    return Find(key).SlotOrNone();
  }

  template <typename Key, typename Output, typename Values>
  BIJOU_INLINE void FindBatch(const Key* batch, size_t count, Output* results,
                              const Values& values) const {
    if (!dropped.are_dropped) {
      return KeyLookup<IndexView>::FindBatch(batch, count, results, values);
    }
    for (size_t i = 0; i < count; ++i) results[i] = values(Find(batch[i]));
  }

  StoredKey KeyAt(uint32_t slot) const {
    return dropped.are_dropped ? StoredKey()
                               : KeyLookup<IndexView>::KeyAt(slot);
  }

  template <typename Plain>
  BIJOU_INLINE Match MatchWithoutKeys(const Plain& key) const {
    if (!scheme.template CanHold<Plain>()) return Match::None();
    if constexpr (kIsIntegerKey<Plain>) {
      if (scheme.hash == KeyHash::kNone) return this->direct.Find(key);
    }
    const uint64_t hash = scheme.Hash(key);
    const uint32_t slot = SlotOf(this->index, hash, key);
    const PackedInts& stored = dropped.fingerprints;
    return {slot, stored.width == 0
                      ? 0
                      : stored[slot] ^ Fingerprint(hash, stored.width)};
  }

  template <typename Plain>
  BIJOU_RARE_PATH Match CallWithoutKeys(Plain key) const {
    return MatchWithoutKeys(key);
  }

  // The same parts, with an IndexAmong that includes this index.
  template <typename Wider>
  constexpr StringsParts<Wider> Widened() const {
    return {KeyLookup<IndexView>::template Widened<Wider>(), dropped, texts,
            cultures, culture};
  }

  // Where a slot's text in the chosen culture is among `texts`.
  BIJOU_INLINE uint32_t TextOf(uint32_t slot) const {
    return culture * scheme.count + slot;
  }

  BIJOU_INLINE const char* TextIn(size_t slot) const {
    return texts.At(TextOf(static_cast<uint32_t>(slot)));
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(static_cast<const KeyLookup<IndexView>&>(*this), dropped, texts,
          cultures, culture);
  }

  DroppedKeys dropped;
  Texts texts;
  Cultures cultures;
  uint32_t culture = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_STRINGS_PARTS_H_
