// The kinds of key that a lookup accepts: anything that converts to
// std::string_view, any integer or enum, HashedKey, and JoinedKey.

#ifndef BIJOU_KEY_H_
#define BIJOU_KEY_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/joined_text.h"

namespace bijou {

enum class KeyType : uint8_t { kString, kUnsigned, kSigned };

// The hash function of string keys.
enum class KeyHash : uint8_t {
  kXxh3,
  kXxh32,  // Less code, and quicker on a 32-bit core, but only for small
           // assets.
};

// Whether the letters A to Z equal a to z. Other bytes are always compared.
enum class Case : uint8_t { kSensitive, kIgnored };

// A string key with its hash, for use on many assets or many times. It does not
// own the text. It gives the right answer on every asset; one that hashes in
// another way hashes the text again.
class HashedKey {
 public:
  explicit HashedKey(std::string_view text, Case letters = Case::kSensitive)
      : text_(text),
        hash_(internal::HashAnyText(text, 0, letters == Case::kIgnored)),
        case_(letters) {}

  // For generated headers, which hold the hash that the compiler computed.
  constexpr HashedKey(std::string_view text, Case letters, uint64_t hash)
      : text_(text), hash_(hash), case_(letters) {}

  constexpr std::string_view text() const { return text_; }
  constexpr uint64_t hash() const { return hash_; }
  constexpr Case letter_case() const { return case_; }

 private:
  std::string_view text_;
  uint64_t hash_;
  Case case_;
};

// The string key that joins its parts with a separator. A part is a text, which
// is not copied, or an integer or enum, which stands for its decimal digits.
template <size_t kParts>
class JoinedKey {
 public:
  template <typename... Parts>
  explicit JoinedKey(char separator, const Parts&... parts)
      : parts_{internal::KeyPart(parts)...}, separator_(separator) {}

  // For Bijou's own use.
  internal::JoinedText text() const { return {parts_, kParts, separator_}; }

 private:
  internal::KeyPart parts_[kParts];
  char separator_;
};

inline constexpr char kTupleSeparator = '\t';
inline constexpr char kContextSeparator = '\x04';
inline constexpr char kNamespaceSeparator = ',';

// A composite key, as in names.Find(bijou::Tuple(25, "en")).
template <typename... Parts>
JoinedKey<sizeof...(Parts)> Tuple(const Parts&... parts) {
  return JoinedKey<sizeof...(Parts)>(kTupleSeparator, parts...);
}

// The key of a gettext message that has a msgctxt.
inline JoinedKey<2> InContext(std::string_view context, std::string_view id) {
  return JoinedKey<2>(kContextSeparator, context, id);
}

// The key of a text in a .po file that Unreal exported.
inline JoinedKey<2> InNamespace(std::string_view name, std::string_view key) {
  return JoinedKey<2>(kNamespaceSeparator, name, key);
}

// A key as an asset stores it.
struct StoredKey {
  // Set if the keys are strings. Not always followed by a NUL.
  std::string_view text;
  // Set if the keys are integers. Cast it to int64_t if they are signed.
  uint64_t number = 0;
};

namespace internal {

template <typename Key>
inline constexpr bool kIsJoinedKey = false;
template <size_t kParts>
inline constexpr bool kIsJoinedKey<JoinedKey<kParts>> = true;

// Any kind of key as a uint64_t, or as a text that has size() and [].
template <typename Key>
BIJOU_INLINE auto PlainKey(const Key& key) {
  if constexpr (kIsIntegerKey<Key>) {
    return NumberOf(key);
  } else if constexpr (kIsJoinedKey<Key> || std::is_same_v<Key, HashedKey>) {
    return key.text();
  } else {
    const std::string_view text = key;
    return text;
  }
}

// Which keys an asset has and how it hashes them.
struct KeyScheme {
  // An empty asset accepts no key, so one test guards every read of a slot.
  enum class Accepts : uint8_t { kNothing, kText, kNumbers };

  static constexpr KeyScheme For(KeyType key_type, uint32_t key_count,
                                 bool folds_case, uint64_t hash_seed,
                                 KeyHash key_hash = KeyHash::kXxh3) {
    const Accepts kind =
        key_type == KeyType::kString ? Accepts::kText : Accepts::kNumbers;
    const bool is_usual = hash_seed == 0 && key_hash == KeyHash::kXxh3;
    const bool is_plain =
        is_usual && !folds_case && key_count != 0 && kind == Accepts::kText;
    return {hash_seed,
            key_count,
            is_plain ? 64U - 8 + 1 : 0U,
            key_type,
            key_count == 0 ? Accepts::kNothing : kind,
            key_hash,
            folds_case,
            is_usual};
  }

