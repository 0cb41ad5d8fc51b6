// A radix sort in two passes over memory, each of which scatters only within
// the cache. The first hashes a stripe of keys and groups it by partition. The
// second collects one partition from all stripes and sorts it.

#include "compiler/index/hashing/sorted_hashes.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>

namespace bijou::compiler {
namespace {

// These were chosen by hand, so that a partition and a stripe each stay in the
// cache. They change no result.
constexpr size_t kKeysPerPartition = 4096;
constexpr int kMaxPartitionBits = 11;
constexpr size_t kKeysPerStripe = size_t{1} << 16;

// Two digits of this size after the partition's leave few hashes out of order.
constexpr int kDigitBits = 9;
constexpr size_t kDigits = size_t{1} << kDigitBits;

// Turns counts into the positions where their groups start.
void CountsToStarts(std::span<uint32_t> counts) {
  std::exclusive_scan(counts.begin(), counts.end(), counts.begin(), 0U);
}

// Sorts hashes that are nearly in order. Returns whether any two are equal.
bool FinishSorting(std::span<uint64_t> hashes) {
  constexpr size_t kMostMovesPerHash = 8;
  size_t moves_left = kMostMovesPerHash * hashes.size();
  bool has_equal = false;
  for (size_t i = 1; i < hashes.size(); ++i) {
    const uint64_t hash = hashes[i];
    if (hashes[i - 1] < hash) continue;
    size_t at = i;
    for (; at > 0 && hashes[at - 1] > hash; --at) hashes[at] = hashes[at - 1];
    hashes[at] = hash;
    has_equal |= at > 0 && hashes[at - 1] == hash;
    // Repeated or contrived keys can make insertion quadratic.
    if (i - at > moves_left) {
      std::sort(hashes.begin(), hashes.end());
      return std::adjacent_find(hashes.begin(), hashes.end()) != hashes.end();
    }
    moves_left -= i - at;
  }
  return has_equal;
}

class Sorter {
 public:
  // Without a scheme, the keys are hashes already.
  Sorter(const KeySet& keys, const internal::KeyScheme* scheme, int shared_bits)
      : keys_(keys),
        scheme_(scheme),
        sorted_bits_(64 - shared_bits),
        partition_bits_(std::clamp<int>(
            static_cast<int>(std::bit_width(keys.size() / kKeysPerPartition)),
            1, kMaxPartitionBits)),
        partitions_(size_t{1} << partition_bits_),
        grouped_(keys.size()) {
    for (size_t block = 1; block <= keys.block_count(); ++block) {
      const size_t size =
          keys.BlockStart(block) - keys.BlockStart(stripe_blocks_.back());
      if (size >= kKeysPerStripe || block == keys.block_count()) {
        stripe_blocks_.push_back(block);
      }
    }
    run_starts_ = LargeArray<uint32_t>((partitions_ + 1) * stripes());
  }

  // `room` gets the result, and may hold the keys.
  SortedHashes Sort(LargeArray<uint64_t> room, ThreadPool& pool) {
    pool.ForEachWith<Scratch>(stripes(), [&](size_t stripe, Scratch& scratch) {
      GroupStripe(stripe, scratch);
    });

    // The runs' starts also count the keys of the stripes before them.
    std::vector<size_t> starts(partitions_ + 1);
    pool.ForEach(partitions_ + 1, [&](size_t partition) {
      const uint32_t* runs = RunStarts(partition);
      starts[partition] = std::accumulate(runs, runs + stripes(), size_t{0});
    });
    const size_t origin = starts[0];

    SortedHashes sorted{std::move(room), {}};
    std::vector<uint8_t> has_equal(partitions_);
    pool.ForEachWith<Scratch>(partitions_, [&](size_t p, Scratch& scratch) {
      const std::span<uint64_t> out = sorted.distinct.span().subspan(
          starts[p] - origin, starts[p + 1] - starts[p]);
      SortByDigits(p, scratch.hashes, out);
      has_equal[p] = FinishSorting(out);
    });
    if (std::count(has_equal.begin(), has_equal.end(), 1) != 0) {
      SetRepeatsAside(sorted);
    }
    return sorted;
  }

 private:
  struct Scratch {
    KeyBuffer keys;
    std::vector<uint64_t> hashes;
    std::vector<uint32_t> positions;
  };

  size_t stripes() const { return stripe_blocks_.size() - 1; }

  // Where the partition's run starts in `grouped_`, for each stripe.
  uint32_t* RunStarts(size_t partition) {
    return run_starts_.data() + partition * stripes();
  }

