// Every instruction set against the scalar kernels. It uses no GoogleTest, so
// that it also runs on AArch64 under emulation.

#include "compiler/index/simd/kernels.h"

#include <algorithm>
#include <cstdio>
#include <functional>
#include <random>
#include <utility>
#include <vector>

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
  kernels.sweep_phast({{kBuckets, kSlots, step},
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

// Also holds the kernel to the runtime's own placement.
bool ScoresPilots(const Kernels& kernels) {
  constexpr uint32_t kSlots = 1000;
  std::mt19937_64 random(2);
  std::vector<uint8_t> slot_costs(kSlots + 3);
  for (uint8_t& cost : slot_costs) {
    cost = static_cast<uint8_t>(random() % 4 * 85);
  }
  for (uint32_t trial = 0; trial < 200; ++trial) {
    std::vector<uint64_t> hashes(1 + trial % 6);
    for (uint64_t& hash : hashes) hash = random();
    const auto multiplier = static_cast<uint32_t>(random());
    uint32_t costs[PilotSearch::kPilots];
    const uint32_t end = kernels.score_pilots(
        {hashes.data(), static_cast<uint32_t>(hashes.size()), multiplier,
         kSlots, slot_costs.data()},
        0, costs);
    uint32_t expected_end = PilotSearch::kPilots;
    for (uint32_t pilot = 0; pilot < expected_end; ++pilot) {
      uint32_t cost = 0;
      for (const uint64_t hash : hashes) {
        cost += slot_costs[Pilot8::Place(hash, multiplier + pilot, kSlots)];
      }
      if (pilot >= end || costs[pilot] != cost) return false;
      if (cost == 0) expected_end = pilot / 8 * 8 + 8;
    }
    if (end != expected_end) return false;
  }
  return true;
}

// Fills a partition to the last slot, and a cuckoo table nearly.
std::vector<uint32_t> PlacementResults(const Kernels& kernels) {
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
  const bool is_placed =
      kernels.place_buckets({keys.data(), starts.data(), order.data(),
                             static_cast<uint32_t>(order.size()), kKeys,
                             taken.data(), pilots.data()});

  const uint32_t counts[] = {300, 400, 301};
  std::vector<uint16_t> cells(8 * (kKeys + 1));
  std::vector<uint32_t> table(1050);
  const bool is_filled = kernels.fill_cuckoo_table(
      {hashes.data(), counts, 5, 1050, cells.data(), table.data()});
  pilots.insert(pilots.end(), table.begin(), table.end());
  return is_placed && is_filled ? pilots : std::vector<uint32_t>();
}

// Splits a node and solves its leaves, of each kind; then searches a Consensus.
std::vector<uint64_t> TreeResults(const Kernels& kernels) {
  std::mt19937_64 random(4);
  std::vector<uint64_t> results;
  std::vector<BipartitePool> pool(1);
  for (const auto& [kind, leaf] : {std::pair{LeafKind::kBruteForce, 7U},
                                   {LeafKind::kRotations, 8},
                                   {LeafKind::kRotations, 11},
                                   {LeafKind::kShock, 21},
                                   {LeafKind::kShock, 37},
                                   {LeafKind::kBipartite, 30},
                                   {LeafKind::kBipartite, 77}}) {
    std::vector<uint64_t> hashes(size_t{3} * leaf);
    std::generate(hashes.begin(), hashes.end(), std::ref(random));
    std::vector<uint8_t> choices(hashes.size());
    const uint32_t firsts[] = {0, leaf, 2 * leaf};
    uint64_t seeds[4];
    const uint32_t end = kind == LeafKind::kBipartite ? 1 << 16 : 1 << 24;
    if (!kernels.split_nodes(
            {hashes.data(), firsts, 1, 3 * leaf, 0, 1 << 24, seeds}, leaf) ||
        !kernels.solve_leaves(
            {hashes.data(), firsts, 3, leaf, 1, end, seeds + 1}, kind,
            choices.data(), pool.data())) {
      return {};
    }
    results.insert(results.end(), std::begin(seeds), std::end(seeds));
    results.insert(results.end(), choices.begin(), choices.end());
  }
  std::vector<uint32_t> words(1024 + 16);
  std::vector<uint32_t> factors(words.size());
  for (size_t i = 0; i < words.size(); ++i) {
    words[i] = static_cast<uint32_t>(random());
    factors[i] = static_cast<uint32_t>(random() | 1);
  }
  for (const auto& [size, tenths_of_bits] :
       {std::pair{64U, 35U}, {32, 30}, {16, 25}, {8, 89}}) {
    std::vector<uint32_t> prefixes(1024 / size + 1);
    std::vector<uint32_t> resume(prefixes.size());
    std::vector<uint32_t> scratch(2 * size + 16);
    if (!kernels.find_consensus({words.data(), factors.data(), size,
                                 1024 / size, 0, (tenths_of_bits << 24) / 10,
                                 1'000'000, prefixes.data(), resume.data(),
                                 scratch.data()})) {
      return {};
    }
    results.insert(results.end(), prefixes.begin(), prefixes.end());
  }
  return results;
}

int Main() {
  const std::vector<const Kernels*> available = AvailableKernels();
  const std::vector<uint64_t> expected = SweepResults(*available.back());
  const std::vector<uint64_t> trees = TreeResults(*available.back());
  bool all_agree = !trees.empty();
  for (const Kernels* kernels : available) {
    const bool agrees =
        SweepResults(*kernels) == expected && ScoresPilots(*kernels) &&
        TreeResults(*kernels) == trees && !PlacementResults(*kernels).empty() &&
        PlacementResults(*kernels) == PlacementResults(*available.back());
    std::printf("%s: %s\n", kernels->name, agrees ? "agrees" : "DIFFERS");
    all_agree &= agrees;
  }
  if (available.size() == 1) {
    std::puts("skipped the comparison: this processor has no vector kernels");
  }
  return all_agree ? 0 : 1;
}

}  // namespace
}  // namespace bijou::compiler

int main() { return bijou::compiler::Main(); }
