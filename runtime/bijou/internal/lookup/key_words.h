// Reads a string key as a few 64-bit words, which are then both hashed and
// compared.
//
// A lookup of a short key is mostly spent on wrong guesses about its length. So
// this takes a whole range of sizes, its window, with no branch and without
// reading a byte outside the key. The compiler picks the window that most of an
// asset's keys fit.

#ifndef BIJOU_INTERNAL_LOOKUP_KEY_WORDS_H_
#define BIJOU_INTERNAL_LOOKUP_KEY_WORDS_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/padded_read.h"
#include "bijou/internal/lookup/word_pair.h"

namespace bijou::internal {

inline constexpr size_t kWidestWindow = 64;

// A key of 1 to 16 bytes as two words, which are padded with zeros; or of 8 to
// 32 bytes as four words, or of 8 to 64 as eight, which overlap. It refers to
// the key.
template <size_t kWindow>
class KeyWords {
 public:
  static constexpr size_t kPairs = kWindow / 16;
  static constexpr size_t kLeastSize = kWindow == kPaddedSize ? 1 : 8;

  static BIJOU_INLINE constexpr bool Takes(size_t size) {
    return size - kLeastSize <= kWindow - kLeastSize;
  }

  // A loop would keep the pairs in memory, unless it was unrolled.
  template <size_t kFirst = 0, typename Function>
  static BIJOU_INLINE void ForEachPair(Function function) {
    function(kFirst);
    if constexpr (kFirst + 1 < kPairs) ForEachPair<kFirst + 1>(function);
  }

  BIJOU_INLINE KeyWords(std::string_view key, bool ignore_case)
      : size_(key.size()), key_(key.data()), ignores_case_(ignore_case) {
    BIJOU_ASSERT(Takes(size_));
    ForEachPair([&](size_t i) BIJOU_INLINE_LAMBDA {
      pairs_[i] = kWindow == kPaddedSize ? ReadPadded(key.data(), size_)
                                         : PairOf(key.data(), i);
    });
    if (!ignore_case) return;
    ForEachPair([&](size_t i) BIJOU_INLINE_LAMBDA {
      letters_[i] = pairs_[i].LetterBits();
      pairs_[i] = pairs_[i] | letters_[i];
    });
  }

  BIJOU_INLINE size_t size() const { return size_; }

  // In lower case, if case is ignored.
  BIJOU_INLINE const WordPair& operator[](size_t i) const { return pairs_[i]; }

  // 0 if `stored` is this key. It reads up to kWindow bytes from the start of
  // `stored`, however short that is.
  BIJOU_INLINE uint64_t DifferenceFrom(std::string_view stored) const {
#if defined(BIJOU_HAS_MASKED_LOADS)
    if (!ignores_case_) {
      return MaskedDifference<kWindow>(key_, stored.data(), size_) |
             (stored.size() ^ size_);
    }
#endif
    const auto stored_pair = [&](size_t i) BIJOU_INLINE_LAMBDA {
      return PairOf(stored.data(), i) | letters_[i];
    };
    if constexpr (kPairs == 1) {
      return stored_pair(0).DifferenceFrom(pairs_[0]) | (stored.size() ^ size_);
    } else {
      WordPair bits;
      ForEachPair([&](size_t i) BIJOU_INLINE_LAMBDA {
        bits = bits | (stored_pair(i) ^ pairs_[i]);
      });
      return bits.DifferenceFrom(WordPair()) | (stored.size() ^ size_);
    }
  }

 private:
  BIJOU_INLINE WordPair PairOf(const char* text, size_t i) const {
    if constexpr (kWindow == kPaddedSize) {
      return WordPair::Load(text) & MaskOfBytes(size_);
    } else {
      // Each two pairs are a Block: of the first 32 bytes, and then of the
      // last.
      const size_t block = kWindow == 32 || size_ < 32 ? size_ : 32;
      const size_t half = size_ < 16 ? size_ : 16;
      const char* first =
          text + (i < 2 ? 0 : size_ - block) + (i % 2 == 0 ? 0 : block - half);
      return WordPair::Load(first, first + half - 8);
    }
  }

  size_t size_;
  // Only a comparison under a mask needs these two.
  [[maybe_unused]] const char* key_;
  [[maybe_unused]] bool ignores_case_;
  WordPair pairs_[kPairs];
  WordPair letters_[kPairs];
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_KEY_WORDS_H_
