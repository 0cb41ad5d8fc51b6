// A radix sort in two passes over one array. The first hashes a stripe of keys
// at a time, and deals the hashes to partitions by their top bits. Hashes are
// spread evenly, so each partition can be given its room before they are known,
// with a little to spare. The second pass sorts each partition in the cache,
// and moves it down to close the gaps:
//
//   dealt:    ....  0000.  111..  2222.  33333
//   sorted:   0000111222233333
//
// Repeated keys can overfill a partition. The hashes are then dealt again, to
// rooms of the sizes that the first try has counted.

#include "compiler/index/hashing/sorted_hashes.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cmath>
#include <numeric>
#include <span>
#include <type_traits>

namespace bijou::compiler {
namespace {

// These were chosen by hand, so that a partition and a stripe each stay in the
// cache. They change no result.
constexpr size_t kKeysPerPartition = 4096;
constexpr int kMaxPartitionBits = 11;
constexpr size_t kKeysPerStripe = size_t{1} << 16;

// A partition's spare room, in standard deviations of its size. Chance
// overfills one in a billion.
constexpr size_t kSpareDeviations = 6;
// The gap before the first room is this fraction of the keys. That share of the
// partitions can be moved down at the same time.
constexpr size_t kGapDivisor = 64;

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
        sizes_(partitions_) {
    for (size_t block = 1; block <= keys.block_count(); ++block) {
      const size_t size =
          keys.BlockStart(block) - keys.BlockStart(stripe_blocks_.back());
      if (size >= kKeysPerStripe || block == keys.block_count()) {
        stripe_blocks_.push_back(block);
      }
    }
  }

  SortedHashes Sort(ThreadPool& pool) {
    const size_t mean = keys_.size() / partitions_ + 1;
    const auto deviation =
        static_cast<size_t>(std::sqrt(static_cast<double>(mean))) + 1;
    std::fill(sizes_.begin(), sizes_.end(),
              mean + kSpareDeviations * deviation);
    // A third try is needed only if a file of keys has changed meanwhile.
    while (!Deal(pool)) continue;

    std::vector<size_t> starts(partitions_ + 1);
    std::partial_sum(sizes_.begin(), sizes_.end(), starts.begin() + 1);
    std::vector<uint8_t> has_equal(partitions_);
    for (size_t first = 0, end = 0; first < partitions_; first = end) {
      // Partitions run together only if none overwrites the room of another.
      ++end;
      while (end < partitions_ && starts[end + 1] <= rooms_[first]) ++end;
      pool.ForEachWith<Scratch>(end - first, [&](size_t i, Scratch& scratch) {
        const size_t p = first + i;
        const std::span<uint64_t> out =
            all_.span().subspan(starts[p], sizes_[p]);
        SortByDigits(all_.span().subspan(rooms_[p], sizes_[p]), scratch.hashes,
                     out);
        has_equal[p] = FinishSorting(out);
      });
    }
    all_.Truncate(keys_.size());
    SortedHashes sorted{std::move(all_), {}};
    if (std::count(has_equal.begin(), has_equal.end(), 1) != 0) {
      SetRepeatsAside(sorted);
    }
    return sorted;
  }

 private:
  struct Scratch {
    KeyBuffer keys;
    std::vector<uint64_t> hashes;
    std::vector<size_t> positions;
  };

  size_t stripes() const { return stripe_blocks_.size() - 1; }

  // Makes rooms of `sizes_` and fills them. Sets `sizes_` to the number of
  // hashes that each partition has, and returns whether they all fit.
  bool Deal(ThreadPool& pool) {
    rooms_ = {keys_.size() / kGapDivisor};
    for (size_t& size : sizes_) {
      rooms_.push_back(rooms_.back() + std::exchange(size, 0));
    }
    all_ = {};  // Frees the memory of an earlier try.
    all_ = LargeArray<uint64_t>(rooms_.back());
    // Threads that met at a new huge page would each clear one.
    constexpr size_t kHashesPerPage = kHugePage / sizeof(uint64_t);
    pool.ForEach(all_.size() / kHashesPerPage,
                 [&](size_t page) { all_[page * kHashesPerPage] = 0; });
    std::atomic<bool> all_fit = true;
    pool.ForEachWith<Scratch>(stripes(), [&](size_t stripe, Scratch& scratch) {
      if (!DealStripe(stripe, scratch)) all_fit = false;
    });
    return all_fit;
  }

