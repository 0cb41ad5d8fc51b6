// PTHash, PHOBIC, CHD and FCH: one search, with different sizes of buckets.
//
// The keys are cut into partitions of some thousands, which are solved apart.
// Within one, they fall into buckets of `lambda` keys on average, and there are
// 1 / `alpha` slots for each key. Bucket after bucket, the largest first, gets
// a pilot: the number of the first hash function that sends all of its keys to
// free slots. Only the pilots are stored, compressed, so small ones are good.
//
// A large bucket is easy to place while the table is empty, and all but
// impossible once it is full. So it pays to make the buckets uneven on purpose,
// and the four styles differ in how; see BucketShare. The hashes are cut into
// bands, which get equal shares of the keys but unequal numbers of buckets.
//
// After Fox, Chen and Heath (FCH), 1992; Belazzougui, Botelho and
// Dietzfelbinger (CHD), 2009; Pibiri and Trani, "PTHash: Revisiting FCH Minimal
// Perfect Hashing", 2021; and Hermann and others, "PHOBIC: Perfect Hashing with
// Optimized Bucket Sizes and Interleaved Coding", 2024. Here all four have
// partitions and one kind of pilot, which bucket_placement_kernel.cc describes.
// And PHOBIC's curve is followed in straight pieces, one for each band.

#include "compiler/index/bucket_placement/bucket_placement_builder.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>
#include <vector>

#include "bijou/indexes/bucket_placement.h"
#include "compiler/base/large_array.h"
#include "compiler/base/portable_math.h"
#include "compiler/index/bucket_placement/bucket_placement_kernel.h"
#include "compiler/index/hashing/partitioning.h"
#include "compiler/index/succinct/coded_ints_builder.h"

namespace bijou::compiler {
namespace {

using Style = fb::PlacementStyle;

// The mean size of a partition, chosen by hand. Even at the least `alpha`, the
// number of a slot fits the 16 bits that the seeded hashes give.
constexpr size_t kPartitionKeys = 16'000;
constexpr size_t kPhobicPartitionKeys = 8'000;

// The share of the buckets that the first `x` of the keys go to.
double BucketShare(Style style, double x, double lambda,
                   double partition_size) {
  // CHD's buckets are all alike.
  if (style == Style::Chd || x == 1) return x;
  if (style != Style::Phobic) {
    // FCH and PTHash send 60% of the keys to the first 30% of the buckets, the
    // front. So the slope is 30 / 60 there, and 70 / 40 at the back.
    constexpr double kFrontKeys = 0.6;
    constexpr double kFrontBuckets = 0.3;
    return x <= kFrontKeys ? x / 2 : kFrontBuckets + (x - kFrontKeys) * 7 / 4;
  }
  // Under PHOBIC's curve, x + (1 - x) ln(1 - x), every bucket is about as hard
  // to place. But it starts flat, which would make the first buckets so large
  // that their own keys collide. A share of a straight line holds them to about
  // this many square roots of the partition's size, or fewer.
  constexpr double kLargestBucketInRoots = 5;
  const double linear = std::min(
      1.0, lambda / (kLargestBucketInRoots * std::sqrt(partition_size + 1)));
  return linear * x + (1 - linear) * (x + (1 - x) * Ln(1 - x));
}

// What all partitions have in common.
struct PlacementPlan {
  PlacementPlan(size_t keys, Style style, double lambda)
      : partitions(Partitioning::CountFor(keys, style == Style::Phobic
                                                    ? kPhobicPartitionKeys
                                                    : kPartitionKeys)) {
    const double size =
        static_cast<double>(keys) / static_cast<double>(partitions);
    // A tiny set would otherwise have no small buckets to fill its last slots.
    // The extra ones fade out by 800 keys. Both numbers were chosen by hand.
    constexpr double kExtraBuckets = 8;
    constexpr double kKeysPerExtraBucketLess = 100;
    const double buckets =
        size / lambda +
        std::max(0.0, kExtraBuckets - size / kKeysPerExtraBucketLess);
    // Bands come in fives, so that one ends at 60% and none has both front and
    // back buckets. More follow the curve better, but each takes 12 bytes, so a
    // small set has few. These two were chosen by hand as well.
    constexpr size_t kKeysPerFiveBands = 2000;
    constexpr size_t kMostFives = 12;
    const size_t bands = 5 * std::min(1 + keys / kKeysPerFiveBands, kMostFives);
    for (size_t i = 1; i <= bands; ++i) {
      const double end = buckets * BucketShare(style,
                                               static_cast<double>(i) /
                                                   static_cast<double>(bands),
                                               lambda, size);
      band_starts.push_back(std::max(band_starts.back() + 1,
                                     static_cast<uint32_t>(std::round(end))));
    }
  }

  uint32_t buckets() const { return band_starts.back(); }

  // As BucketPlacement::BucketOf, which needs the pilots' widths.
  uint32_t BucketOf(uint64_t hash) const {
    const auto [band, fraction] = internal::Scale64(
        internal::Scale64(hash, static_cast<uint32_t>(partitions)).fraction,
        static_cast<uint32_t>(band_starts.size() - 1));
    return band_starts[band] +
           internal::Scale64(fraction,
                             band_starts[band + 1] - band_starts[band])
               .whole;
  }

