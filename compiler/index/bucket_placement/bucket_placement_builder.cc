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

constexpr size_t kPartitionKeys = 16'000;
constexpr size_t kPhobicPartitionKeys = 8'000;

// The share of the buckets that the first `x` of the keys go to.
double BucketShare(Style style, double x, double lambda,
                   double partition_size) {
  if (style == Style::Chd || x == 1) return x;
  if (style != Style::Phobic) return x <= 0.6 ? x / 2 : 0.3 + (x - 0.6) * 7 / 4;
  const double linear =
      std::min(1.0, lambda / (5 * std::sqrt(partition_size + 1)));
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
    const double buckets = size / lambda + std::max(0.0, 8 - size / 100);
    // In fives, so that none has both front and back buckets. Each takes 12
    // bytes.
    const size_t bands = 5 * std::min<size_t>(1 + keys / 2000, 12);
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
  std::vector<uint32_t> band_starts = {0};
};

class PartitionPlacer {
 public:
  // The search refers to this placer. There is none if it is hopeless.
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
    // Then two of its keys would share a slot under nearly every seed.
    if (largest * largest > 32 * uint64_t{slots}) return std::nullopt;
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
