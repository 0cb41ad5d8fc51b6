// Which keys an asset has and how it hashes them.

#ifndef BIJOU_INTERNAL_LOOKUP_KEY_SCHEME_H_
#define BIJOU_INTERNAL_LOOKUP_KEY_SCHEME_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/cheap_hash.h"
#include "bijou/internal/lookup/tuple_packing.h"
#include "bijou/internal/text.h"
#include "bijou/key.h"

namespace bijou::internal {

// The most bytes that a cheap hash of texts reads as words, or 0 for another.
BIJOU_INLINE constexpr size_t WindowOf(KeyHash hash) {
  return hash == KeyHash::kText16   ? 16
         : hash == KeyHash::kText32 ? 32
         : hash == KeyHash::kText64 ? 64
                                    : 0;
}

// What a program must know of an asset's keys to look them up. The other values
// stand for a text, and for each list of the parts of a tuple.
enum class KeyShape : uint32_t { kAny, kInteger };

struct KeyScheme {
  // An empty asset accepts no key, so one test guards every read of a slot.
  enum class Accepts : uint8_t { kNothing, kText, kNumbers };

  static constexpr KeyScheme For(KeyType key_type, uint32_t key_count,
                                 bool folds_case, uint64_t hash_seed,
                                 KeyHash key_hash = KeyHash::kXxh3,
                                 TuplePacking packing = {}) {
    const Accepts kind =
        key_type == KeyType::kString ? Accepts::kText : Accepts::kNumbers;
    return {hash_seed,
            key_count,
            packing,
            key_type,
            key_count == 0 ? Accepts::kNothing : kind,
            key_hash,
            folds_case,
            hash_seed == 0 && key_hash == KeyHash::kXxh3};
  }

  // Whether it is XXH3 or XXH32, which take any keys.
  BIJOU_INLINE constexpr bool has_general_hash() const {
    return hash <= KeyHash::kXxh32;
  }

  // Whether the hash is one for this type of key.
  constexpr bool IsSound() const {
    const bool is_text = type == KeyType::kString;
    if (hash == KeyHash::kSquare32 || hash == KeyHash::kSquare64) {
      return is_text == tuple.is_used();
    }
    return !tuple.is_used() &&
           (has_general_hash() || is_text == (hash != KeyHash::kNone));
  }

  // Signed and unsigned count as one, since the compiler infers either from the
  // values. With no keys to infer from it calls them texts, which says nothing.
  BIJOU_INLINE constexpr KeyShape shape() const {
    if (type != KeyType::kString) return KeyShape::kInteger;
    return count == 0 ? KeyShape::kAny : KeyShape{tuple_kinds + 2U};
  }

  template <typename Key>
  BIJOU_INLINE constexpr bool CanHold() const {
    return accepts == (kIsIntegerKey<Key> ? Accepts::kNumbers : Accepts::kText);
  }

  // Whether a key can take XXH3's inlined path for these sizes.
  template <Sizes kSizes>
  BIJOU_INLINE bool IsQuick(std::string_view text) const {
    return kFavorSpeed && IsAmong<kSizes>(text.size()) && has_usual_hash;
  }

  // This takes what PlainKey returns. A negative number counts as its 64-bit
  // two's complement.
  BIJOU_INLINE uint64_t Hash(uint64_t number) const {
    if (hash == KeyHash::kSquare32) {
      return HashSquare32(static_cast<uint32_t>(number),
                          static_cast<uint32_t>(seed));
    }
    return hash == KeyHash::kSquare64 ? HashSquare64(number, seed)
                                      : HashGenerally(number);
  }

  // `kUsual` names the sizes for which XXH3 is worth the most code.
  template <Sizes kUsual = Sizes::k8To32>
  BIJOU_INLINE uint64_t Hash(std::string_view text) const {
    if (IsQuick<kUsual>(text)) {
      return HashText(Text<kUsual>(text, ignore_case), 0);
    }
    if (kUsual == Sizes::k8To32 && IsQuick<Sizes::k33To64>(text)) {
      return HashText(Text<Sizes::k33To64>(text, ignore_case), 0);
    }
    if (has_general_hash()) return HashGenerally(text);
    if (tuple.is_used()) {
      return Hash(TuplePacking::PackText(tuple.widths, text));
    }
    return BIJOU_IS_CONSTANT(hash) && !kFavorSpeed
               ? HashCheaply(hash, text, seed, ignore_case)
               : CallHashCheaply(hash, text, seed, ignore_case);
  }

