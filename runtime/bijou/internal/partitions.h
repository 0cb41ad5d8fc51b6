// The partitions into which the high bits of their hashes put keys, and the
// family of hash functions that searches try within one.

#ifndef BIJOU_INTERNAL_PARTITIONS_H_
#define BIJOU_INTERNAL_PARTITIONS_H_

#include <cstdint>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/load.h"
#include "flatbuffers/flatbuffers.h"

namespace bijou::internal {

// A key's hash under each seed, in 32-bit arithmetic.
struct SeededKey {
  static BIJOU_INLINE constexpr SeededKey Of(uint64_t hash) {
    return {static_cast<uint32_t>(hash), static_cast<uint32_t>(hash >> 24) | 1};
  }

  // Only the high half is well mixed. `Seed` may be a vector.
  template <typename Seed>
  BIJOU_INLINE constexpr Seed Hash(Seed seed) const {
    return ((seed * 0x9e3779b1U) ^ word) * factor;
  }

  // Requires range <= 2^16.
  template <typename Seed>
  BIJOU_INLINE constexpr Seed Below(uint32_t range, Seed seed) const {
    return (Hash(seed) >> 16) * range >> 16;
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
