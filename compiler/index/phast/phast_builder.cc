// PHast: finds a seed of one byte for each bucket of about four keys.
//
// There are as many slots as keys. Each bucket may use a slice of 1,024 of
// them, and the slices move to the right with the buckets' numbers, overlapping
// heavily. A bucket's seed decides where in its slice its keys go, and must
// send them to free slots. If no seed does, the bucket is bumped: it gets seed
// 0, and its keys try again on the next level, a smaller table of the same
// kind. Each bumped key leaves a hole, an unused slot, in the first level. A
// list called the remap leads from the slots of later levels to those holes.
//
// A level is one sweep from left to right that never backtracks. Large buckets
// go a little early, while there is room, and each bucket takes the seed whose
// slots lie furthest left, since the sweep is about to leave those behind.
//
// For threads, the buckets are cut into chunks with gaps between them that are
// wider than a slice. The chunks are swept first, and then the gaps.
//
// After Beling and Sanders, "PHast - Perfect Hashing made fast", 2026, and
// Vigna, "PHast-R: Faster Minimal Perfect Hashing with Rotated Layouts", 2026.
// Here a slice belongs to a bucket and not to a key, the order of the sweep is
// fixed beforehand, and the last level is a pilot8. And the chunks follow from
// the number of keys and not of threads, so that the bytes do too.

#include "compiler/index/phast/phast_builder.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

#include "bijou/indexes/phast.h"
#include "compiler/base/large_array.h"
#include "compiler/index/hashing/sorted_hashes.h"
#include "compiler/index/phast/phast_kernel.h"
#include "compiler/index/pilot8/pilot8_builder.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

constexpr uint32_t kMaxBucketSize = PhastSweep::kMaxBucketSize;
// This many keys or fewer go to the tail, a pilot8, which bumps none. PHast
// ends its levels at the same size.
constexpr size_t kMaxTailKeys = 4096;
// A thread's piece of work. Chosen by hand, as 64 times a gap.
constexpr uint32_t kChunkBuckets = 65536;
// With more than three keys a bucket, their slices span more than three blocks
// of the occupancy, so that no two threads write to one word of it.
constexpr uint32_t kGapBuckets = 1024;

// The default bucket size, the head starts and the cost curve were tuned
// together, by coordinate descent, for the fewest bumped keys: 0.9%. Buckets of
// 3.5 keys bump 0.3%, and smaller ones hardly fewer, whatever the tuning. What
// remains are the stretches that chance gives more keys than slots.

// `lambda` is the mean size of a bucket. It is rounded to 300ths, so that the
// default of 4.333 is exactly 13 keys for 3 buckets.
uint32_t BucketCount(uint64_t keys, double lambda) {
  constexpr uint64_t kParts = 300;
  const auto parts = static_cast<uint64_t>(std::lround(lambda * kParts));
  // Odd, so that scaling a hash keeps all of its low bits.
  return static_cast<uint32_t>(keys * kParts / parts) | 1;
}

// How many positions ahead of a bucket of one key a bucket of this size is
// placed. Past the table it grows in a straight line.
constexpr uint32_t HeadStart(uint32_t size) {
  constexpr uint32_t kBySize[] = {0, 0, 140, 176, 204, 220, 230, 235};
  constexpr uint32_t kLast = std::size(kBySize) - 1;
  constexpr uint32_t kForEachKeyMore = 9;
  return size < kLast ? kBySize[size]
                      : kBySize[kLast] + kForEachKeyMore * (size - kLast);
}

// PhastSweep::costs. A column is 16 slots of a slice, and costs more the
// further right it lies. PHast minimizes the product of the slots' distances
// from a point left of the slice. The curve column / (column + kBend) is close
// to the logarithm of such a distance, so here a sum does the same.
struct ColumnCosts {
  static constexpr uint32_t kLastColumn = 63;
  static constexpr uint32_t kBend = 50;
  // The kernel sums in bytes, and 255 means that a seed does not fit.
  static constexpr uint32_t kMostForABucket = 254;

  constexpr ColumnCosts() {
    for (uint32_t size = 1; size <= kMaxBucketSize; ++size) {
      for (uint32_t j = 0; j < 128; ++j) {
        // The last column costs kMostForABucket / size, and others are rounded.
        const uint32_t column = j % 64;
        const uint32_t divisor = kLastColumn * (column + kBend);
        by_size[size][j] = static_cast<uint8_t>(
            (kMostForABucket / size * column * (kLastColumn + kBend) +
             divisor / 2) /
            divisor);
      }
    }
  }

  alignas(64) uint8_t by_size[kMaxBucketSize + 1][128] = {};
};
constexpr ColumnCosts kColumnCosts;

