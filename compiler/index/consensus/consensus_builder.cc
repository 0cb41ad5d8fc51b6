// Consensus: splitting trees whose seeds overlap, for the fewest bits of all.
//
// k_perfect_builder.cc puts the keys into buckets of exactly 2^k. Each is
// halved again and again, down to leaves of 8 keys. A node of that tree needs a
// seed that sends just half of its keys to each side, and a leaf one that gives
// each key a place of its own. All nodes of one size, across the buckets, are a
// level.
//
// Storing each node's first working seed wastes up to 1.44 bits a node, since
// its length varies and must be recorded. Here each node owns a fixed few bits
// of one long string instead, its fragment. Its seed is that fragment together
// with the 32 bits before it, its prefix. If no value of the fragment works,
// the search goes back and changes an earlier fragment, which gives this node a
// new prefix and so fresh tries. A fragment is only a little longer than the
// node needs on average. That excess is its slack, and `overhead` is all slack
// for each key. Less slack means more backtracking.
//
// After Lehmann, Sanders, Walzer and Ziegler, "Combined Search and Encoding for
// Seeds, with an Application to Minimal Perfect Hashing", 2025. Here the last
// three halvings are one node, which needs far less backtracking. And each
// level is cut into chains, each with a first prefix of its own, which threads
// search apart.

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

// The bucket size for `bucket=0`. Large buckets waste the fewest bits, but only
// in a large set, and each halving costs a lookup time. So this takes the size
// with the least sum of the bits wasted for each key and a price for each
// level. The figures are rough, and were set by hand.
uint32_t BucketSizeFor(size_t keys, double overhead) {
  // A bucket's threshold, and its share of the keys that are bumped.
  constexpr double kBucketBits = 4;
  // A key after the last whole bucket is in no tree, but in the fallback. That
  // takes about 2.7 bits a key, where a tree takes 1.44.
  constexpr double kLeftoverKeyBits = 1.3;
  // The last buckets to be filled stay about sqrt(size) keys short.
  constexpr double kVacancyBits = 4;
  // As many as a level's ConsensusLevel and its first prefix take: 128 and 32.
  constexpr double kLevelBits = 160;
  // One more level must save a 16th of the overhead to be worth its time.
  constexpr double kLevelsPerOverhead = 16;
  const double level_price = overhead / kLevelsPerOverhead;
  const auto cost = [&](uint32_t size) {
    const double once = kLeftoverKeyBits * static_cast<double>(keys % size) +
                        kVacancyBits * std::sqrt(size) +
                        kLevelBits * std::bit_width(size);
    return kBucketBits / size + once / static_cast<double>(keys + 1) +
           level_price * std::bit_width(size);
  };
  uint32_t best = 2 * Consensus::kLeafSize;
  for (uint32_t size = best; size <= kLargestConsensusBucket; size *= 2) {
    if (cost(size) < cost(best)) best = size;
  }
  return best;
}

// log2 of the number of tries that a node takes on average. One try in
// size^size / size! solves a leaf, and one in 2^size / C(size, size / 2) halves
// a node.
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

// A node's share of the slack. The search visits a node about 1 / slack times,
// so most slack should go where a visit costs the most. The total time is least
// when slack follows the square root of that cost.
double SlackWeight(uint32_t size) {
  // The costs of a visit, relative to each other, as set by hand. A halving
  // takes about sqrt(size) tries, each of which looks at every key. For large
  // nodes, that gives the paper's slack of size^0.75.
  constexpr double kLeafCost = 200;
  constexpr double kSplitCost = 55;
  constexpr double kKeyAndTryCost = 0.14;
  return std::sqrt(size == Consensus::kLeafSize
                       ? kLeafCost
                       : kSplitCost + kKeyAndTryCost * size * std::sqrt(size));
}

// ConsensusLevel::node_bits of each level, from the roots down: what a node
// needs, and its share of the overhead, in units of 2^-24 bits.
std::vector<uint32_t> PlanLevels(uint32_t bucket_size, double overhead) {
  // With this many bits to spare, a node seldom fails, and more would be
  // wasted.
  constexpr double kMostSlack = 2;
  double weights = 0;
  for (uint32_t size = bucket_size; size >= Consensus::kLeafSize; size /= 2) {
    weights += SlackWeight(size) / size;
  }
  std::vector<uint32_t> levels;
  for (uint32_t size = bucket_size; size >= Consensus::kLeafSize; size /= 2) {
    const double slack =
        std::min(kMostSlack, overhead * SlackWeight(size) / weights);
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
    // A chain's first prefix takes 32 bits. At this length, that is a 64th of
    // the overhead on each level. But a chain must hold the largest bucket, and
    // a large set should have enough of them for its threads.
    constexpr double kKeysTimesOverhead = 64 * Consensus::kPrefixBits;
    constexpr size_t kMostChainKeys = 1 << 20;
    const auto chain_keys = std::clamp<size_t>(
        std::bit_ceil(static_cast<size_t>(kKeysTimesOverhead / overhead)),
        kLargestConsensusBucket, kMostChainKeys);
    chain_shift = std::countr_zero(chain_keys / bucket_size);
  }

  double overhead;
  uint32_t bucket_size;
  std::vector<uint32_t> node_bits;  // By level.
  uint32_t chain_shift;             // A chain covers 2^chain_shift buckets.
};

class ChainSearcher {
 public:
  // Searches the chains of some consecutive buckets, one for each level, from
  // the roots down. Each search leaves the keys in the order of the next
  // level's nodes. levels[i] gets the bits of chain i: its first prefix, and
  // then its fragments.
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
      // A node is visited about 1 / slack times. The search gives up only far
      // beyond that, by margins that were chosen by hand.
      constexpr double kSpareNodes = 1e4;
      constexpr double kStepsTimesOverhead = 40;
      const auto most_steps = static_cast<uint64_t>(
          (count + kSpareNodes) * kStepsTimesOverhead / plan.overhead);
      const ConsensusChain chain = {
          .words = words_.data(),
          .factors = factors_.data(),
          .node_size = size,
          .node_count = count,
          .first_node = first,
          .node_bits = bits,
          .most_steps = most_steps,
          .prefixes = prefixes_.data(),
          .resume = resume_.data(),
          .scratch = scratch_.data(),
      };
      if (!kernels.Of<ConsensusKernels>().search_chain(chain)) {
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

// Makes the exact buckets, shares runs of them out among the threads, and joins
// their chains level by level.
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
  // Backtracking grows as 1 / overhead. The coefficients were set by hand.
  constexpr double kFixedNanoseconds = 60;
  constexpr double kNanosecondsTimesOverhead = 11;
  return kFixedNanoseconds + kNanosecondsTimesOverhead / parameters["overhead"];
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
