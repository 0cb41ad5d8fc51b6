#include "compiler/index/consensus/consensus_kernel.h"

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Searches the four lowest levels, each of which has code of its own.
std::vector<uint64_t> ChainResults(const Kernels& kernels) {
  std::mt19937_64 random(4);
  std::vector<uint64_t> results;
  std::vector<uint32_t> words(1024 + ConsensusChain::kPadding);
  std::vector<uint32_t> factors(words.size());
  for (size_t i = 0; i < words.size(); ++i) {
    words[i] = static_cast<uint32_t>(random());
    factors[i] = static_cast<uint32_t>(random() | 1);
  }
  for (const auto& [size, tenths_of_bits] :
       {std::pair{64U, 35U}, {32, 30}, {16, 25}, {8, 89}}) {
    std::vector<uint32_t> prefixes(1024 / size + 1);
    std::vector<uint32_t> resume(prefixes.size());
    std::vector<uint32_t> scratch(2 * size + ConsensusChain::kPadding);
    if (!kernels.Of<ConsensusKernels>().search_chain(
            {words.data(), factors.data(), size, 1024 / size, 0,
             (tenths_of_bits << 24) / 10, 1'000'000, prefixes.data(),
             resume.data(), scratch.data()})) {
      return {};
    }
    results.insert(results.end(), prefixes.begin(), prefixes.end());
  }
  return results;
}

const KernelCheck kChainCheck("consensus", ChainResults);

}  // namespace
}  // namespace bijou::compiler