// The order of a sweep: by position minus head start. It is a counting sort by
// turn. Within each round of positions, buckets of equal size share a turn, so
// that the processor predicts where the kernel's loops end.
class Schedule {
 public:
  // Leaves out the buckets that are empty or too large to place.
  std::span<const uint32_t> Order(std::span<const uint32_t> starts) {
    const auto buckets = static_cast<uint32_t>(starts.size() - 1);
    const uint32_t never = Turn(buckets + kRound, 1);
    turns_.resize(buckets);
    positions_.assign(never + 1, 0);
    for (uint32_t i = 0; i < buckets; ++i) {
      const uint32_t size = starts[i + 1] - starts[i];
      turns_[i] = size == 0 || size > kMaxBucketSize ? never : Turn(i, size);
      ++positions_[turns_[i]];
    }
    std::exclusive_scan(positions_.begin(), positions_.end(),
                        positions_.begin(), 0U);
    const uint32_t placed = positions_[never];
    order_.resize(buckets);
    for (uint32_t i = 0; i < buckets; ++i) order_[positions_[turns_[i]]++] = i;
    return {order_.data(), placed};
  }

 private:
  // Both were chosen by hand. Buckets of kSizeClasses keys or more are rare,
  // and share a turn.
  static constexpr uint32_t kRound = 32;
  static constexpr uint32_t kSizeClasses = 12;

  static uint32_t Turn(uint32_t position, uint32_t size) {
    static constexpr auto kDelays = [] {
      std::array<uint32_t, kMaxBucketSize + 1> delays = {};
      for (uint32_t s = 0; s < delays.size(); ++s) {
        delays[s] = HeadStart(kMaxBucketSize) - HeadStart(s);
      }
      return delays;
    }();
    return ((position + kDelays[size]) / kRound + 1) * kSizeClasses -
           std::min(size, kSizeClasses);
  }

  std::vector<uint32_t> turns_;
  std::vector<uint32_t> positions_;
  std::vector<uint32_t> order_;
};

// Finds the seeds of one level, which has as many slots as it has keys.
class LevelBuilder {
 public:
  LevelBuilder(const Hashes& hashes, double lambda) : hashes_(hashes) {
    BIJOU_ASSERT(hashes.size() > kMaxTailKeys);
    level_.slot_count = static_cast<uint32_t>(hashes.size());
    level_.bucket_count = BucketCount(hashes.size(), lambda);
    // A slice starts at a multiple of 16 slots. `step` is how many of those the
    // start moves on for each bucket, in units of 2^-32.
    const uint64_t slices =
        (level_.slot_count - Phast::kSliceSlots) / PhastOccupancy::kRows + 1;
    level_.step = static_cast<uint32_t>((slices << 32) / level_.bucket_count);
    occupancy_ =
        LargeArray<uint64_t>(PhastOccupancy::WordsFor(level_.slot_count));
  }

  const Phast::Level& level() const { return level_; }

