// What the builder of bucket placement asks of its kernel, or of a device.
// bucket_placement_builder.cc explains the terms.

#ifndef BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_KERNEL_H_
#define BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_KERNEL_H_

#include <cstdint>

#include "bijou/internal/partitions.h"
#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// One partition, whose buckets are to be given pilots.
struct PartitionSearch {
  // Where the search of a bucket gives up. WriteCodedInts stores nothing
  // larger.
  static constexpr uint32_t kMaxPilots = 1 << 28;

  // Bucket i has keys[starts[i]] to keys[starts[i + 1] - 1].
  const internal::SeededKey* keys;
  const uint32_t* starts;
  // The buckets to place, in order.
  const uint32_t* order;
  uint32_t order_size;
  uint32_t slot_count;
  // A bit for each slot, set once it is taken. The bits of the last word that
  // lie past the last slot start out set, so that no key is rotated there.
  uint32_t* taken;
  uint32_t* pilots;  // Gets one for each bucket of `order`.
};

struct BucketPlacementKernels {
  BIJOU_DECLARE_KERNELS(BucketPlacementKernels);

  // Gives each bucket the first pilot that fits, and marks its slots. Returns
  // false if one has none.
  bool (*place_buckets)(const PartitionSearch& search);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUCKET_PLACEMENT_BUCKET_PLACEMENT_KERNEL_H_
