#include "compiler/index/consensus/consensus_builder.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <cmath>
#include <vector>

#include "bijou/indexes/consensus.h"
#include "compiler/base/portable_math.h"
#include "compiler/index/consensus/consensus_kernel.h"
#include "compiler/index/k_perfect/k_perfect_builder.h"
#include "compiler/index/succinct/bit_writer.h"

namespace bijou::compiler {
namespace {

// The least that wastes little beside `overhead`, since each halving costs a
// lookup time. A bucket wastes about 4 bits, and so does each key after the
// last bucket and each vacancy of the last level.
uint32_t BucketSizeFor(size_t keys, double overhead) {
  const auto waste = [keys](uint32_t size) {
    return 4.0 / size + (1.3 * static_cast<double>(keys % size) +
                         4 * std::sqrt(size) + 160 * std::bit_width(size)) /
                            static_cast<double>(keys + 1);
  };
  uint32_t best = 16;
  for (uint32_t size = best; size <= kLargestConsensusBucket; size *= 2) {
    if (waste(size) + overhead / 16 * std::bit_width(size) <
        waste(best) + overhead / 16 * std::bit_width(best)) {
      best = size;
    }
  }
  return best;
}

// What the search of a node needs, on average.
double NeededBits(uint32_t size) {
  double bits = 0;
  if (size == Consensus::kLeafSize) {
    for (uint32_t k = 1; k <= size; ++k) {
      bits += Log2(static_cast<double>(size) / k);
    }
  } else {
    for (uint32_t k = 2; k <= size; k += 2) bits += Log2(k / (k - 1.0));
  }
  return bits;
}

// A node is visited about 1 / slack times, so the search is quickest when its
// slack follows the square root of what a visit costs.
double SlackWeight(uint32_t size) {
  return std::sqrt(
      size == Consensus::kLeafSize ? 200 : 55 + 0.14 * size * std::sqrt(size));
}

// ConsensusLevel::node_bits of each level.
std::vector<uint32_t> PlanLevels(uint32_t bucket_size, double overhead) {
  double weights = 0;
  for (uint32_t size = bucket_size; size >= Consensus::kLeafSize; size /= 2) {
    weights += SlackWeight(size) / size;
  }
  std::vector<uint32_t> levels;
  for (uint32_t size = bucket_size; size >= Consensus::kLeafSize; size /= 2) {
    const double slack = std::min(2.0, overhead * SlackWeight(size) / weights);
    levels.push_back(
        static_cast<uint32_t>(std::ceil((NeededBits(size) + slack) * 0x1p24)));
  }
  return levels;
}

struct ConsensusPlan {
  ConsensusPlan(const Parameters& parameters, size_t keys)
      : overhead(parameters["overhead"]),
        bucket_size(parameters["bucket"] != 0
                        ? static_cast<uint32_t>(parameters["bucket"])
                        : BucketSizeFor(keys, overhead)),
        node_bits(PlanLevels(bucket_size, overhead)) {
    // A chain's prefixes should cost a small part of the overhead.
    const auto chain_keys = std::clamp<size_t>(
        std::bit_ceil(static_cast<size_t>(2048 / overhead)), 1 << 16, 1 << 20);
    chain_shift = std::countr_zero(chain_keys / bucket_size);
  }

