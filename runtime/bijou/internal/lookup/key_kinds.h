// Tells integer keys from texts, and brings each into one form.

#ifndef BIJOU_INTERNAL_LOOKUP_KEY_KINDS_H_
#define BIJOU_INTERNAL_LOOKUP_KEY_KINDS_H_

#include <cstdint>
#include <string_view>
#include <type_traits>

#include "bijou/internal/compiler.h"

namespace bijou::internal {

template <typename Key>
inline constexpr bool kIsIntegerKey =
    std::is_integral_v<Key> || std::is_enum_v<Key>;

// An enum is its number. A plain char is unsigned, as it is on some platforms
// and not on others.
template <typename Key>
BIJOU_INLINE constexpr auto AsInteger(Key key) {
  if constexpr (std::is_enum_v<Key>) {
    return AsInteger(static_cast<std::underlying_type_t<Key>>(key));
  } else if constexpr (std::is_same_v<Key, char>) {
    return static_cast<unsigned char>(key);
  } else {
    return key;
  }
}

// In 64-bit two's complement. The plus makes an int8_t a number first.
template <typename Key>
BIJOU_INLINE constexpr uint64_t NumberOf(Key key) {
  return static_cast<uint64_t>(+AsInteger(key));
}

template <typename Key>
BIJOU_INLINE constexpr bool IsNegative(Key key) {
  return std::is_signed_v<decltype(AsInteger(key))> && NumberOf(key) >> 63 != 0;
}

template <typename Key, typename Char>
inline constexpr bool kIsTextOf =
    std::is_convertible_v<const Key&, std::basic_string_view<Char>>;

#if defined(__cpp_lib_char8_t)
using Utf8Char = char8_t;
#else
using Utf8Char = char;
#endif

// Whether its bytes lie together, in UTF-8.
template <typename Key>
inline constexpr bool kIsByteKey =
    kIsTextOf<Key, char> || kIsTextOf<Key, Utf8Char>;

template <typename Key>
BIJOU_INLINE std::string_view BytesOf(const Key& key) {
  if constexpr (kIsTextOf<Key, char> || !kIsByteKey<Key>) {
    return key;
  } else {
    const std::basic_string_view<Utf8Char> text = key;
    return {reinterpret_cast<const char*>(text.data()), text.size()};
  }
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_KINDS_H_
