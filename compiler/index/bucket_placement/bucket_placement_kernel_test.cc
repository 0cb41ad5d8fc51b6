#include "compiler/index/bucket_placement/bucket_placement_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Fills a partition to the last slot.
std::vector<uint64_t> PlacementResults(const Kernels& kernels) {
  constexpr uint32_t kKeys = 1001;
  std::mt19937_64 random(3);
  std::vector<uint64_t> hashes(kKeys);
  std::generate(hashes.begin(), hashes.end(), random);
  std::vector<internal::SeededKey> keys(kKeys);
  std::transform(hashes.begin(), hashes.end(), keys.begin(),
                 [](uint64_t hash) { return internal::SeededKey::Of(hash); });
  std::vector<uint32_t> starts = {0};
  std::vector<uint32_t> order;
  while (starts.back() < kKeys) {
    order.push_back(static_cast<uint32_t>(order.size()));
    starts.push_back(starts.back() + 1 + (kKeys - starts.back()) / 100);
  }
  std::vector<uint32_t> taken(kKeys / 32 + 1);
  taken.back() = UINT32_MAX << kKeys % 32;
  std::vector<uint32_t> pilots(order.size());
  const bool is_placed = kernels.Of<BucketPlacementKernels>().place_buckets(
      {keys.data(), starts.data(), order.data(),
       static_cast<uint32_t>(order.size()), kKeys, taken.data(),
       pilots.data()});
  if (!is_placed) return {};
  return {pilots.begin(), pilots.end()};
}

const KernelCheck kPlacementCheck("bucket placement", PlacementResults);

}  // namespace
}  // namespace bijou::compiler
