// A string key whose bytes do not lie together in memory. It is hashed and
// compared a piece at a time, so it needs no buffer as large as itself.

#ifndef BIJOU_INTERNAL_LOOKUP_PIECEWISE_TEXT_H_
#define BIJOU_INTERNAL_LOOKUP_PIECEWISE_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/lookup/cheap_hash.h"
#include "bijou/internal/text.h"

namespace bijou::internal {

// `Text` derives from this, and has:
//
//   size_t size() const;
//   // Copies the bytes from `from` on, as many as there are and as fit.
//   std::string_view Copy(size_t from, char* buffer, size_t room) const;
template <typename Text>
class PiecewiseText {
 public:
  char operator[](size_t i) const {
    BIJOU_ASSERT(i < text().size());
    char byte = 0;
    text().Copy(i, &byte, 1);
    return byte;
  }

  // These equal HashAnyText, Hash32 or Hash32IgnoringCase, and HashPadded of
  // the whole.
  uint64_t Hash(uint64_t seed, bool ignore_case) const {
    const size_t size = text().size();
    char buffer[kBlockSize] = {};
    for (size_t at = 0;; at += kBlockSize) {
      const bool is_last = at + kBlockSize >= size;
      if (is_last && at != 0) at = size - kBlockSize;
      const std::string_view piece = text().Copy(at, buffer, sizeof(buffer));
      seed = HashBlock(
          Block::ReadUpTo32(piece.data(), piece.size()).Folded(ignore_case),
          seed);
      if (is_last) return WithSize(seed, size);
    }
  }
  uint32_t Hash32(uint32_t seed, bool ignore_case) const {
    char buffer[kHash32PieceSize];
    XXH32_state_t state;
    XXH32_reset(&state, seed);
    size_t at = 0;
    do {
      const std::string_view piece = text().Copy(at, buffer, sizeof(buffer));
      if (ignore_case) {
        seed = Hash32IgnoringCase(piece, seed);
      } else {
        XXH32_update(&state, piece.data(), piece.size());
      }
    } while ((at += sizeof(buffer)) < text().size());
    return ignore_case ? seed : XXH32_digest(&state);
  }
  uint64_t HashPadded(uint64_t seed, bool ignore_case) const {
    char buffer[kPaddedSize] = {};
    uint64_t hash = 0;
    for (size_t at = 0; at < text().size(); at += sizeof(buffer)) {
      hash = AddPadded(hash, text().Copy(at, buffer, sizeof(buffer)),
                       text().size(), seed, ignore_case);
    }
    return hash;
  }

  bool Equals(std::string_view other, bool ignore_case) const {
    if (other.size() != text().size()) return false;
    char buffer[kBlockSize] = {};
    for (size_t at = 0; at < other.size(); at += sizeof(buffer)) {
      const std::string_view piece = text().Copy(at, buffer, sizeof(buffer));
      if (!SameText(piece, {other.data() + at, piece.size()}, ignore_case)) {
        return false;
      }
    }
    return true;
  }

 private:
  const Text& text() const { return static_cast<const Text&>(*this); }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_PIECEWISE_TEXT_H_