  double overhead;
  uint32_t bucket_size;
  std::vector<uint32_t> node_bits;  // By level.
  uint32_t chain_shift;
};

class ChainSearcher {
 public:
  // Sets the bits of each level.
  bool Search(const ConsensusPlan& plan, std::span<const uint64_t> hashes,
              size_t first_bucket, const Kernels& kernels, Progress& progress,
              std::vector<BitWriter>& levels) {
    words_.resize(hashes.size() + ConsensusChain::kPadding);
    factors_.resize(hashes.size() + ConsensusChain::kPadding);
    for (size_t i = 0; i < hashes.size(); ++i) {
      words_[i] = internal::SeededKey::Of(hashes[i]).word;
      factors_[i] = internal::SeededKey::Of(hashes[i]).factor;
    }
    scratch_.resize(2 * plan.bucket_size + ConsensusChain::kPadding);
    levels.resize(plan.node_bits.size());
    for (uint32_t level = 0; level < levels.size(); ++level) {
      const uint32_t size = plan.bucket_size >> level;
      const auto count = static_cast<uint32_t>(hashes.size() / size);
      const uint64_t first = uint64_t{first_bucket} << level;
      const uint32_t bits = plan.node_bits[level];
      prefixes_.resize(count + 1);
      resume_.resize(count);
      // A node is visited about 1 / slack times.
      const auto most_steps =
          static_cast<uint64_t>((count + 1e4) * 40 / plan.overhead);
      if (!kernels.Of<ConsensusKernels>().search_chain(
              {words_.data(), factors_.data(), size, count, first, bits,
               most_steps, prefixes_.data(), resume_.data(),
               scratch_.data()})) {
        return false;
      }
      levels[level].Add(prefixes_[0], Consensus::kPrefixBits);
      for (uint32_t node = 0; node < count; ++node) {
        const auto width =
            static_cast<uint32_t>(Consensus::Start(first + node + 1, bits) -
                                  Consensus::Start(first + node, bits));
        levels[level].Add(prefixes_[node + 1] >> (32 - width), width);
      }
      // The lower levels take most of the time.
      progress.Advance(hashes.size() * (2 * level + 1));
    }
    return true;
  }

 private:
  std::vector<uint32_t> words_;
  std::vector<uint32_t> factors_;
  std::vector<uint32_t> prefixes_;
  std::vector<uint32_t> resume_;
  std::vector<uint32_t> scratch_;
};

}  // namespace

std::optional<StoredIndex> BuildConsensus(Hashes hashes,
                                          const Parameters& parameters,
                                          const Machine& machine,
                                          flatbuffers::FlatBufferBuilder& out) {
  const ConsensusPlan plan(parameters, hashes.size());
  const std::optional<ExactBuckets> buckets =
      WriteKPerfect(hashes, plan.bucket_size, machine, out);
  if (!buckets) return std::nullopt;

  const std::span<const uint64_t> all = buckets->hashes.span();
  const size_t chain_keys = size_t{plan.bucket_size} << plan.chain_shift;
  std::vector<std::vector<BitWriter>> chains((all.size() + chain_keys - 1) /
                                             chain_keys);
  Progress progress(machine.progress,
                    all.size() * plan.node_bits.size() * plan.node_bits.size());
  std::atomic<bool> has_failed = false;
  machine.pool.ForEachWith<ChainSearcher>(
      chains.size(), [&](size_t chain, ChainSearcher& searcher) {
        const size_t first = chain * chain_keys;
        if (has_failed ||
            !searcher.Search(
                plan,
                all.subspan(first, std::min(chain_keys, all.size() - first)),
                chain << plan.chain_shift, machine.kernels, progress,
                chains[chain])) {
          has_failed = true;
        }
      });
  if (has_failed) return std::nullopt;

  BitWriter seeds;
  std::vector<fb::ConsensusLevel> levels;
  for (size_t level = 0; level < plan.node_bits.size(); ++level) {
    levels.emplace_back(seeds.size(), plan.node_bits[level]);
    for (const std::vector<BitWriter>& chain : chains) {
      seeds.Append(chain[level]);
    }
  }
  const auto stored_seeds = seeds.Write(sizeof(uint64_t), out);
  return StoredIndex(fb::CreateConsensus(
      out, buckets->stored, static_cast<uint8_t>(plan.chain_shift),
      out.CreateVectorOfStructs(levels), stored_seeds));
}

double EstimateConsensus(const Parameters& parameters, size_t) {
  return 60 + 11 / parameters["overhead"];
}

std::string CheckConsensus(const Parameters& parameters, size_t) {
  const auto size = static_cast<uint32_t>(parameters["bucket"]);
  const bool fits =
      size == 0 || (std::has_single_bit(size) && size >= Consensus::kLeafSize);
  return fits ? ""
              : "bucket must be a power of two from 8 to 65536, or 0 to follow "
                "the key count";
}

}  // namespace bijou::compiler
