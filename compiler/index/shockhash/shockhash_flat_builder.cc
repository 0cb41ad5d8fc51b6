// shockhash-flat: ShockHash's bipartite leaves, without the trees above them.
//
// k_perfect_builder.cc puts exactly `leaf` keys into each bucket, so every
// bucket is one leaf, and a lookup goes straight to it. The search for each
// leaf's seed and choices is the one that shockhash_builder.cc explains.
//
// After Lehmann, Sanders and Walzer, "ShockHash: Near Optimal-Space Minimal
// Perfect Hashing Beyond Brute-Force", 2025, section 7.2. The paper gives seeds
// a fixed width, with a fallback for those that overflow. Here they are
// Rice-coded, so that any seed fits.

#include "compiler/index/shockhash/shockhash_flat_builder.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "compiler/index/k_perfect/k_perfect_builder.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/shockhash/shockhash_builder.h"
#include "compiler/index/shockhash/shockhash_kernel.h"
#include "compiler/index/splitting_tree/tree_writer.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {

std::optional<StoredIndex> BuildShockHashFlat(
    Hashes hashes, const Parameters& parameters, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  const auto leaf = static_cast<uint32_t>(parameters["leaf"]);
  std::optional<ExactBuckets> buckets =
      WriteKPerfect(hashes, leaf, machine, out);
  if (!buckets) return std::nullopt;
  RibbonEntries<uint8_t> choices{
      {buckets->hashes.begin(), buckets->hashes.end()},
      std::vector<uint8_t>(buckets->hashes.size())};
  buckets->hashes = {};

  constexpr size_t kBatch = 16;  // The leaves in a thread's piece of work.
  const uint32_t end = kBipartiteShockLeaves.end(leaf);
  std::vector<uint64_t> seeds(buckets->count);
  Progress progress(machine.progress, seeds.size());
  std::atomic<bool> has_failed = false;
  machine.pool.ForEachWith<LargeArray<BipartitePool>>(
      (seeds.size() + kBatch - 1) / kBatch,
      [&](size_t b, LargeArray<BipartitePool>& pool) {
        if (pool.size() == 0) pool = LargeArray<BipartitePool>(1);
        uint32_t firsts[kBatch];
        for (size_t i = 0; i < kBatch; ++i) {
          firsts[i] = static_cast<uint32_t>((b * kBatch + i) * leaf);
        }
        const NodeBatch batch = {choices.hashes.data(),
                                 firsts,
                                 std::min(kBatch, seeds.size() - b * kBatch),
                                 leaf,
                                 0,
                                 end,
                                 &seeds[b * kBatch]};
        if (has_failed ||
            !machine.kernels.Of<ShockHashKernels>().solve_bipartite(
                batch, choices.values.data(), pool[0])) {
          has_failed = true;
        }
        progress.Advance(batch.count);
      });
  if (has_failed) return std::nullopt;

  choices = SortedEntries<uint8_t>({&choices, 1});
  const auto ribbon =
      WriteRibbon<uint8_t>(choices.hashes, choices.values,
                           {.value_bits = 1, .is_wide = true}, machine, out);
  if (!ribbon) return std::nullopt;
  // Each seed's low bits have a fixed place, and the rest of it is the number
  // of zeros between two set bits of `high`.
  const uint32_t width = BestRiceWidth(seeds);
  BitWriter low;
  BitWriter high;
  high.AddUnary(0);
  for (const uint64_t seed : seeds) {
    low.Add(seed, width);
    high.AddUnary(seed >> width);
  }
  const auto stored_low = low.Write(sizeof(uint64_t), out);
  const auto stored_high = WriteSelectBits(high, SelectGoal::kSpeed, out);
  return StoredIndex(fb::CreateShockHashFlat(out, buckets->stored,
                                             static_cast<uint8_t>(width),
                                             stored_low, stored_high, *ribbon));
}

double EstimateShockHashFlat(const Parameters& parameters, size_t) {
  // What a key costs beside its leaf, as set by hand.
  constexpr double kFlatNanoseconds = 100;
  return kFlatNanoseconds + kBipartiteShockLeaves.nanoseconds(
                                static_cast<uint32_t>(parameters["leaf"]));
}

}  // namespace bijou::compiler
