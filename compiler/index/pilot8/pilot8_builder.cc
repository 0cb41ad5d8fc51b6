// pilot8: finds a pilot for each bucket of about three keys.
//
// A pilot is one byte, which picks one of 256 hash functions. It must send its
// bucket's keys to slots that no other key has, and there are only as many
// slots as keys. Buckets take their first pilot that fits, the largest bucket
// first. As the table fills up, some find none. Such a bucket takes the pilot
// that is cheapest to clear, and evicts the buckets in its way, which are then
// placed again. Every placement depends on all before it, so the search runs on
// one thread.
//
// After Groot Koerkamp, "PtrHash: Minimal Perfect Hashing at RAM Throughput",
// 2025, which calls this hash and evict. PtrHash cuts the keys into parts, and
// leaves 1% of the slots spare. Here there is one part and no spare slot, which
// makes a lookup simpler and a large build slower.

#include "compiler/index/pilot8/pilot8_builder.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <queue>
#include <utility>

#include "bijou/internal/arithmetic.h"
#include "compiler/index/pilot8/pilot8_kernel.h"

namespace bijou::compiler {
namespace {

// As in PtrHash's fast setting. It makes 8 / 3 bits a key.
constexpr uint32_t kKeysPerBucket = 3;
// A chain of evictions spares the last so many buckets that it placed, as in
// PtrHash. Otherwise two buckets could evict each other for ever.
constexpr size_t kRecentBuckets = 16;

// The limits of the search, which were chosen by hand. An attempt fails at a
// bucket of more than kLargestBucket keys, which chance all but never makes, or
// after one eviction for each key and kSpareEvictions more.
constexpr uint32_t kMaxAttempts = 16;
constexpr uint32_t kLargestBucket = 32;
constexpr size_t kSpareEvictions = 200;
// Every second attempt adds one bucket for each so many, to make it easier.
constexpr size_t kBucketsPerAddedBucket = 32;

constexpr uint32_t kNoBucket = UINT32_MAX;

// One try at placing all buckets. Each has another multiplier, and so other
// hash functions.
class Attempt {
 public:
  Attempt(std::span<const uint64_t> hashes, uint32_t number,
          const Kernels& kernels)
      : hashes_(hashes),
        kernels_(kernels.Of<Pilot8Kernels>()),
        owners_(hashes.size(), kNoBucket),
        slot_costs_(hashes.size() + PilotSearch::kCostPadding),
        evictions_left_(hashes.size() + kSpareEvictions) {
    result_.slot_count = static_cast<uint32_t>(hashes.size());
    result_.multiplier = static_cast<uint32_t>(internal::Mix(number + 1));
    const size_t buckets = hashes.size() / kKeysPerBucket + 1;
    result_.pilots.resize(buckets +
                          number / 2 * (buckets / kBucketsPerAddedBucket + 1));
    starts_.resize(result_.pilots.size() + 1);
    for (const uint64_t hash : hashes) {
      ++starts_[Pilot8::Bucket(hash, bucket_count()) + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  std::optional<Pilots> Run() && {
    std::array<std::vector<uint32_t>, kLargestBucket + 1> by_size;
    for (uint32_t bucket = 0; bucket < bucket_count(); ++bucket) {
      if (Size(bucket) > kLargestBucket) return std::nullopt;
      by_size[Size(bucket)].push_back(bucket);
    }
    for (uint32_t size = kLargestBucket; size > 0; --size) {
      for (const uint32_t bucket : by_size[size]) {
        if (!PlaceChain(bucket)) return std::nullopt;
      }
    }
    return std::move(result_);
  }

 private:
  uint32_t bucket_count() const {
    return static_cast<uint32_t>(result_.pilots.size());
  }
  uint32_t Size(uint32_t bucket) const {
    return starts_[bucket + 1] - starts_[bucket];
  }
  uint32_t Slot(uint32_t bucket, uint32_t key, uint32_t pilot) const {
    return Pilot8::Place(hashes_[starts_[bucket] + key],
                         result_.multiplier + pilot, result_.slot_count);
  }

  // Places a bucket, then those that it evicts, and so on until none is
  // waiting. The largest that waits goes first. Returns false if the attempt
  // has failed.
  bool PlaceChain(uint32_t first) {
    recent_.fill(kNoBucket);
    waiting_.emplace(Size(first), first);
    for (size_t placed = 0; !waiting_.empty(); ++placed) {
      const uint32_t bucket = waiting_.top().second;
      waiting_.pop();
      const std::optional<uint32_t> pilot = ChoosePilot(bucket);
      if (!pilot) return false;
      for (uint32_t key = 0; key < Size(bucket); ++key) {
        const uint32_t victim = owners_[Slot(bucket, key, *pilot)];
        if (victim == kNoBucket) continue;
        if (evictions_left_-- == 0) return false;
        Assign(victim, kNoBucket, 0);
        waiting_.emplace(Size(victim), victim);
      }
      result_.pilots[bucket] = static_cast<uint8_t>(*pilot);
      // Large buckets are the hardest to place again. So, as in PtrHash, a slot
      // costs the square of the size of its bucket.
      Assign(bucket, bucket, std::min(Size(bucket) * Size(bucket), 255U));
      recent_[placed % recent_.size()] = bucket;
    }
    return true;
  }

  // Sets the owner and the cost of the slots that the bucket's pilot gives.
  void Assign(uint32_t bucket, uint32_t owner, uint32_t cost) {
    for (uint32_t key = 0; key < Size(bucket); ++key) {
      const uint32_t slot = Slot(bucket, key, result_.pilots[bucket]);
      owners_[slot] = owner;
      slot_costs_[slot] = static_cast<uint8_t>(cost);
    }
  }

  // The first allowed pilot whose slots are all free, or else the allowed one
  // that costs least. The kernel stops as soon as it sees a free one, so most
  // buckets score only a few.
  std::optional<uint32_t> ChoosePilot(uint32_t bucket) const {
    const PilotSearch search = {hashes_.data() + starts_[bucket], Size(bucket),
                                result_.multiplier, result_.slot_count,
                                slot_costs_.data()};
    std::array<uint32_t, PilotSearch::kPilots> costs;
    for (uint32_t end = 0; end < costs.size();) {
      end = kernels_.score_pilots(search, end, costs.data());
      for (uint32_t pilot = end - PilotSearch::kGroupSize; pilot < end;
           ++pilot) {
        if (costs[pilot] == 0 && IsAllowed(bucket, pilot)) return pilot;
      }
    }
    // Starting somewhere new each time keeps ties from forming a cycle.
    const auto start = static_cast<uint32_t>(internal::Mix(evictions_left_));
    std::optional<uint32_t> best;
    uint32_t best_cost = UINT32_MAX;
    for (uint32_t i = 0; i < costs.size(); ++i) {
      const uint32_t pilot = (start + i) % PilotSearch::kPilots;
      if (costs[pilot] < best_cost && IsAllowed(bucket, pilot)) {
        best = pilot;
        best_cost = costs[pilot];
      }
    }
    return best;
  }

  // The keys must get different slots, and must not evict a bucket that this
  // chain has just placed.
  bool IsAllowed(uint32_t bucket, uint32_t pilot) const {
    std::array<uint32_t, kLargestBucket> slots;
    for (uint32_t key = 0; key < Size(bucket); ++key) {
      const uint32_t slot = slots[key] = Slot(bucket, key, pilot);
      if (std::count(slots.begin(), slots.begin() + key, slot) != 0 ||
          (slot_costs_[slot] != 0 &&
           std::count(recent_.begin(), recent_.end(), owners_[slot]) != 0)) {
        return false;
      }
    }
    return true;
  }

  std::span<const uint64_t> hashes_;
  const Pilot8Kernels& kernels_;
  Pilots result_;
  std::vector<uint32_t> starts_;     // Of each bucket in `hashes_`.
  std::vector<uint32_t> owners_;     // The bucket in each slot.
  std::vector<uint8_t> slot_costs_;  // As in PilotSearch.
  std::priority_queue<std::pair<uint32_t, uint32_t>> waiting_;  // Size, bucket.
  std::array<uint32_t, kRecentBuckets> recent_ = {};
  size_t evictions_left_;
};

}  // namespace

std::optional<Pilots> FindPilots(std::span<const uint64_t> hashes,
                                 const Kernels& kernels) {
  for (uint32_t number = 0; number < kMaxAttempts; ++number) {
    if (auto pilots = Attempt(hashes, number, kernels).Run()) return pilots;
  }
  return std::nullopt;
}

std::optional<StoredIndex> BuildPilot8(Hashes hashes, const Parameters&,
                                       const Machine& machine,
                                       flatbuffers::FlatBufferBuilder& out) {
  Hashes::Room room;
  const std::optional<Pilots> pilots =
      FindPilots(hashes.Read(0, hashes.size(), room), machine.kernels);
  if (!pilots) return std::nullopt;
  return StoredIndex(pilots->Write(out));
}

}  // namespace bijou::compiler