  size_t partitions;
  // The first bucket of each band, and then the end.
  std::vector<uint32_t> band_starts = {0};
};

// Holds what the search of one partition needs. A thread uses it again and
// again.
class PartitionPlacer {
 public:
  // Groups the keys by bucket, and orders the buckets. The search points into
  // this placer. There is none if it is hopeless.
  std::optional<PartitionSearch> Prepare(const Partitioning& partitions,
                                         size_t partition, uint32_t slots,
                                         const PlacementPlan& plan,
                                         uint32_t* pilots) {
    const std::span<const uint64_t> hashes = partitions.Read(partition, room_);
    // The bucket rises with the hash, so the keys are already in order.
    starts_.assign(plan.buckets() + 1, 0);
    keys_.resize(hashes.size());
    for (uint32_t i = 0; i < hashes.size(); ++i) {
      starts_[plan.BucketOf(hashes[i]) + 1] = i + 1;
      keys_[i] = internal::SeededKey::Of(hashes[i]);
    }
    uint64_t largest = 0;
    for (size_t b = 1; b <= plan.buckets(); ++b) {
      starts_[b] = std::max(starts_[b], starts_[b - 1]);
      largest = std::max<uint64_t>(largest, starts_[b] - starts_[b - 1]);
    }
    // k keys miss each other under one seed in e^(k^2 / 2 slots). At this limit
    // that is e^16, about as many seeds as there are.
    constexpr uint64_t kMostSquaredSizePerSlot = 32;
    if (largest * largest > kMostSquaredSizePerSlot * slots) {
      return std::nullopt;
    }
    OrderBySize(largest);

    taken_.assign(slots / 32 + 1, 0);
    taken_.back() = UINT32_MAX << slots % 32;
    return PartitionSearch{keys_.data(),  starts_.data(),
                           order_.data(), static_cast<uint32_t>(order_.size()),
                           slots,         taken_.data(),
                           pilots};
  }

  std::span<const uint32_t> taken() const { return taken_; }

 private:
  // The largest first. Among equals, those that are rarely so large go first,
  // which evens out the pilots of each band.
  void OrderBySize(size_t largest) {
    const auto buckets = static_cast<uint32_t>(starts_.size() - 1);
    const auto rank_of = [&](uint32_t b) {
      return largest - (starts_[b + 1] - starts_[b]);
    };
    next_.assign(largest + 1, 0);
    for (uint32_t b = 0; b < buckets; ++b) ++next_[rank_of(b)];
    const size_t empty = next_.back();
    std::exclusive_scan(next_.begin(), next_.end(), next_.begin(), 0U);
    order_.resize(buckets);
    for (uint32_t b = buckets; b-- != 0;) order_[next_[rank_of(b)]++] = b;
    order_.resize(buckets - empty);
  }

  Hashes::Room room_;
  std::vector<internal::SeededKey> keys_;
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> next_;
  std::vector<uint32_t> order_;
  std::vector<uint32_t> taken_;
};

}  // namespace

// Searches the partitions in batches: one at a time on the CPU, and many for a
// device. Then it codes the pilots, and writes where each partition's slots
// start. A minimal index also gets a remap, which moves the keys past slot n -
// 1 into the holes before it.
template <fb::PlacementStyle kStyle>
std::optional<StoredIndex> BuildBucketPlacement(
    Hashes hashes, const Parameters& parameters, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  const PlacementPlan plan(hashes.size(), kStyle, parameters["lambda"]);
  const Partitioning partitions(hashes, plan.partitions, machine.pool);
  const double alpha = parameters["alpha"];
  const auto slots_for = [alpha](size_t keys) {
    return std::ceil(static_cast<double>(keys) / alpha);
  };
  if (slots_for(partitions.LargestSize()) > internal::Partitions::kMaxSize) {
    return std::nullopt;
  }

  LargeArray<uint32_t> pilots(plan.partitions * plan.buckets());
  SlotMap slot_map(plan.partitions);
  Progress progress(machine.progress, plan.partitions);
  std::atomic<bool> has_failed = false;
  const size_t batch =
      machine.device == nullptr
          ? 1
          : std::max<size_t>(machine.device->BatchKeys(hashes.size()) /
                                 (partitions.LargestSize() + 1),
                             1);
  machine.pool.ForEachWith<std::vector<PartitionPlacer>>(
      (plan.partitions + batch - 1) / batch,
      [&](size_t b, std::vector<PartitionPlacer>& placers) {
        const size_t first = b * batch;
        placers.resize(std::min(batch, plan.partitions - first));
        std::vector<PartitionSearch> searches;
        for (size_t p = first; p < first + placers.size() && !has_failed; ++p) {
          const auto slots =
              static_cast<uint32_t>(slots_for(partitions.Size(p)));
          if (const auto search = placers[p - first].Prepare(
                  partitions, p, slots, plan, &pilots[p * plan.buckets()])) {
            searches.push_back(*search);
          }
        }
        if (searches.size() != placers.size() ||
            !(machine.device != nullptr
                  ? machine.device->PlaceBuckets(searches)
                  : machine.kernels.Of<BucketPlacementKernels>().place_buckets(
                        searches[0]))) {
          has_failed = true;
          return;
        }
        for (size_t i = 0; i < placers.size(); ++i) {
          slot_map.Set(first + i, searches[i].slot_count, placers[i].taken());
        }
        progress.Advance(placers.size());
      });
  if (has_failed) return std::nullopt;

  const auto encoding = static_cast<fb::Encoding>(parameters["encoding"]);
  const auto stored_pilots = WriteCodedInts(pilots.span(), plan.band_starts,
                                            encoding, machine.pool, out);
  const SlotMap::Written slots =
      slot_map.Write(hashes.size(), parameters["minimal"] != 0, out);
  return StoredIndex(fb::CreateBucketPlacement(out, kStyle, slots.partitions,
                                               stored_pilots, slots.remap),
                     slots.spare_slots);
}

template BuildFunction BuildBucketPlacement<Style::Pthash>;
template BuildFunction BuildBucketPlacement<Style::Phobic>;
template BuildFunction BuildBucketPlacement<Style::Chd>;
template BuildFunction BuildBucketPlacement<Style::Fch>;

}  // namespace bijou::compiler
