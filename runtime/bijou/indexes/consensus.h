// consensus: splitting trees whose seeds overlap.
//
// Buckets of exactly 2^k keys are halved again and again. Each node owns a
// fixed fragment of a bit string, barely longer than its search needs. Its seed
// is that fragment and the 32 bits before it, so backtracking into earlier
// nodes gives it fresh tries, and no bit is spent on saying where a seed ends.
//
// After Lehmann, Sanders, Walzer and Ziegler, "Combined Search and Encoding for
// Seeds, with an Application to Minimal Perfect Hashing", 2025. Here one hash
// word gives a bit to each of 32 fragments, which the search tests together.
// The last three halvings are one node of 8 keys, which needs far less
// backtracking. And each level is cut into chains, which threads search apart.

#ifndef BIJOU_INDEXES_CONSENSUS_H_
#define BIJOU_INDEXES_CONSENSUS_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/k_perfect.h"
#include "bijou/internal/load.h"
#include "bijou/internal/partitions.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct Consensus {
  using Stored = fb::Consensus;

  static constexpr uint32_t kLeafBits = 3;
  static constexpr uint32_t kLeafSize = 1 << kLeafBits;
  static constexpr uint32_t kPrefixBits = 32;
  static constexpr uint32_t kMaxLevels = 14;
  static constexpr uint32_t kMaxNodeBits = 16 << 24;

  // Bit i is the key's for fragment 32 * `word` + i. A leaf has three planes,
  // and a split only the first. `Key` and `Word` may hold vectors.
  template <typename Key, typename Word>
  static BIJOU_INLINE constexpr auto Bits(const Key& key, uint32_t prefix,
                                          Word word, uint32_t plane) {
    // The newest bits of a prefix are its highest, which a hash hardly spreads.
    const auto spread =
        static_cast<uint32_t>(prefix * uint64_t{0xd6e8feb86659fd93} >> 32);
    const auto hash = key.Hash(spread + word * 4 + plane);
    return hash ^ hash >> 16;
  }

  // Where a node's fragment starts among those of its level.
  static BIJOU_INLINE constexpr uint64_t Start(uint64_t node,
                                               uint32_t node_bits) {
    return node * node_bits >> 24;
  }

  bool Load(const Stored& stored, uint32_t slot_count) {
    levels = stored.levels()->Data();
    level_count = stored.levels()->size();
    shard_shift = stored.shard_shift();
    seeds = stored.seeds()->data();
    if (!buckets.Load(*stored.buckets(), slot_count) || level_count == 0 ||
        level_count > kMaxLevels ||
        buckets.bucket_size != kLeafSize << (level_count - 1) ||
        shard_shift > 31) {
      return false;
    }
    const uint64_t prefixes =
        uint64_t{buckets.bucket_count >> shard_shift} * kPrefixBits;
    for (uint32_t i = 0; i < level_count; ++i) {
      const uint64_t bits =
          prefixes + Start(uint64_t{buckets.bucket_count} << i, NodeBits(i));
      if (NodeBits(i) > kMaxNodeBits || FirstBit(i) > UINT64_MAX / 2 ||
          (FirstBit(i) + bits) / 8 + 8 > stored.seeds()->size()) {
        return false;
      }
    }
    return true;
  }

  bool Verify() const { return buckets.Verify(); }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    PrefetchLeaves(buckets.FirstBucket(hash));
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const internal::KPerfect::Placed placed = buckets.Find(hash);
    if (BIJOU_UNLIKELY(placed.bucket >= buckets.bucket_count)) {
      return buckets.SlotAfterBuckets(placed);
    }
    PrefetchLeaves(placed.bucket);
    const auto key = internal::SeededKey::Of(placed.hash);
    const uint64_t skipped =
        uint64_t{placed.bucket >> shard_shift} * kPrefixBits;
    uint32_t node = placed.bucket;
    const auto descend = [&](uint32_t level,
                             uint32_t planes) BIJOU_INLINE_LAMBDA {
      const uint64_t start = Start(node, NodeBits(level));
      const auto width = static_cast<uint32_t>(
          Start(uint64_t{node} + 1, NodeBits(level)) - start);
      const uint64_t window =
          internal::LoadBits(seeds, FirstBit(level) + skipped + start);
      const auto fragment = static_cast<uint32_t>(
          internal::LowBits(window >> kPrefixBits, width));
      for (uint32_t plane = 0; plane < planes; ++plane) {
        node = 2 * node + (Bits(key, static_cast<uint32_t>(window),
                                fragment / 32, plane) >>
                               fragment % 32 &
                           1);
      }
    };
    for (uint32_t level = 0; level + 1 < level_count; ++level) {
      descend(level, 1);
    }
    descend(level_count - 1, kLeafBits);
    return node;
  }

  // The last two levels have most of the bits, and a bucket's lie together.
  BIJOU_INLINE void PrefetchLeaves(uint32_t bucket) const {
    for (uint32_t level = level_count - 1, count = 0;
         count < 2 && count < level_count; --level, ++count) {
      const uint64_t start =
          Start((uint64_t{2} * bucket + 1) << level, NodeBits(level)) / 2;
      BIJOU_PREFETCH(seeds +
                     (FirstBit(level) +
                      uint64_t{bucket >> shard_shift} * kPrefixBits + start) /
                         8);
    }
  }

  BIJOU_INLINE uint64_t FirstBit(size_t level) const {
    return internal::LoadElement<uint64_t>(levels, 2 * level);
  }
  BIJOU_INLINE uint32_t NodeBits(size_t level) const {
    return internal::LoadElement<uint32_t>(levels, 4 * level + 2);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(buckets, levels, seeds, level_count, shard_shift);
  }

  internal::KPerfect buckets;
  const uint8_t* levels = nullptr;
  const uint8_t* seeds = nullptr;
  uint32_t level_count = 0;
  // A chain covers 2^shard_shift buckets. Despite the name, this has nothing to
  // do with the shards of a sharded index.
  uint32_t shard_shift = 0;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_CONSENSUS_H_
