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
    return {scaled.whole,
            static_cast<uint32_t>(scaled.fraction >> 32 >> (32 - low_bits))};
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
    const EliasFano::Neighbours nearby = blocks_before.Pair(bin.high);
    const auto count_below = [&](uint64_t bound) {
      auto first = static_cast<uint32_t>(nearby.first);
      for (auto end = static_cast<uint32_t>(nearby.second); first < end;) {
        const uint32_t middle = first + (end - first) / 2;
        if (low[middle] < bound) {
          first = middle + 1;
        } else {
          end = middle;
        }
      }
      return first;
    };
    // The bin may start in the block before the first that it leads.
    const uint32_t lower = count_below(bin.low);
    return {lower == 0 ? 0 : lower - 1, count_below(uint64_t{bin.low} + 1)};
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
