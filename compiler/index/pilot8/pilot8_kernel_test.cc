#include "compiler/index/pilot8/pilot8_kernel.h"

#include <cstdint>
#include <random>
#include <vector>

#include "bijou/indexes/pilot8.h"
#include "compiler/index/simd/kernel_check.h"

namespace bijou::compiler {
namespace {

// Also holds the kernel to the runtime's own placement.
std::vector<uint64_t> PilotResults(const Kernels& kernels) {
  constexpr uint32_t kSlots = 1000;
  std::mt19937_64 random(2);
  std::vector<uint8_t> slot_costs(kSlots + PilotSearch::kCostPadding);
  for (uint8_t& cost : slot_costs) {
    cost = static_cast<uint8_t>(random() % 4 * 85);
  }
  std::vector<uint64_t> ends;
  for (uint32_t trial = 0; trial < 200; ++trial) {
    std::vector<uint64_t> hashes(1 + trial % 6);
    for (uint64_t& hash : hashes) hash = random();
    const auto multiplier = static_cast<uint32_t>(random());
    uint32_t costs[PilotSearch::kPilots];
    const uint32_t end = kernels.Of<Pilot8Kernels>().score_pilots(
        {hashes.data(), static_cast<uint32_t>(hashes.size()), multiplier,
         kSlots, slot_costs.data()},
        0, costs);
    uint32_t expected_end = PilotSearch::kPilots;
    for (uint32_t pilot = 0; pilot < expected_end; ++pilot) {
      uint32_t cost = 0;
      for (const uint64_t hash : hashes) {
        cost += slot_costs[Pilot8::Place(hash, multiplier + pilot, kSlots)];
      }
      if (pilot >= end || costs[pilot] != cost) return {};
      if (cost == 0) expected_end = pilot / 8 * 8 + 8;
    }
    if (end != expected_end) return {};
    ends.push_back(end);
  }
  return ends;
}

const KernelCheck kPilotCheck("pilot8", PilotResults);

}  // namespace
}  // namespace bijou::compiler
