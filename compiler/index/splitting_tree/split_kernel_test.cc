#include "compiler/index/splitting_tree/split_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Splits nodes in two and in three, which the kernel counts in different ways.
std::vector<uint64_t> SplitResults(const Kernels& kernels) {
  std::vector<uint64_t> results;
  for (const uint32_t unit : {7, 8, 11, 21, 30, 37, 77}) {
    for (const uint32_t size : {2 * unit - 1, 3 * unit}) {
      std::vector<uint64_t> hashes(size);
      std::generate(hashes.begin(), hashes.end(), std::mt19937_64(size));
      const uint32_t first = 0;
      uint64_t seed = 0;
      if (!kernels.Of<SplitKernels>().split_nodes(
              {hashes.data(), &first, 1, size, 0, 1 << 24, &seed}, unit)) {
        return {};
      }
      results.push_back(seed);
      results.insert(results.end(), hashes.begin(), hashes.end());
    }
  }
  return results;
}

const KernelCheck kSplitCheck("splittings", SplitResults);

}  // namespace
}  // namespace bijou::compiler
