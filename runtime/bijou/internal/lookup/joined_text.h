// A string key that lies in several pieces. It is hashed and compared as if it
// were one text, without a buffer that large.

#ifndef BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_
#define BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <type_traits>

#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/text.h"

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

// A view of a text, or an integer in decimal.
class KeyPart {
 public:
  template <typename Part>
  explicit KeyPart(const Part& part) {
    if constexpr (kIsIntegerKey<Part>) {
      const uint64_t bits = NumberOf(part);
      const bool is_negative = IsNegative(part);
      // Dividing 64 bits is a library call on a small core.
      using Magnitude =
          std::conditional_t<sizeof(Part) <= 4, uint32_t, uint64_t>;
      auto rest = static_cast<Magnitude>(is_negative ? 0 - bits : bits);
      do {
        Prepend(static_cast<char>('0' + rest % 10));
      } while ((rest /= 10) != 0);
      if (is_negative) Prepend('-');
    } else {
      text_ = part;
    }
  }

  std::string_view text() const {
    if (digit_count_ == 0) return text_;
    return {digits_ + sizeof(digits_) - digit_count_, digit_count_};
  }

 private:
  void Prepend(char c) { digits_[sizeof(digits_) - ++digit_count_] = c; }

  std::string_view text_;
  char digits_[20] = {};
  uint8_t digit_count_ = 0;
};

// One or more parts, with a separator between each two.
class JoinedText {
 public:
  JoinedText(const KeyPart* parts, size_t count, char separator)
      : parts_(parts), count_(count), size_(count - 1), separator_(separator) {
    for (size_t i = 0; i < count; ++i) size_ += parts[i].text().size();
  }

  size_t size() const { return size_; }

  char operator[](size_t i) const {
    BIJOU_ASSERT(i < size());
    char byte = 0;
    Copy(i, &byte, 1);
    return byte;
  }

  // These equal HashAnyText, and Hash32 or Hash32IgnoringCase, of the whole.
  uint64_t Hash(uint64_t seed, bool ignore_case) const {
    char buffer[kBlockSize] = {};
    for (size_t at = 0;; at += kBlockSize) {
      const bool is_last = at + kBlockSize >= size_;
      if (is_last && at != 0) at = size_ - kBlockSize;
      const std::string_view piece = Copy(at, buffer, sizeof(buffer));
      seed = HashBlock(
          Block::ReadUpTo32(piece.data(), piece.size()).Folded(ignore_case),
          seed);
      if (is_last) return WithSize(seed, size_);
    }
  }
  uint32_t Hash32(uint32_t seed, bool ignore_case) const {
    char buffer[kHash32PieceSize];
    XXH32_state_t state;
    XXH32_reset(&state, seed);
    size_t at = 0;
    do {
      const std::string_view piece = Copy(at, buffer, sizeof(buffer));
      if (ignore_case) {
        seed = Hash32IgnoringCase(piece, seed);
      } else {
        XXH32_update(&state, piece.data(), piece.size());
      }
    } while ((at += sizeof(buffer)) < size_);
    return ignore_case ? seed : XXH32_digest(&state);
  }

  bool Equals(std::string_view other, bool ignore_case) const {
    if (other.size() != size_) return false;
    const char* at = other.data();
    for (size_t i = 0; i < count_; ++i) {
      if (i != 0 && *at++ != separator_) return false;
      const std::string_view part = parts_[i].text();
      if (!SameText(part, {at, part.size()}, ignore_case)) return false;
      at += part.size();
    }
    return true;
  }

 private:
  // Copies the bytes from `from` on, as many as there are and as fit.
  std::string_view Copy(size_t from, char* buffer, size_t room) const {
    size_t filled = 0;
    for (size_t i = 0; i < count_ && filled < room; ++i) {
      const std::string_view part = parts_[i].text();
      if (from > part.size()) {
        from -= part.size() + 1;
        continue;
      }
      while (from < part.size() && filled < room) {
        buffer[filled++] = part[from++];
      }
      if (i + 1 < count_ && filled < room) buffer[filled++] = separator_;
      from = 0;
    }
    return {buffer, filled};
  }

  const KeyPart* parts_;
  size_t count_;
  size_t size_;
  char separator_;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_JOINED_TEXT_H_
