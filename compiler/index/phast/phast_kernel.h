// What phast's builder asks of its kernel. phast_builder.cc explains the terms.

#ifndef BIJOU_COMPILER_INDEX_PHAST_PHAST_KERNEL_H_
#define BIJOU_COMPILER_INDEX_PHAST_PHAST_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "bijou/indexes/phast.h"
#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// One bit for each slot of a level, set if a key has taken the slot.
//
// The bits are transposed: a block of 1,024 slots is 16 words, or rows, and row
// t holds the slots that are t modulo 16. A rotation moves a key by 16 slots,
// so the slots of all 64 rotations of a key are the bits of one word.
struct PhastOccupancy {
  static constexpr uint32_t kRows = 16;

  static BIJOU_INLINE size_t Word(uint32_t slot) {
    return size_t{slot} / Phast::kSliceSlots * kRows + slot % kRows;
  }
  static BIJOU_INLINE uint64_t Bit(uint32_t slot) {
    return uint64_t{1} << (slot / kRows % 64);
  }
  // A slice is read from two blocks, so there is one to spare.
  static BIJOU_INLINE size_t WordsFor(uint32_t slots) {
    return (size_t{slots} / Phast::kSliceSlots + 2) * kRows;
  }
};

// Consecutive buckets of a level, to be given seeds.
struct PhastSweep {
  // A larger bucket is bumped without a search. Chosen by hand, at more than
  // five times the mean size.
  static constexpr uint32_t kMaxBucketSize = 24;

  Phast::Level level;
  uint32_t first_bucket;
  // Bucket first_bucket + i has hashes[starts[i]] to hashes[starts[i + 1] - 1].
  const uint64_t* hashes;
  const uint32_t* starts;
  // The values of i to place, in order. Each has 1 to kMaxBucketSize keys.
  const uint32_t* order;
  size_t order_size;
  // costs[size][j] is what a key of a bucket of that size pays for a slot in
  // the (j % 64)th 16 slots of its slice. The 64 costs stand twice, so that the
  // costs of a key's rotations are 64 consecutive bytes, wherever it starts.
  const uint8_t (*costs)[128];
  uint64_t* occupancy;  // See PhastOccupancy.
  uint8_t* seeds;       // Of the whole level.
};

struct PhastKernels {
  BIJOU_DECLARE_KERNELS(PhastKernels);

  // Gives each bucket the cheapest seed that sends its keys to free slots, and
  // marks those. A bucket that has no such seed gets Phast::kBumped.
  void (*sweep)(const PhastSweep& sweep);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PHAST_PHAST_KERNEL_H_
