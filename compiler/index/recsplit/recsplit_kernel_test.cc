#include "compiler/index/recsplit/recsplit_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Solves three leaves of each size. That of 8 has code of its own.
std::vector<uint64_t> BijectionResults(const Kernels& kernels) {
  std::vector<uint64_t> results;
  for (const auto& [leaf, rotates] :
       {std::pair{7U, false}, {8, true}, {11, true}}) {
    std::vector<uint64_t> hashes(size_t{3} * leaf);
    std::generate(hashes.begin(), hashes.end(), std::mt19937_64(leaf));
    const uint32_t firsts[] = {0, leaf, 2 * leaf};
    uint64_t seeds[3];
    if (!kernels.Of<RecSplitKernels>().solve_leaves(
            {hashes.data(), firsts, 3, leaf, 1, 1 << 24, seeds}, rotates)) {
      return {};
    }
    results.insert(results.end(), std::begin(seeds), std::end(seeds));
  }
  return results;
}

const KernelCheck kBijectionCheck("recsplit", BijectionResults);

}  // namespace
}  // namespace bijou::compiler
