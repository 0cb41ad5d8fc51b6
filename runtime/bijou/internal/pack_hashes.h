// The hashes that a pack's reader needs, in little code.
//
// A read from a pack mostly waits for storage. So firmware has no use for the
// quick forms in hash.h and in xxHash, which take 2.5 KB on a Cortex-M0. A test
// holds these equal to them.

#ifndef BIJOU_INTERNAL_PACK_HASHES_H_
#define BIJOU_INTERNAL_PACK_HASHES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/c99/xxh3.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/hash.h"
#include "bijou/internal/load.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/text.h"

namespace bijou::internal {

// XXH32 of bytes that come in pieces, after Collet's specification of xxHash.
class Xxh32Stream {
 public:
  // Comes before the first piece.
  void Start(uint32_t seed) {
    lanes_[0] = seed + kPrime1 + kPrime2;
    lanes_[1] = seed + kPrime2;
    lanes_[2] = seed;
    lanes_[3] = seed - kPrime1;
    size_ = 0;
    has_stripe_ = false;
  }

  void AddByte(uint8_t byte) {
    pending_[size_++ % kStripeSize] = byte;
    if (size_ % kStripeSize == 0) AddStripes(pending_, 1);
  }

  void Add(const uint8_t* bytes, size_t size) {
    size_t at = 0;
    if constexpr (kFavorSpeed) {
      while (at < size && size_ % kStripeSize != 0) AddByte(bytes[at++]);
      if (const size_t stripes = (size - at) / kStripeSize; stripes != 0) {
        AddStripes(bytes + at, stripes);
        at += stripes * kStripeSize;
        size_ += static_cast<uint32_t>(stripes * kStripeSize);
      }
    }
    while (at < size) AddByte(bytes[at++]);
  }

  uint32_t Finish() const {
    // Until a stripe is added, the third lane is the seed.
    uint32_t hash = has_stripe_
                        ? Rotate(lanes_[0], 1) + Rotate(lanes_[1], 7) +
                              Rotate(lanes_[2], 12) + Rotate(lanes_[3], 18)
                        : lanes_[2] + kPrime5;
    hash += size_;
    const size_t rest = size_ % kStripeSize;
    size_t at = 0;
    for (; at + 4 <= rest; at += 4) {
      const auto word = LoadElement<uint32_t>(pending_ + at, 0);
      hash = Rotate(hash + word * kPrime3, 17) * kPrime4;
    }
    for (; at < rest; ++at) {
      hash = Rotate(hash + pending_[at] * kPrime5, 11) * kPrime1;
    }
    hash = (hash ^ hash >> 15) * kPrime2;
    hash = (hash ^ hash >> 13) * kPrime3;
    return hash ^ hash >> 16;
  }

 private:
  static constexpr uint32_t kPrime1 = 0x9e3779b1;
  static constexpr uint32_t kPrime2 = 0x85ebca77;
  static constexpr uint32_t kPrime3 = 0xc2b2ae3d;
  static constexpr uint32_t kPrime4 = 0x27d4eb2f;
  static constexpr uint32_t kPrime5 = 0x165667b1;
  static constexpr uint32_t kStripeSize = 16;

  static BIJOU_INLINE uint32_t Rotate(uint32_t word, uint32_t bits) {
    return word << bits | word >> (32 - bits);
  }

  static BIJOU_INLINE uint32_t Round(uint32_t lane, uint32_t word) {
    lane = Rotate(lane + word * kPrime2, 13) * kPrime1;
#if defined(BIJOU_HAS_BUILTINS) && (defined(__SSE2__) || defined(__aarch64__))
    // This keeps the lanes out of vectors, whose products are slower.
    __asm__("" : "+r"(lane));
#endif
    return lane;
  }

  BIJOU_INLINE void AddStripes(const uint8_t* bytes, size_t count) {
    has_stripe_ = true;
    if constexpr (kFavorSpeed) {
      // Members would be stored at each turn, since bytes may alias them.
      uint32_t lanes[4] = {lanes_[0], lanes_[1], lanes_[2], lanes_[3]};
      for (; count != 0; --count, bytes += kStripeSize) {
        BIJOU_UNROLL
        for (size_t i = 0; i < 4; ++i) {
          lanes[i] = Round(lanes[i], Load<uint32_t>(bytes + 4 * i));
        }
      }
      for (size_t i = 0; i < 4; ++i) lanes_[i] = lanes[i];
    } else {
      // Only `pending_` comes here, which is aligned.
      for (size_t i = 0; i < 4; ++i) {
        lanes_[i] = Round(lanes_[i], LoadElement<uint32_t>(bytes, i));
      }
    }
  }

  bool has_stripe_ = false;
  uint32_t size_ = 0;  // It may wrap around.
  uint32_t lanes_[4] = {};
  uint8_t pending_[kStripeSize] = {};
};

inline uint8_t Folded(const KeyScheme& scheme, char letter) {
  return static_cast<uint8_t>(scheme.ignore_case ? LowerCaseByte(letter)
                                                 : letter);
}

// Byte `i` of the Block that stands for a text of at most kBlockSize bytes.
inline char ByteOfBlock(const char* text, size_t size, size_t i) {
  size_t at = i % 8;
  if (size >= 8) {
    const size_t half = size < 16 ? size : 16;
    at += ((i & 16) != 0 ? size - half : 0) + ((i & 8) != 0 ? half - 8 : 0);
  } else if (size >= 4 && at >= 4) {
    at += size - 8;
  }
  return at < size ? text[at] : '\0';
}

// scheme.HashGenerally(name), a byte at a time.
inline uint64_t HashNameBytewise(const KeyScheme& scheme,
                                 std::string_view name) {
  const size_t size = name.size();
  if (scheme.hash == KeyHash::kXxh32) {
    Xxh32Stream stream;
    stream.Start(static_cast<uint32_t>(scheme.seed));
    for (size_t at = 0; at < size; ++at) {
      if (scheme.ignore_case && at != 0 && at % kHash32PieceSize == 0) {
        stream.Start(stream.Finish());
      }
      stream.AddByte(Folded(scheme, name[at]));
    }
    return Widen(stream.Finish());
  }
  const size_t piece = size < kBlockSize ? size : kBlockSize;
  uint64_t hash = scheme.seed;
  size_t at = 0;
  do {
    // The last piece overlaps the one before it.
    if (at > size - piece) at = size - piece;
    uint8_t block[kBlockSize];
    for (size_t i = 0; i < kBlockSize; ++i) {
      block[i] = Folded(scheme, ByteOfBlock(name.data() + at, piece, i));
    }
    hash = bijou_xxh3(block, kBlockSize, hash);
  } while ((at += kBlockSize) < size);
  return WithSize(hash, size);
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PACK_HASHES_H_
