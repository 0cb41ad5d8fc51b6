// Case folding and comparison of string keys, a word at a time.

#ifndef BIJOU_INTERNAL_TEXT_H_
#define BIJOU_INTERNAL_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "bijou/internal/compiler.h"

namespace bijou::internal {

// Turns each byte A to Z of `word` into a to z.
template <typename Word>
BIJOU_INLINE constexpr Word LowerCase(Word word) {
  constexpr auto kOnes = static_cast<Word>(0x0101010101010101);
  const Word ascii = word & (kOnes * 0x7f);
  const Word from_a = ascii + kOnes * (0x80 - 'A');
  const Word past_z = ascii + kOnes * (0x7f - 'Z');
  return word | ((from_a & ~past_z & ~word & (kOnes * 0x80)) >> 2);
}

// Reads bytes in memory order, which is enough to fold and compare them.
template <typename Word, bool kIgnoreCase>
BIJOU_INLINE Word ReadWord(const char* text) {
  Word word;
  std::memcpy(&word, text, sizeof(Word));
  return kIgnoreCase ? LowerCase(word) : word;
}

template <typename Word>
BIJOU_INLINE void CopyLowerCaseWord(const char* from, char* to) {
  const Word word = ReadWord<Word, true>(from);
  std::memcpy(to, &word, sizeof(Word));
}

BIJOU_INLINE void CopyLowerCase(const char* from, size_t size, char* to) {
  if (size < sizeof(size_t)) {
    for (size_t i = 0; i < size; ++i) {
      CopyLowerCaseWord<uint8_t>(from + i, to + i);
    }
    return;
  }
  const size_t last = size - sizeof(size_t);
  for (size_t i = 0; i < last; i += sizeof(size_t)) {
    CopyLowerCaseWord<size_t>(from + i, to + i);
  }
  CopyLowerCaseWord<size_t>(from + last, to + last);
}

template <typename Word, bool kIgnoreCase>
BIJOU_INLINE Word Difference(const char* a, const char* b, size_t at) {
  return ReadWord<Word, kIgnoreCase>(a + at) ^
         ReadWord<Word, kIgnoreCase>(b + at);
}

// Compares one to two words.
template <typename Word, bool kIgnoreCase>
BIJOU_INLINE Word EndsDifference(const char* a, const char* b, size_t size) {
  return Difference<Word, kIgnoreCase>(a, b, 0) |
         Difference<Word, kIgnoreCase>(a, b, size - sizeof(Word));
}

// The size classes are XXH3's, so the hash has already told the branch
// predictor which way each test goes.
template <bool kIgnoreCase>
BIJOU_INLINE bool SameBytes(const char* a, const char* b, size_t size) {
  if (size > 16) {
    uint64_t difference =
        EndsDifference<uint64_t, kIgnoreCase>(a + size - 16, b + size - 16, 16);
    size_t at = 0;
    do {
      difference |= EndsDifference<uint64_t, kIgnoreCase>(a + at, b + at, 16);
      at += 16;
    } while (at + 16 < size);
    return difference == 0;
  }
  if (size > 8) return EndsDifference<uint64_t, kIgnoreCase>(a, b, size) == 0;
  if (size >= 4) return EndsDifference<uint32_t, kIgnoreCase>(a, b, size) == 0;
  return size == 0 || (EndsDifference<uint8_t, kIgnoreCase>(a, b, size) |
                       Difference<uint8_t, kIgnoreCase>(a, b, size / 2)) == 0;
}

inline bool SameBytesIgnoringCase(const char* a, const char* b, size_t size) {
  return SameBytes<true>(a, b, size);
}

BIJOU_INLINE bool SameText(std::string_view a, std::string_view b,
                           bool ignore_case) {
  if (a.size() != b.size()) return false;
  return ignore_case ? SameBytesIgnoringCase(a.data(), b.data(), a.size())
                     : SameBytes<false>(a.data(), b.data(), a.size());
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_TEXT_H_
