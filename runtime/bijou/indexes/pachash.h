// PaCHash: which blocks of a pack hold an object.
//
// Objects lie back to back in the order of their hashes, which fall into a bins
// for each block. Memory has only the first bin of each block, Elias-Fano
// coded, in 2 + log a bits. A lookup reads 1 / a blocks too many, on average.
//
// After Kurpicz, Lehmann and Sanders, "PaCHash: Packed and Compressed Hash
// Tables", 2023. Here blocks have no headers, so that an object in a mapped
// file is contiguous; internal/pack_format.h says how a block's first record is
// found.

#ifndef BIJOU_INDEXES_PACHASH_H_
#define BIJOU_INDEXES_PACHASH_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/packed_ints.h"

namespace bijou::internal {

struct PaCHash {
  using Stored = fb::PaCHash;

  struct Bin {
    uint32_t high;
    uint32_t low;
  };
  struct Blocks {
    uint32_t first;
    uint32_t end;
  };

  static constexpr Bin BinOf(uint64_t hash, uint32_t blocks,
                             uint32_t low_bits) {
    const Scaled scaled = Scale64(hash, blocks);
    const auto top = static_cast<uint32_t>(scaled.fraction >> 32);
    return {scaled.whole, low_bits == 0 ? 0 : top >> (32 - low_bits)};
  }

  // Checks the sizes, in constant time.
  bool Load(const Stored& stored, uint32_t) {
    return blocks_before.Load(stored.blocks_before()) &&
           blocks_before.count != 0 && low.Load(*stored.low(), block_count());
  }

  bool Verify() const { return blocks_before.Verify(blocks_before.count); }

  constexpr uint32_t block_count() const { return blocks_before.count - 1; }

  // The range is empty for a bin that comes before every block.
  Blocks Locate(uint64_t hash) const {
    BIJOU_ASSERT(block_count() != 0);
    const Bin bin = BinOf(hash, block_count(), low.width);
    const Blocks nearby = BlocksWithHighPart(bin.high);
    const uint32_t below = CountBelow(nearby, bin.low, false);
    // The bin may start in the block before the first that it leads.
    return {below == 0 ? 0 : below - 1, CountBelow(nearby, bin.low, true)};
  }

  Blocks BlocksWithHighPart(uint32_t high) const {
    if constexpr (kFavorSpeed) {
      const EliasFano::Neighbours pair = blocks_before.Pair(high);
      return {static_cast<uint32_t>(pair.first),
              static_cast<uint32_t>(pair.second)};
    } else {
      return {blocks_before.SmallValueSlowly(high),
              blocks_before.SmallValueSlowly(high + 1)};
    }
  }

  // The first of `blocks` whose low part is not below `bound`, or with
  // `counts_equal` is above it.
  uint32_t CountBelow(Blocks blocks, uint32_t bound, bool counts_equal) const {
    while (blocks.first < blocks.end) {
      const uint32_t middle = blocks.first + (blocks.end - blocks.first) / 2;
      const uint32_t part = low[middle];
      if (part < bound || (counts_equal && part == bound)) {
        blocks.first = middle + 1;
      } else {
        blocks.end = middle;
      }
    }
    return blocks.first;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(blocks_before, low);
  }

  EliasFano blocks_before;
  PackedInts low;
};

}  // namespace bijou::internal

#endif  // BIJOU_INDEXES_PACHASH_H_
