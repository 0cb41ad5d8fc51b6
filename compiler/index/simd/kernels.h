// The inner loops of the seed searches.
//
// Each kernel is written once and compiled for every instruction set, and all
// builds give the same result. A kernel may only call functions that are local
// to it or BIJOU_INLINE: the linker keeps one copy of any other inline
// function, and might choose the one that needs AVX-512.

#ifndef BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_
#define BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "bijou/indexes/phast.h"
#include "bijou/internal/partitions.h"
#include "compiler/index/splitting_tree/tree_searches.h"

namespace bijou::compiler {

// One bit for each slot of a phast level, transposed: a block of 1,024 slots is
// 16 words, and word t holds the slots that are t modulo 16. The 64 rotations
// of a key are then the bits of one word.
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

// Consecutive buckets of a phast level, to be given seeds.
struct PhastSweep {
  static constexpr uint32_t kMaxBucketSize = 24;

  Phast::Level level;
  uint32_t first_bucket;
  // Bucket first_bucket + i has hashes[starts[i]] to hashes[starts[i + 1] - 1].
  const uint64_t* hashes;
  const uint32_t* starts;
  // The values of i to place, in order. Each has 1 to kMaxBucketSize keys.
  const uint32_t* order;
  size_t order_size;
  // costs[size][j] is the cost of the (j % 64)th 16 slots of a slice.
  const uint8_t (*costs)[128];
  uint64_t* occupancy;
  uint8_t* seeds;  // Of the whole level.
};

// One bucket of a pilot8 index, to be given a pilot.
struct PilotSearch {
  static constexpr uint32_t kPilots = 256;

  const uint64_t* hashes;
  uint32_t size;
  uint32_t multiplier;
  uint32_t slot_count;
  // What it costs to take each slot: 0 if it is free. Three more bytes follow.
  const uint8_t* slot_costs;
};

// One partition of a BucketPlacement, to be given pilots.
struct PartitionSearch {
  static constexpr uint32_t kMaxPilots = 1 << 28;

  // Bucket i has keys[starts[i]] to keys[starts[i + 1] - 1].
  const internal::SeededKey* keys;
  const uint32_t* starts;
  // The buckets to place, in order.
  const uint32_t* order;
  uint32_t order_size;
  uint32_t slot_count;
  uint32_t* taken;  // A bit a slot. Those that fill the last word are set.
  uint32_t* pilots;
};

// One shard of a layer of a Ribbon, to be solved.
struct RibbonShard {
  static constexpr uint32_t kBumped = UINT32_MAX;
  // Beyond those of the shard's blocks.
  static constexpr size_t kSpareRows = 2;

  bool is_wide;
  uint32_t value_bits;
  uint32_t layer_starts;
  uint32_t first_start;
  uint32_t starts;
  const uint64_t* hashes;  // Ascending.
  const uint32_t* values;
  size_t size;

  // Zeros, for each row: 64 or 128 aligned bits, and a value.
  void* coefficients;
  uint32_t* row_values;

  uint32_t* key_rows;   // Gets the row that each key filled, or kBumped.
  uint8_t* thresholds;  // Zeros, for each bucket.
  uint64_t* solution;
};

// One table of a SicHash, to be filled under one seed.
struct CuckooSearch {
  const uint64_t* hashes;  // By class.
  const uint32_t* class_counts;
  uint32_t seed;
  uint32_t size;
  uint16_t* cells;  // Room for all choices of each key, and of one more.
  // Zeros, for each cell. It gets its key's number plus 1, and from bit 16 on
  // how often that moved, whose low bits are its choice.
  uint32_t* table;
};

struct Kernels {
  const char* name;

  // Gives each bucket its cheapest feasible seed and marks the slots, or leaves
  // it bumped.
  void (*sweep_phast)(const PhastSweep& sweep);

  // Sets costs[p] to the summed cost of the bucket's slots under pilot p, from
  // `first`, a multiple of 8, upwards. Stops after the first group of 8 that
  // has a cost of 0, and returns the end of that group.
  uint32_t (*score_pilots)(const PilotSearch& search, uint32_t first,
                           uint32_t* costs);

  // Gives each bucket the first pilot that fits, and marks its slots. Returns
  // false if one has none.
  bool (*place_buckets)(const PartitionSearch& search);

  void (*solve_ribbon)(const RibbonShard& shard);

  // Returns false if some key moves too often.
  bool (*fill_cuckoo_table)(const CuckooSearch& search);

  // The next three return false if a search gives up.

  // Splits each node into parts of `unit` keys, and orders its hashes by part.
  bool (*split_nodes)(const NodeBatch& batch, uint32_t unit);

  // For ShockHash, choices[i] gets the choice of batch.hashes[i]. Only a
  // bipartite leaf needs `pool`.
  bool (*solve_leaves)(const NodeBatch& batch, LeafKind kind, uint8_t* choices,
                       BipartitePool* pool);

  // Above the leaves, it also orders each node's keys by half.
  bool (*find_consensus)(const ConsensusChain& chain);

  // The least seed that the survivors give, or kNoSeed.
  uint64_t (*finish_leaf)(const FilteredLeaf& leaf, BipartitePool* pool);
};

// Those that this processor runs, fastest first. The last is "scalar".
std::vector<const Kernels*> AvailableKernels();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SIMD_KERNELS_H_
