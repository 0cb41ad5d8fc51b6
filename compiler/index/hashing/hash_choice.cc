#include "compiler/index/hashing/hash_choice.h"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "compiler/base/text.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

using internal::KeyScheme;
using internal::TuplePacking;

// A seed that fails costs a sort and perhaps a search. With many keys that is
// dear, and chance is no longer the likely cause.
constexpr size_t kMostKeysForMoreSeeds = 100'000;
constexpr uint64_t kSeedsForFewKeys = 4;

// Calls `take` with each block, on any thread but never on two at once.
void ForEachBlock(const KeySet& keys, ThreadPool& pool,
                  absl::FunctionRef<void(const KeyBlock&)> take) {
  std::mutex mutex;
  pool.ForEachWith<KeyBuffer>(keys.block_count(),
                              [&](size_t b, KeyBuffer& buffer) {
                                const KeyBlock block = keys.Read(b, buffer);
                                const std::lock_guard lock(mutex);
                                take(block);
                              });
}

// How many keys have each size. The last counts all longer ones.
using SizeCounts = std::array<size_t, internal::kWidestWindow + 2>;

// A large set is judged by evenly spaced runs of its keys, which saves a pass.
SizeCounts CountSizes(const KeySet& keys) {
  constexpr size_t kRuns = 32;
  constexpr size_t kLongestRun = 4096;
  SizeCounts counts = {};
  KeyBuffer buffer;
  KeyBlock block;
  for (size_t run = 0; run < kRuns; ++run) {
    const size_t first = keys.size() * run / kRuns;
    const size_t end =
        std::min(first + kLongestRun, keys.size() * (run + 1) / kRuns);
    for (size_t i = first; i < end; ++i) {
      if (i >= block.first + block.size()) {
        block = keys.Read(keys.BlockOf(i), buffer);
      }
      ++counts[std::min(block.texts[i - block.first].size(),
                        counts.size() - 1)];
    }
  }
  return counts;
}

// The window in which a lookup takes the least time, on average over the keys.
std::optional<KeyHash> ChooseWindow(const KeySet& keys) {
  // Roughly the cycles of reading and hashing a key. One outside the window
  // also costs a wrong guess of the processor, and a call.
  struct Window {
    KeyHash hash;
    bool (*takes)(size_t);
    size_t cycles;
  };
  constexpr Window kWindows[] = {
      {KeyHash::kText16, internal::KeyWords<16>::Takes, 6},
      {KeyHash::kText32, internal::KeyWords<32>::Takes, 7},
      {KeyHash::kText64, internal::KeyWords<64>::Takes, 14},
  };
  constexpr size_t kCyclesOutside = 50;
  constexpr size_t kCyclesOfXxh3 = 40;

  const SizeCounts counts = CountSizes(keys);
  size_t least = 0;
  for (const size_t count : counts) least += count * kCyclesOfXxh3;
  std::optional<KeyHash> best;
  for (const Window& window : kWindows) {
    size_t cycles = 0;
    for (size_t size = 0; size < counts.size(); ++size) {
      cycles +=
          counts[size] * (window.takes(size) ? window.cycles : kCyclesOutside);
    }
    if (cycles < least) {
      least = cycles;
      best = window.hash;
    }
  }
  return best;
}

IdRange RangeOf(const KeySet& keys, ThreadPool& pool) {
  // With this bit flipped, signed numbers compare as unsigned ones do.
  const uint64_t sign = IsSigned(keys.format().type) ? uint64_t{1} << 63 : 0;
  uint64_t least = UINT64_MAX;
  uint64_t most = 0;
  ForEachBlock(keys, pool, [&](const KeyBlock& block) {
    for (const uint64_t number : block.numbers) {
      least = std::min(least, number ^ sign);
      most = std::max(most, number ^ sign);
    }
  });
  return {least ^ sign, most ^ sign};
}

struct PackedTuples {
  TuplePacking packing;
  uint32_t bits = 0;
};