  bool DealStripe(size_t stripe, Scratch& scratch) {
    const size_t first = keys_.BlockStart(stripe_blocks_[stripe]);
    const size_t end = keys_.BlockStart(stripe_blocks_[stripe + 1]);
    scratch.hashes.resize(end - first);
    scratch.positions.assign(partitions_, 0);
    size_t* const positions = scratch.positions.data();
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
    // The order within a room depends on the threads, and is sorted away.
    uint64_t* const out = all_.data();
    bool fits = true;
    for (size_t p = 0; p < partitions_; ++p) {
      const size_t count = positions[p];
      positions[p] = rooms_[p] + std::atomic_ref(sizes_[p]).fetch_add(
                                     count, std::memory_order_relaxed);
      fits &= positions[p] + count <= rooms_[p + 1];
    }
    if (!fits) return false;
    for (const uint64_t hash : scratch.hashes) {
      const size_t position = positions[partition_of(hash)]++;
      // There are too many rooms for the processor to see their next lines
      // coming.
      BIJOU_PREFETCH(out + std::min(position + 8, all_.size()));
      out[position] = hash;
    }
    return true;
  }

  // `out` may overlap `hashes`.
  void SortByDigits(std::span<const uint64_t> hashes,
                    std::vector<uint64_t>& between,
                    std::span<uint64_t> out) const {
    const int high_shift = sorted_bits_ - partition_bits_ - kDigitBits;
    const int low_shift = high_shift - kDigitBits;
    std::array<uint32_t, kDigits> high = {};
    std::array<uint32_t, kDigits> low = {};
    for (const uint64_t hash : hashes) {
      ++high[(hash >> high_shift) % kDigits];
      ++low[(hash >> low_shift) % kDigits];
    }
    CountsToStarts(high);
    CountsToStarts(low);
    between.resize(hashes.size());
    for (const uint64_t hash : hashes) {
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
  std::vector<size_t> sizes_;                // Of each partition.
  std::vector<size_t> rooms_;  // Where each starts in `all_`, and then the end.
  LargeArray<uint64_t> all_;
};

}  // namespace

SortedHashes SortHashes(const KeySet& keys, const internal::KeyScheme& scheme,
                        ThreadPool& pool) {
  return Sorter(keys, &scheme, 0).Sort(pool);
}

SortedHashes SortPart(LargeArray<uint64_t> hashes, int shared_bits) {
  const KeyArray keys(hashes.span());
  ThreadPool one_thread(1);
  return Sorter(keys, nullptr, shared_bits).Sort(one_thread);
}

uint64_t* HashKeys(const KeyBlock& keys, internal::KeyScheme scheme,
                   uint64_t* out) {
  const auto in_window = [&](auto window) {
    for (const std::string_view key : keys.texts) {
      *out++ = internal::HashInWindow<window()>(key, scheme.seed,
                                                scheme.ignore_case);
    }
  };
  // The choice of a window stays out of the loop.
  if (scheme.hash == KeyHash::kText16) {
    in_window(std::integral_constant<size_t, 16>());
  } else if (scheme.hash == KeyHash::kText32) {
    in_window(std::integral_constant<size_t, 32>());
  } else if (scheme.hash == KeyHash::kText64) {
    in_window(std::integral_constant<size_t, 64>());
  } else {
    keys.Visit([&](auto span) {
      for (const auto key : span) *out++ = scheme.Hash(key);
    });
  }
  return out;
}

LargeArray<uint64_t> Remix(std::span<const uint64_t> hashes, uint64_t salt,
                           ThreadPool& pool) {
  return SortHashes(KeyArray(hashes), {.seed = salt}, pool).distinct;
}

}  // namespace bijou::compiler
