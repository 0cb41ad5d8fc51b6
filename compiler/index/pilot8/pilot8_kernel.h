// What pilot8's builder asks of its kernel. pilot8_builder.cc explains the
// terms.

#ifndef BIJOU_COMPILER_INDEX_PILOT8_PILOT8_KERNEL_H_
#define BIJOU_COMPILER_INDEX_PILOT8_PILOT8_KERNEL_H_

#include <cstdint>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// One bucket, to be given a pilot.
struct PilotSearch {
  static constexpr uint32_t kPilots = 256;  // A pilot is a byte.
  // The kernel scores this many pilots at a time, on any instruction set.
  static constexpr uint32_t kGroupSize = 8;
  // It loads each slot's cost as the first byte of a 32-bit word.
  static constexpr uint32_t kCostPadding = 3;

  const uint64_t* hashes;  // Of the bucket's `size` keys.
  uint32_t size;
  uint32_t multiplier;
  uint32_t slot_count;
  // What it costs to take each slot: 0 if it is free. kCostPadding more bytes
  // follow.
  const uint8_t* slot_costs;
};

struct Pilot8Kernels {
  BIJOU_DECLARE_KERNELS(Pilot8Kernels);

  // Sets costs[p] to the summed cost of the bucket's slots under pilot p, from
  // `first`, which starts a group, upwards. Stops after the first group that
  // has a cost of 0, and returns the end of that group.
  uint32_t (*score_pilots)(const PilotSearch& search, uint32_t first,
                           uint32_t* costs);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PILOT8_PILOT8_KERNEL_H_
