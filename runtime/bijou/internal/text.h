// Reads string keys for hashing and comparing.
//
// A lookup of a short key is mostly spent on mispredicted tests of its length.
// So a key is read as a block of four words, from loads that overlap. That
// takes no branch for keys of 4 to 16 bytes, or for keys of 8 to 32.

#ifndef BIJOU_INTERNAL_TEXT_H_
#define BIJOU_INTERNAL_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"

namespace bijou::internal {

inline constexpr size_t kBlockSize = 32;

// Turns each byte A to Z of `word` into a to z.
BIJOU_INLINE constexpr uint64_t LowerCase(uint64_t word) {
  constexpr uint64_t kOnes = 0x0101010101010101;
  const uint64_t ascii = word & (kOnes * 0x7f);
  const uint64_t from_a = ascii + kOnes * (0x80 - 'A');
  const uint64_t past_z = ascii + kOnes * (0x7f - 'Z');
  return word | ((from_a & ~past_z & ~word & (kOnes * 0x80)) >> 2);
}

BIJOU_INLINE constexpr char LowerCaseByte(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

// The comparison with the least code.
template <bool kIgnoreCase>
BIJOU_INLINE bool SameBytes(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (size_t i = 0; i < a.size(); ++i) {
    if (kIgnoreCase ? LowerCaseByte(a[i]) != LowerCaseByte(b[i])
                    : a[i] != b[i]) {
      return false;
    }
  }
  return true;
}

// What the caller knows of a key's size. It changes the code, not the result.
enum class Sizes { k4To16, k8To32, k33To64, kAny };

template <Sizes kSizes>
BIJOU_INLINE constexpr bool IsAmong(size_t size) {
  return kSizes == Sizes::k4To16    ? size - 4 <= 12
         : kSizes == Sizes::k8To32  ? size - 8 <= 24
         : kSizes == Sizes::k33To64 ? size - 33 <= 31
                                    : true;
}

// The first 16 bytes of a text and the last 16, or as many as it has. Two texts
// of one size, at most kBlockSize, are equal if their blocks are.
struct Block {
  static BIJOU_INLINE Block Read8To32(const char* text, size_t size) {
    const size_t half = size < 16 ? size : 16;
    return {Load<uint64_t>(text), Load<uint64_t>(text + half - 8),
            Load<uint64_t>(text + size - half),
            Load<uint64_t>(text + size - 8)};
  }

  static BIJOU_INLINE Block Read4To16(const char* text, size_t size) {
    const auto pair = [text](size_t low, size_t high) BIJOU_INLINE_LAMBDA {
      return Load<uint32_t>(text + low) | uint64_t{Load<uint32_t>(text + high)}
                                              << 32;
    };
    const size_t last = size - 4;
    const size_t step = last < 4 ? last : 4;
    const uint64_t front = pair(0, step);
    const uint64_t back = pair(last - step, last);
    return {front, back, front, back};
  }

  static BIJOU_INLINE Block ReadUpTo32(const char* text, size_t size) {
    if (size >= 8) return Read8To32(text, size);
    if (size >= 4) return Read4To16(text, size);
    uint32_t word = 0;
    while (size != 0) word = word << 8 | static_cast<uint8_t>(text[--size]);
    return {word, word, word, word};
  }

  BIJOU_INLINE Block Folded(bool ignore_case) const {
    if (!ignore_case) return *this;
    return {LowerCase(a), LowerCase(b), LowerCase(c), LowerCase(d)};
  }

  BIJOU_INLINE bool operator==(const Block& other) const {
    return ((a ^ other.a) | (b ^ other.b) | (c ^ other.c) | (d ^ other.d)) == 0;
  }

  uint64_t a;
  uint64_t b;
  uint64_t c;
  uint64_t d;
};

// A key with its last block, which hashing and comparing then share. A longer
// key also has leading blocks, at each multiple of kBlockSize before its end.
template <Sizes kSizes>
struct Text {
  BIJOU_INLINE Text(std::string_view key, bool folds_case)
      : bytes(key), ignore_case(folds_case), last(LastBlock(key.data())) {}

  BIJOU_INLINE bool HasBlockAt(size_t at) const {
    if (kSizes == Sizes::k33To64) return at == 0;
    return kSizes == Sizes::kAny && at + kBlockSize < bytes.size();
  }

  // These read `text`, which is the key or another of its size.
  BIJOU_INLINE Block BlockAt(const char* text, size_t at) const {
    return Block::Read8To32(text + at, kBlockSize).Folded(ignore_case);
  }
  BIJOU_INLINE Block LastBlock(const char* text) const {
    const size_t size = bytes.size();
    if (HasBlockAt(0)) return BlockAt(text, size - kBlockSize);
    return (kSizes == Sizes::k4To16   ? Block::Read4To16(text, size)
            : kSizes == Sizes::k8To32 ? Block::Read8To32(text, size)
                                      : Block::ReadUpTo32(text, size))
        .Folded(ignore_case);
  }

  BIJOU_INLINE bool operator==(std::string_view other) const {
    if (bytes.size() != other.size()) return false;
    for (size_t at = 0; HasBlockAt(at); at += kBlockSize) {
      if (!(BlockAt(bytes.data(), at) == BlockAt(other.data(), at))) {
        return false;
      }
    }
    return last == LastBlock(other.data());
  }

  std::string_view bytes;
  bool ignore_case;
  Block last;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_TEXT_H_