// Returns nothing unless the keys are tuples of integers that fit 64 bits.
std::optional<PackedTuples> PackTuples(const KeySet& keys, ThreadPool& pool) {
  const std::vector<KeyFormat>& parts = keys.format().parts;
  if (parts.empty() || parts.size() > TuplePacking::kMaxParts ||
      std::any_of(parts.begin(), parts.end(),
                  [](const KeyFormat& part) { return part.is_text(); })) {
    return std::nullopt;
  }
  // A negative number counts with its bits inverted.
  std::array<uint64_t, TuplePacking::kMaxParts> used_bits = {};
  std::array<bool, TuplePacking::kMaxParts> has_sign = {};
  ForEachBlock(keys, pool, [&](const KeyBlock& block) {
    for (std::string_view rest : block.texts) {
      for (size_t i = 0; i < parts.size(); ++i) {
        const std::string_view text =
            rest.substr(0, rest.find(kTupleSeparator));
        rest.remove_prefix(std::min(text.size() + 1, rest.size()));
        const uint64_t number = ParseScalar(text, parts[i].type).value_or(0);
        has_sign[i] |= text.starts_with('-');
        used_bits[i] |= text.starts_with('-') ? ~number : number;
      }
    }
  });
  PackedTuples packed;
  for (size_t i = 0; i < parts.size(); ++i) {
    const auto width = static_cast<uint32_t>(
        std::max<uint64_t>(1, std::bit_width(used_bits[i]) + has_sign[i]));
    packed.bits += width;
    if (packed.bits > 64) return std::nullopt;
    packed.packing.widths |= (width + (has_sign[i] ? TuplePacking::kSigned : 0))
                             << 8 * i;
  }
  return packed;
}

}  // namespace

HashPlan PlanHashes(const KeySet& keys, const KeyScheme& general,
                    const KeyRules& rules, const IndexOptions& options,
                    ThreadPool& pool) {
  const bool is_text = keys.format().is_text();
  if (keys.size() == 0 || !rules.allows_cheap_hash || (is_text && rules.hash) ||
      options.shards != 0 || !ChoosesItsHash(options.spec)) {
    return {};
  }
  // Square32 and packed tuples give an unknown key the hash of a known one more
  // often than chance would, so only a stored key may judge them.
  HashPlan plan;
  std::optional<KeyHash> hash = KeyHash::kSquare64;
  TuplePacking packing;
  if (!is_text && (rules.stores_keys || rules.is_compact)) {
    plan.ids = RangeOf(keys, pool);
    plan.allows_gaps = !rules.is_compact;
    if (rules.stores_keys && (plan.ids->first | plan.ids->last) <= UINT32_MAX) {
      hash = KeyHash::kSquare32;
    }
  } else if (const auto tuples =
                 rules.stores_keys ? PackTuples(keys, pool) : std::nullopt) {
    packing = tuples->packing;
    if (tuples->bits <= 32) hash = KeyHash::kSquare32;
  } else if (is_text) {
    hash = ChooseWindow(keys);
  }
  const uint64_t seeds = !hash ? 0
                         : keys.size() > kMostKeysForMoreSeeds
                             ? 1
                             : kSeedsForFewKeys;
  for (uint64_t number = seeds; number != 0; --number) {
    plan.cheap_schemes.push_back(
        KeyScheme::For(general.type, 0, general.ignore_case,
                       internal::Mix(number) | 1, *hash, packing));
  }
  return plan;
}

bool LookRandom(const Hashes& hashes) {
  // A search among fewer keys costs next to nothing.
  constexpr size_t kLeastKeys = 2000;
  constexpr size_t kMostJudged = 1 << 16;
  if (hashes.size() < kLeastKeys) return true;
  Hashes::Room room;
  const std::span<const uint64_t> first =
      hashes.Read(0, std::min(hashes.size(), kMostJudged), room);
  const uint64_t mean = UINT64_MAX / hashes.size();
  size_t narrow = 0;
  size_t wide = 0;
  for (size_t i = 1; i < first.size(); ++i) {
    narrow += first[i] - first[i - 1] < mean / 4;
    wide += first[i] - first[i - 1] > mean * 2;
  }
  // Random numbers have 22% and 13.5%. The margins are four standard deviations
  // for the fewest keys.
  const auto is_between = [&](size_t count, size_t least, size_t most) {
    return 100 * count >= least * first.size() &&
           100 * count <= most * first.size();
  };
  return is_between(narrow, 18, 26) && is_between(wide, 10, 17);
}

}  // namespace bijou::compiler