  void GroupStripe(size_t stripe, Scratch& scratch) {
    const size_t first = keys_.BlockStart(stripe_blocks_[stripe]);
    const size_t end = keys_.BlockStart(stripe_blocks_[stripe + 1]);
    scratch.hashes.resize(end - first);
    scratch.positions.assign(partitions_ + 1, 0);
    uint32_t* const positions = scratch.positions.data();
    const auto partition_of = [shift = sorted_bits_ - partition_bits_,
                               mask = partitions_ - 1](uint64_t hash) {
      return hash >> shift & mask;
    };

    uint64_t* next = scratch.hashes.data();
    for (size_t block = stripe_blocks_[stripe];
         block < stripe_blocks_[stripe + 1]; ++block) {
      const KeyBlock keys = keys_.Read(block, scratch.keys);
      next = scheme_ != nullptr
                 ? HashKeys(keys, *scheme_, next)
                 : std::copy(keys.numbers.begin(), keys.numbers.end(), next);
    }
    for (const uint64_t hash : scratch.hashes) ++positions[partition_of(hash)];
    CountsToStarts(scratch.positions);
    for (size_t partition = 0; partition <= partitions_; ++partition) {
      RunStarts(partition)[stripe] =
          static_cast<uint32_t>(first + positions[partition]);
    }
    uint64_t* const out = grouped_.data() + first;
    for (const uint64_t hash : scratch.hashes) {
      out[positions[partition_of(hash)]++] = hash;
    }
  }

  void SortByDigits(size_t partition, std::vector<uint64_t>& between,
                    std::span<uint64_t> out) {
    const int high_shift = sorted_bits_ - partition_bits_ - kDigitBits;
    const int low_shift = high_shift - kDigitBits;
    std::array<uint32_t, kDigits> high = {};
    std::array<uint32_t, kDigits> low = {};
    const uint32_t* begins = RunStarts(partition);
    const uint32_t* ends = RunStarts(partition + 1);
    const uint64_t* grouped = grouped_.data();

    uint64_t* next = out.data();
    for (size_t stripe = 0; stripe < stripes(); ++stripe) {
      // Runs are too short for the processor to see them coming.
      if (const size_t ahead = stripe + 4; ahead < stripes()) {
        for (size_t i = begins[ahead]; i < ends[ahead]; i += 8) {
          BIJOU_PREFETCH(grouped + i);
        }
      }
      next = std::copy(grouped + begins[stripe], grouped + ends[stripe], next);
    }
    for (const uint64_t hash : out) {
      ++high[(hash >> high_shift) % kDigits];
      ++low[(hash >> low_shift) % kDigits];
    }
    CountsToStarts(high);
    CountsToStarts(low);
    between.resize(out.size());
    for (const uint64_t hash : out) {
      between[low[(hash >> low_shift) % kDigits]++] = hash;
    }
    for (const uint64_t hash : between) {
      out[high[(hash >> high_shift) % kDigits]++] = hash;
    }
  }

  static void SetRepeatsAside(SortedHashes& sorted) {
    size_t kept = 0;
    for (const uint64_t hash : sorted.distinct) {
      if (kept == 0 || sorted.distinct[kept - 1] != hash) {
        sorted.distinct[kept++] = hash;
      } else if (sorted.repeated.empty() || sorted.repeated.back() != hash) {
        sorted.repeated.push_back(hash);
      }
    }
    sorted.distinct.Truncate(kept);
  }

  const KeySet& keys_;
  const internal::KeyScheme* scheme_;
  int sorted_bits_;  // The low ones, in which the hashes differ.
  int partition_bits_;
  size_t partitions_;
  std::vector<size_t> stripe_blocks_ = {0};  // The first block of each stripe.
  LargeArray<uint64_t> grouped_;
  LargeArray<uint32_t> run_starts_;
};

}  // namespace

SortedHashes SortHashes(const KeySet& keys, const internal::KeyScheme& scheme,
                        ThreadPool& pool) {
  return Sorter(keys, &scheme, 0).Sort(LargeArray<uint64_t>(keys.size()), pool);
}

SortedHashes SortPart(LargeArray<uint64_t> hashes, int shared_bits) {
  const KeyArray keys(hashes.span());
  ThreadPool one_thread(1);
  return Sorter(keys, nullptr, shared_bits).Sort(std::move(hashes), one_thread);
}

uint64_t* HashKeys(const KeyBlock& keys, internal::KeyScheme scheme,
                   uint64_t* out) {
  keys.Visit([&](auto span) {
    for (const auto key : span) *out++ = scheme.Hash(key);
  });
  return out;
}

LargeArray<uint64_t> Remix(std::span<const uint64_t> hashes, uint64_t salt,
                           ThreadPool& pool) {
  return SortHashes(KeyArray(hashes), {.seed = salt}, pool).distinct;
}

}  // namespace bijou::compiler
