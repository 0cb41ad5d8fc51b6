#include "compiler/index/sichash/sichash_kernel.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Fills a cuckoo table nearly to the last cell.
std::vector<uint64_t> CuckooResults(const Kernels& kernels) {
  constexpr uint32_t kKeys = 1001;
  std::vector<uint64_t> hashes(kKeys);
  std::generate(hashes.begin(), hashes.end(), std::mt19937_64(3));
  const uint32_t counts[] = {300, 400, 301};
  std::vector<uint16_t> cells(8 * (kKeys + 1));
  std::vector<uint32_t> table(1050);
  const bool is_filled = kernels.Of<SicHashKernels>().fill_table(
      {hashes.data(), counts, 5, 1050, cells.data(), table.data()});
  if (!is_filled) return {};
  return {table.begin(), table.end()};
}

const KernelCheck kCuckooCheck("sichash", CuckooResults);

}  // namespace
}  // namespace bijou::compiler
