// The partitions into which the high bits of their hashes put keys, and the
// family of hash functions that searches try within one.

#ifndef BIJOU_INTERNAL_PARTITIONS_H_
#define BIJOU_INTERNAL_PARTITIONS_H_

#include <cstdint>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "bijou/internal/seeded_hash.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::internal {

// See seeded_hash.h. A `Seed` may be a vector.
struct SeededKey {
  static BIJOU_INLINE constexpr SeededKey Of(uint64_t hash) {
    return {static_cast<uint32_t>(BIJOU_KEY_WORD(hash)),
            static_cast<uint32_t>(BIJOU_KEY_FACTOR(hash))};
  }

  BIJOU_INLINE constexpr SeededKey AtDepth(uint32_t depth) const {
    return {BIJOU_WORD_AT_DEPTH(word, depth), factor};
  }

  BIJOU_INLINE constexpr uint32_t Group() const {
    return BIJOU_KEY_GROUP(factor);
  }

  template <typename Seed>
  BIJOU_INLINE constexpr Seed Hash(Seed seed) const {
    return BIJOU_SEEDED_HASH(word, factor, seed);
  }

  template <typename Seed>
  BIJOU_INLINE constexpr Seed Below(uint32_t range, Seed seed) const {
    return BIJOU_SEEDED_BELOW(word, factor, seed, range);
  }

  uint32_t word;
  uint32_t factor;
};

struct Partitions {
  static constexpr uint32_t kMaxSize = UINT16_MAX;

  struct Found {
    uint32_t index;
    uint32_t start;
    uint32_t size;
    uint64_t fraction;  // Where in the partition the hash lies.
  };

  bool Load(const flatbuffers::Vector<uint32_t>& stored) {
    starts = stored.Data();
    count = stored.size() - 1;
    return stored.size() >= 2;
  }

  bool Verify() const {
    for (uint32_t i = 0; i < count; ++i) {
      if (Start(i) > Start(i + 1) || Start(i + 1) - Start(i) > kMaxSize) {
        return false;
      }
    }
    return true;
  }

  BIJOU_INLINE uint32_t Start(uint32_t i) const {
    return LoadElement<uint32_t>(starts, i);
  }

  BIJOU_INLINE Found Find(uint64_t hash) const {
    const auto [index, fraction] = Scale64(hash, count);
    return {index, Start(index), Start(index + 1) - Start(index), fraction};
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(starts, count);
  }

  const uint8_t* starts = nullptr;
  uint32_t count = 0;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PARTITIONS_H_
