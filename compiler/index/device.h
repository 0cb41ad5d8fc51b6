// A processor beside the CPU that runs searches, and finds the same seeds.

#ifndef BIJOU_COMPILER_INDEX_DEVICE_H_
#define BIJOU_COMPILER_INDEX_DEVICE_H_

#include <algorithm>
#include <cstddef>
#include <span>

#include "absl/status/status.h"
#include "compiler/base/os/process.h"
#include "compiler/index/bucket_placement/bucket_placement_kernel.h"
#include "compiler/index/simd/kernels.h"
#include "compiler/index/splitting_tree/forest.h"

namespace bijou::compiler {

// Its searches may be called from several threads, which lets the work of one
// overlap the transfers of another.
class Device {
 public:
  virtual ~Device() = default;

  // Into batches of how many keys a search of `keys` should be cut.
  virtual size_t BatchKeys(size_t keys) const = 0;

  // These return false where the CPU's kernels would, or if status() is an
  // error. `kernels` finish ShockHash's leaves.
  virtual bool SearchForest(Forest& forest, const Kernels& kernels) = 0;
  virtual bool PlaceBuckets(std::span<const PartitionSearch> searches) = 0;

  virtual absl::Status status() const = 0;
};

// The size of a pool, where 0 is one thread for each processor. A device gets
// at least two, or it would idle during each transfer.
inline size_t ThreadsFor(size_t wanted, const Device* device) {
  return std::max<size_t>(wanted == 0 ? ProcessorCount() : wanted,
                          device == nullptr ? 1 : 2);
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_DEVICE_H_
