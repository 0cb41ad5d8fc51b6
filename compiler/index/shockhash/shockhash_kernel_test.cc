#include "compiler/index/shockhash/shockhash_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Solves leaves of each kind, on either side of kMaxJointLeaf.
std::vector<uint64_t> ShockLeafResults(const Kernels& kernels) {
  const ShockHashKernels& table = kernels.Of<ShockHashKernels>();
  std::vector<uint64_t> results;
  std::vector<BipartitePool> pool(1);
  for (const auto& [leaf, is_bipartite] :
       {std::pair{21U, false}, {37, false}, {30, true}, {77, true}}) {
    std::vector<uint64_t> hashes(size_t{3} * leaf);
    std::generate(hashes.begin(), hashes.end(), std::mt19937_64(leaf));
    const uint32_t firsts[] = {0, leaf, 2 * leaf};
    uint64_t seeds[3];
    const uint32_t end = is_bipartite ? 1 << 16 : 1 << 24;
    const NodeBatch batch = {hashes.data(), firsts, 3, leaf, 1, end, seeds};
    std::vector<uint8_t> choices(hashes.size());
    if (!(is_bipartite ? table.solve_bipartite(batch, choices.data(), pool[0])
                       : table.solve_plain(batch, choices.data()))) {
      return {};
    }
    results.insert(results.end(), std::begin(seeds), std::end(seeds));
    results.insert(results.end(), choices.begin(), choices.end());
  }
  return results;
}

const KernelCheck kShockLeafCheck("shockhash", ShockLeafResults);

}  // namespace
}  // namespace bijou::compiler