  template <typename Key>
  BIJOU_INLINE constexpr bool CanHold() const {
    return accepts == (kIsIntegerKey<Key> ? Accepts::kNumbers : Accepts::kText);
  }

  // Whether it is a string of 8 to 64 bytes that the asset can hold, and hashes
  // as it is. One comparison settles all that.
  template <typename Key>
  BIJOU_INLINE bool IsPlain(const Key& key) const {
    if constexpr (kFavorSpeed &&
                  std::is_convertible_v<const Key&, std::string_view>) {
      // The remainder shows GCC that a short literal is not read past its end.
      return BIJOU_LIKELY(std::string_view(key).size() - 8 < plain_sizes % 64);
    } else {
      return false;
    }
  }

  // Whether a key can take the inlined path for these sizes.
  template <Sizes kSizes>
  BIJOU_INLINE bool IsQuick(std::string_view text) const {
    return kFavorSpeed && IsAmong<kSizes>(text.size()) && has_usual_hash;
  }

  // A negative number counts as its 64-bit two's complement. `kUsual` names
  // the sizes of string that are worth the most code.
  template <Sizes kUsual = Sizes::k8To32, typename Key>
  BIJOU_INLINE uint64_t Hash(const Key& key) const {
    if constexpr (kIsIntegerKey<Key>) {
      return HashInteger(NumberOf(key), seed);
    } else if constexpr (std::is_same_v<Key, HashedKey>) {
      const bool reusable =
          has_usual_hash &&
          ignore_case == (key.letter_case() == Case::kIgnored);
      return reusable ? key.hash() : HashSlowly(key.text());
    } else if constexpr (kIsJoinedKey<Key>) {
      return HashSlowly(key.text());
    } else {
      const std::string_view text = key;
      if (kUsual == Sizes::k8To32 && IsPlain(text)) {
        return text.size() <= kBlockSize
                   ? HashText(Text<Sizes::k8To32>(text, false), 0)
                   : HashText(Text<Sizes::k33To64>(text, false), 0);
      }
      if (IsQuick<kUsual>(text)) {
        return HashText(Text<kUsual>(text, ignore_case), 0);
      }
      return HashSlowly(text);
    }
  }

  // These take what PlainKey returns, in the least code.
  BIJOU_INLINE uint64_t HashSlowly(uint64_t number) const {
    return HashInteger(number, seed);
  }

  BIJOU_INLINE uint64_t HashSlowly(const JoinedText& text) const {
    if (hash == KeyHash::kXxh3) return text.Hash(seed, ignore_case);
    return Widen(text.Hash32(static_cast<uint32_t>(seed), ignore_case));
  }

  BIJOU_INLINE uint64_t HashSlowly(std::string_view text) const {
    if (hash == KeyHash::kXxh3) return HashAnyText(text, seed, ignore_case);
    const auto seed32 = static_cast<uint32_t>(seed);
    return Widen(ignore_case ? Hash32IgnoringCase(text, seed32)
                             : Hash32(text, seed32));
  }

  template <Sizes kUsual = Sizes::k8To32>
  BIJOU_INLINE bool Same(std::string_view key, std::string_view stored) const {
    if (IsQuick<kUsual>(key)) return Text<kUsual>(key, ignore_case) == stored;
    if (kFavorSpeed && hash == KeyHash::kXxh3) {
      return SameText(key, stored, ignore_case);
    }
    return ignore_case ? SameBytes<true>(key, stored)
                       : SameBytes<false>(key, stored);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(seed, count, plain_sizes, type, accepts, hash, ignore_case,
          has_usual_hash);
  }

  // 0, unless two keys had the same hash under it.
  uint64_t seed = 0;
  uint32_t count = 0;
  uint32_t plain_sizes = 0;  // How many sizes IsPlain takes: all or none.
  KeyType type = KeyType::kString;
  Accepts accepts = Accepts::kNothing;
  KeyHash hash = KeyHash::kXxh3;
  bool ignore_case = false;
  bool has_usual_hash = false;  // XXH3 with seed 0, as a HashedKey has.
};

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_KEY_H_
