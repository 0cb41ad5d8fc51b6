// The host's side of the kernels: lists the tasks, and takes in the results.

#ifndef BIJOU_COMPILER_INDEX_OPENCL_SEARCHES_H_
#define BIJOU_COMPILER_INDEX_OPENCL_SEARCHES_H_

#include <cstddef>
#include <span>

#include "compiler/index/bucket_placement/bucket_placement_kernel.h"
#include "compiler/index/opencl/stream.h"
#include "compiler/index/simd/kernels.h"
#include "compiler/index/splitting_tree/forest.h"

namespace bijou::compiler {

// A batch needs at most this much for each key. The filters of ShockHash need
// up to half of a stream's memory more.
inline constexpr size_t kDeviceBytesPerKey = 64;

// As the members of Device.
bool SearchForestOn(Stream& stream, Forest& forest, const Kernels& kernels);
bool PlaceBucketsOn(Stream& stream, std::span<const PartitionSearch> searches);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_OPENCL_SEARCHES_H_
