#include "compiler/index/phast/phast_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Sweeps an overfull level, so that seeds are placed, refused and bumped.
std::vector<uint64_t> SweepResults(const Kernels& kernels) {
  constexpr uint32_t kBuckets = 2001;
  constexpr uint32_t kSlots = 9000;
  std::mt19937_64 random(1);
  uint8_t costs[PhastSweep::kMaxBucketSize + 1][128] = {};
  for (uint32_t size = 1; size <= PhastSweep::kMaxBucketSize; ++size) {
    for (uint32_t j = 0; j < 64; ++j) {
      costs[size][j] = costs[size][j + 64] =
          static_cast<uint8_t>(random() % (254 / size + 1));
    }
  }
  std::vector<uint32_t> starts = {0};
  std::vector<uint32_t> order;
  for (uint32_t i = 0; i < kBuckets; ++i) {
    const uint32_t size =
        i % 100 == 0 ? PhastSweep::kMaxBucketSize : 1 + random() % 8;
    starts.push_back(starts.back() + size);
    order.push_back(i);
  }
  std::vector<uint64_t> hashes(starts.back());
  std::generate(hashes.begin(), hashes.end(), random);
  std::vector<uint64_t> results(PhastOccupancy::WordsFor(kSlots));
  std::vector<uint8_t> seeds(kBuckets);
  const auto step = static_cast<uint32_t>(
      (uint64_t{(kSlots - Phast::kSliceSlots) / 16} << 32) / kBuckets);
  kernels.Of<PhastKernels>().sweep({{kBuckets, kSlots, step},
                                    0,
                                    hashes.data(),
                                    starts.data(),
                                    order.data(),
                                    order.size(),
                                    costs,
                                    results.data(),
                                    seeds.data()});
  results.insert(results.end(), seeds.begin(), seeds.end());
  return results;
}

const KernelCheck kSweepCheck("phast", SweepResults);

}  // namespace
}  // namespace bijou::compiler