  template <typename Pieces>
  uint64_t Hash(const PiecewiseText<Pieces>& pieces) const {
    const auto& text = static_cast<const Pieces&>(pieces);
    if (has_general_hash()) return HashGenerally(text);
    if (tuple.is_used()) {
      return Hash(TuplePacking::PackText(tuple.widths, text));
    }
    if (text.size() > kWidestWindow) return text.HashPadded(seed, ignore_case);
    char buffer[kWidestWindow] = {};
    return CallHashCheaply(hash, text.Copy(0, buffer, sizeof(buffer)), seed,
                           ignore_case);
  }

  BIJOU_INLINE bool CanReuse(const HashedKey& key) const {
    return has_usual_hash &&
           ignore_case == (key.letter_case() == Case::kIgnored);
  }

  // The same for a scheme with a general hash, in the least code.
  BIJOU_INLINE uint64_t HashGenerally(uint64_t number) const {
    return HashInteger(number, seed);
  }

  BIJOU_INLINE uint64_t HashGenerally(std::string_view text) const {
    if (hash == KeyHash::kXxh3) return HashAnyText(text, seed, ignore_case);
    const auto seed32 = static_cast<uint32_t>(seed);
    return Widen(ignore_case ? Hash32IgnoringCase(text, seed32)
                             : Hash32(text, seed32));
  }

  template <typename Pieces>
  BIJOU_INLINE uint64_t HashGenerally(const PiecewiseText<Pieces>& text) const {
    if (hash == KeyHash::kXxh3) return text.Hash(seed, ignore_case);
    return Widen(text.Hash32(static_cast<uint32_t>(seed), ignore_case));
  }

  template <Sizes kUsual = Sizes::k8To32>
  BIJOU_INLINE bool Same(std::string_view key, std::string_view stored) const {
    if (IsQuick<kUsual>(key)) return Text<kUsual>(key, ignore_case) == stored;
    if (kFavorSpeed && hash != KeyHash::kXxh32) {
      return SameText(key, stored, ignore_case);
    }
    return ignore_case ? SameBytes<true>(key, stored)
                       : SameBytes<false>(key, stored);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(seed, count, tuple, type, accepts, hash, ignore_case, has_usual_hash,
          tuple_kinds);
  }

  // A general hash has 0, unless two keys had the same hash under that.
  uint64_t seed = 0;
  uint32_t count = 0;
  TuplePacking tuple = {};
  KeyType type = KeyType::kString;
  Accepts accepts = Accepts::kNothing;
  KeyHash hash = KeyHash::kXxh3;
  bool ignore_case = false;
  bool has_usual_hash = false;  // XXH3 with seed 0, as a HashedKey has.
  // A digit in base 3 for each part of a tuple: 1 for a text, and 2 for an
  // integer. More than ten parts wrap around.
  uint16_t tuple_kinds = 0;

 private:
  static BIJOU_INLINE uint64_t HashCheaply(KeyHash kind, std::string_view text,
                                           uint64_t odd_seed, bool folds_case) {
    return kind == KeyHash::kText16
               ? HashInWindow<16>(text, odd_seed, folds_case)
           : kind == KeyHash::kText32
               ? HashInWindow<32>(text, odd_seed, folds_case)
               : HashInWindow<64>(text, odd_seed, folds_case);
  }

  BIJOU_RARE_PATH static uint64_t CallHashCheaply(KeyHash kind,
                                                  std::string_view text,
                                                  uint64_t odd_seed,
                                                  bool folds_case) {
    return HashCheaply(kind, text, odd_seed, folds_case);
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_SCHEME_H_