  // Fills in the seeds, and returns the hashes that they bump.
  std::vector<uint64_t> Build(uint8_t* seeds, const Machine& machine) {
    // An even number shares out better.
    const size_t chunks =
        std::max(1U, (level_.bucket_count / kChunkBuckets + 1) / 2 * 2);
    const auto chunk_start = [&](size_t chunk) {
      return static_cast<uint32_t>(chunk * level_.bucket_count / chunks);
    };
    const auto gap_start = [&](size_t chunk) {
      return chunk_start(chunk + 1) - (chunk + 1 < chunks ? kGapBuckets : 0);
    };
    std::vector<std::vector<uint64_t>> bumped(chunks);
    machine.pool.ForEachWith<Scratch>(chunks, [&](size_t i, Scratch& scratch) {
      Sweep(chunk_start(i), gap_start(i), machine.kernels, scratch, seeds,
            bumped[i]);
    });
    machine.pool.ForEachWith<Scratch>(chunks, [&](size_t i, Scratch& scratch) {
      Sweep(gap_start(i), chunk_start(i + 1), machine.kernels, scratch, seeds,
            bumped[i]);
    });
    std::vector<uint64_t> all;
    for (const auto& part : bumped) {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }

  // The slots that no key took, in ascending order.
  std::vector<uint32_t> Holes() const {
    std::vector<uint32_t> holes;
    for (uint32_t block = 0; block < level_.slot_count;
         block += Phast::kSliceSlots) {
      const auto first = static_cast<ptrdiff_t>(holes.size());
      for (uint32_t row = 0; row < PhastOccupancy::kRows; ++row) {
        for (uint64_t free = ~occupancy_[PhastOccupancy::Word(block + row)];
             free != 0; free &= free - 1) {
          const uint32_t slot =
              block + row + PhastOccupancy::kRows * std::countr_zero(free);
          if (slot < level_.slot_count) holes.push_back(slot);
        }
      }
      std::sort(holes.begin() + first, holes.end());
    }
    return holes;
  }

 private:
  struct Scratch {
    Hashes::Room room;
    std::vector<uint32_t> starts;
    Schedule schedule;
  };

  uint32_t Bucket(uint64_t hash) const {
    return internal::Scale64(hash, level_.bucket_count).whole;
  }

  size_t FirstHashOf(uint32_t bucket) const {
    return hashes_.CountWhile(
        [&](uint64_t hash) { return Bucket(hash) < bucket; });
  }

  // Gives seeds to the buckets from `first` up to `end`.
  void Sweep(uint32_t first, uint32_t end, const Kernels& kernels,
             Scratch& scratch, uint8_t* seeds, std::vector<uint64_t>& bumped) {
    const std::span<const uint64_t> hashes =
        hashes_.Read(FirstHashOf(first), FirstHashOf(end), scratch.room);
    std::vector<uint32_t>& starts = scratch.starts;
    starts.assign(end - first + 1, 0);
    // Stores each bucket's end, which is quicker than counting its keys.
    for (uint32_t i = 0; i < hashes.size(); ++i) {
      starts[Bucket(hashes[i]) - first + 1] = i + 1;
    }
    for (uint32_t i = 0; i < end - first; ++i) {
      // An empty bucket bumps nothing, which keeps misses on the short path.
      seeds[first + i] = starts[i + 1] == 0 ? 1 : Phast::kBumped;
      starts[i + 1] = std::max(starts[i], starts[i + 1]);
    }
    const std::span<const uint32_t> order = scratch.schedule.Order(starts);
    kernels.Of<PhastKernels>().sweep(
        {level_, first, hashes.data(), starts.data(), order.data(),
         order.size(), kColumnCosts.by_size, occupancy_.data(), seeds});
    for (uint32_t i = 0; i < end - first; ++i) {
      if (seeds[first + i] != Phast::kBumped) continue;
      bumped.insert(bumped.end(), hashes.begin() + starts[i],
                    hashes.begin() + starts[i + 1]);
    }
  }

  Hashes hashes_;
  Phast::Level level_;
  LargeArray<uint64_t> occupancy_;
};

// Adds levels until few keys are left, and gives those to the tail. The remap
// has an entry for each slot after the first level. It must never fall, to be
// Elias-Fano coded, so the entry of an unused slot repeats the one before.
std::optional<StoredIndex> BuildLevels(Hashes hashes, double lambda,
                                       const Machine& machine,
                                       flatbuffers::FlatBufferBuilder& out) {
  std::vector<fb::PhastLevel> levels;
  std::vector<uint8_t> seeds;
  // With room to spare for the later levels.
  seeds.reserve(BucketCount(hashes.size() + hashes.size() / 32, lambda));
  std::vector<uint32_t> holes;  // Of the first level.
  std::vector<uint32_t> remap;
  size_t holes_filled = 0;
  // Gives the first level's next holes to the slots that a later level uses.
  const auto extend_remap = [&](size_t slots,
                                std::span<const uint32_t> unused) {
    for (size_t slot = 0; slot < slots; ++slot) {
      if (!unused.empty() && unused.front() == slot) {
        unused = unused.subspan(1);
        remap.push_back(remap.empty() ? 0 : remap.back());
      } else {
        remap.push_back(holes[holes_filled++]);
      }
    }
  };

  LargeArray<uint64_t> remaining;
  while (hashes.size() > kMaxTailKeys && levels.size() < Phast::kMaxLevels) {
    LevelBuilder builder(hashes, lambda);
    const Phast::Level& level = builder.level();
    seeds.resize(seeds.size() + level.bucket_count);
    const std::vector<uint64_t> bumped =
        builder.Build(&*(seeds.end() - level.bucket_count), machine);
    if (levels.empty()) {
      holes = builder.Holes();
    } else {
      extend_remap(level.slot_count, builder.Holes());
    }
    levels.emplace_back(level.bucket_count, level.slot_count, level.step);
    remaining = Remix(bumped, Phast::kLevelSalt, machine.pool);
    hashes = Hashes(remaining.span());
  }
  if (levels.empty()) {
    // A level without slots bumps every key, and leaves no holes to fill.
    levels.emplace_back(1, 0, 0);
    seeds.push_back(Phast::kBumped);
    Hashes::Room room;
    remaining = Remix(hashes.Read(0, hashes.size(), room), Phast::kLevelSalt,
                      machine.pool);
  } else {
    extend_remap(remaining.size(), {});
  }

  const std::optional<Pilots> tail =
      FindPilots(remaining.span(), machine.kernels);
  if (!tail) return std::nullopt;
  const auto stored_remap = WriteEliasFano(remap, out);
  const auto stored_tail = tail->Write(out);
  const auto stored_seeds = out.CreateVector(seeds);
  const auto stored_levels = out.CreateVectorOfStructs(levels);
  return StoredIndex(fb::CreatePhast(out, stored_levels, stored_seeds,
                                     stored_tail, tail->slot_count,
                                     stored_remap));
}

}  // namespace

std::optional<StoredIndex> BuildPhast(Hashes hashes,
                                      const Parameters& parameters,
                                      const Machine& machine,
                                      flatbuffers::FlatBufferBuilder& out) {
  return BuildLevels(hashes, parameters["lambda"], machine, out);
}

std::optional<StoredIndex> BuildInnerPhast(
    Hashes hashes, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  // The default size of a bucket.
  constexpr double kLambda = 13.0 / 3;
  return BuildLevels(hashes, kLambda, machine, out);
}

}  // namespace bijou::compiler
