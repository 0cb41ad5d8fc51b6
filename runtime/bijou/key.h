// The kinds of key that a lookup accepts: any integer or enum; anything that
// converts to a string view of char, char8_t, char16_t, char32_t or wchar_t;
// HashedKey, JoinedKey and StoredKey.

#ifndef BIJOU_KEY_H_
#define BIJOU_KEY_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/joined_text.h"
#include "bijou/internal/lookup/key_kinds.h"
#include "bijou/internal/lookup/tuple_packing.h"
#include "bijou/internal/lookup/wide_text.h"

namespace bijou {

enum class KeyType : uint8_t { kString, kUnsigned, kSigned };

// The hash function of an asset's keys.
enum class KeyHash : uint8_t {
  kXxh3,
  // Less code, and quicker on a 32-bit core, but only for small assets.
  kXxh32,
  // The cheap ones of internal/lookup/cheap_hash.h, which only the compiler
  // chooses: for integers of so many bits, and texts of up to so many bytes.
  kSquare32,
  kSquare64,
  kText16,
  kText32,
  kText64,
  kNone,  // For ids that lie close together.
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

  // The same, with the key's slot in the linked-in asset that has this
  // identity.
  constexpr HashedKey(std::string_view text, Case letters, uint64_t hash,
                      uint64_t identity, uint32_t slot)
      : text_(text),
        hash_(hash),
        identity_(identity),
        slot_(slot),
        case_(letters) {}

  constexpr std::string_view text() const { return text_; }
  constexpr uint64_t hash() const { return hash_; }
  constexpr Case letter_case() const { return case_; }

  // For Bijou's own use.
  constexpr bool IsPlacedIn(uint64_t identity) const {
    return identity_ != 0 && identity_ == identity;
  }
  constexpr uint32_t slot() const { return slot_; }

 private:
  std::string_view text_;
  uint64_t hash_;
  uint64_t identity_ = 0;
  uint32_t slot_ = 0;
  Case case_;
};

// The string key that joins its parts with a separator. A part is a text, which
// is not copied, or an integer or enum, which stands for its decimal digits.
template <size_t kParts>
class JoinedKey {
 public:
  template <typename... Parts>
  BIJOU_INLINE explicit JoinedKey(char separator, const Parts&... parts)
      : parts_{internal::KeyPart(parts)...}, separator_(separator) {}

  // For Bijou's own use.
  BIJOU_INLINE internal::JoinedText<kParts> text() const {
    return {parts_, separator_};
  }
  BIJOU_INLINE bool Pack(const internal::TuplePacking& packing,
                         uint64_t& packed) const {
    return separator_ == internal::kPartSeparator &&
           packing.Pack(parts_, packed);
  }

 private:
  internal::KeyPart parts_[kParts];
  char separator_;
};

inline constexpr char kTupleSeparator = internal::kPartSeparator;
inline constexpr char kContextSeparator = '\x04';
inline constexpr char kNamespaceSeparator = ',';

// A composite key, as in names.Find(bijou::Tuple(25, "en")).
template <typename... Parts>
BIJOU_INLINE JoinedKey<sizeof...(Parts)> Tuple(const Parts&... parts) {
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

// A key as an asset stores it. A lookup takes whichever member its own keys
// are.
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
  } else if constexpr (kIsByteKey<Key>) {
    return BytesOf(key);
  } else if constexpr (kIsTextOf<Key, char16_t>) {
    return WideText<char16_t>(key);
  } else if constexpr (kIsTextOf<Key, char32_t>) {
    return WideText<char32_t>(key);
  } else {
    static_assert(kIsTextOf<Key, wchar_t>, "a key is an integer or a text");
    return WideText<wchar_t>(key);
  }
}

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_KEY_H_
