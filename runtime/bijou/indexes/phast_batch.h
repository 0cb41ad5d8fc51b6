// Many lookups in one phast, where nothing is read but the seeds.
//
// Once the seeds outgrow the cache, a lookup mostly waits for its own. So the
// keys are hashed ahead of their turn, and their seeds prefetched. Each
// function here calls take(i, index.Slot(hash_at(i))) for rising i.

#ifndef BIJOU_INDEXES_PHAST_BATCH_H_
#define BIJOU_INDEXES_PHAST_BATCH_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>

#include "bijou/indexes/phast.h"
#include "bijou/internal/arithmetic.h"

namespace bijou::internal {

// One key at a time, from `first` up to `end`.
template <typename HashAt, typename Take>
BIJOU_INLINE void PhastSlotsInTurn(const Phast& index, size_t first, size_t end,
                                   HashAt hash_at, Take take) {
  constexpr size_t kAhead = 32;
  uint64_t hashes[kAhead] = {};
  for (size_t i = first; i < end + kAhead; ++i) {
    const uint64_t earlier = hashes[i % kAhead];
    if (BIJOU_LIKELY(i < end)) index.Prefetch(hashes[i % kAhead] = hash_at(i));
    if (BIJOU_LIKELY(i >= first + kAhead)) {
      take(i - kAhead, index.Slot(earlier));
    }
  }
}

inline constexpr size_t kPhastBlock = 64;

// The first `blocks` blocks of keys. Each step of a lookup is a loop of its
// own over a block, which compilers turn into vector code.
template <typename HashAt, typename Take>
BIJOU_INLINE void PhastSlotsInBlocks(const Phast& index, size_t blocks,
                                     HashAt hash_at, Take take) {
  const Phast::Level level = index.first;
  // One block is hashed while the one before it is finished.
  uint64_t hashes[2][kPhastBlock];
  uint32_t buckets[2][kPhastBlock];
  for (size_t step = 0; step <= blocks; ++step) {
    const size_t next = step % 2;
    const size_t now = 1 - next;
    if (step < blocks) {
      for (size_t i = 0; i < kPhastBlock; ++i) {
        hashes[next][i] = hash_at(step * kPhastBlock + i);
      }
      for (size_t i = 0; i < kPhastBlock; ++i) {
        // Vectors have no 128-bit product.
        buckets[next][i] =
            PortableScale64(hashes[next][i], level.bucket_count).whole;
      }
    }
    if (step == 0) continue;

    const uint32_t* ahead = buckets[step < blocks ? next : now];
    uint32_t seeds[kPhastBlock];
    for (size_t i = 0; i < kPhastBlock; ++i) {
      BIJOU_PREFETCH(index.seeds + ahead[i]);
      seeds[i] = index.seeds[buckets[now][i]];
    }
    uint32_t slots[kPhastBlock];
    uint32_t bumped = 0;
    for (size_t i = 0; i < kPhastBlock; ++i) {
      slots[i] = level.SliceStart(buckets[now][i]) +
                 Phast::Offset(hashes[now][i] * level.bucket_count, seeds[i]);
      bumped += seeds[i] == Phast::kBumped ? 1 : 0;
    }
    for (size_t i = 0; bumped != 0; ++i) {
      if (seeds[i] != Phast::kBumped) continue;
      slots[i] = index.BumpedSlot(hashes[now][i]);
      --bumped;
    }
    for (size_t i = 0; i < kPhastBlock; ++i) {
      take((step - 1) * kPhastBlock + i, slots[i]);
    }
  }
}

// The quicker of the two for this target. Blocks pay only where vectors
// multiply 64-bit numbers.
template <typename HashAt, typename Take>
BIJOU_INLINE void PhastSlots(const Phast& index, size_t count, HashAt hash_at,
                             Take take) {
  size_t done = 0;
#if defined(__AVX512DQ__)
  PhastSlotsInBlocks(index, count / kPhastBlock, hash_at, take);
  done = count - count % kPhastBlock;
#endif
  if (done < count) PhastSlotsInTurn(index, done, count, hash_at, take);
}

}  // namespace bijou::internal

#endif  // BIJOU_INDEXES_PHAST_BATCH_H_
