// Bumped k-perfect hashing: puts exactly k keys into each bucket, as Consensus
// and shockhash-flat need.
//
// Hashing alone gives buckets of uneven sizes. So a level has too few buckets
// on purpose, and nearly all of them get more than k keys. The hash also gives
// each key a rank within its bucket. The bucket stores a threshold, a few bits
// that stand for a limit on the rank, and keeps the keys below it. The others
// are bumped: they are hashed again, for the buckets of the next level.
//
// A threshold is coarse, so some buckets keep fewer than k keys. Their empty
// places are the vacancies. The keys that the last level bumps are numbered by
// the fallback, a small phast, and a list says which vacancy each number fills.
//
// After Lehmann, "Fast and Space-Efficient Perfect Hashing", 2024,
// section 7.5.2. That has two levels, and thresholds of log2(k) bits. Here
// there are as many levels as it takes to use up the buckets, and the
// thresholds are shorter, as they span only the likely limits.

#include "compiler/index/k_perfect/k_perfect_builder.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "bijou/internal/k_perfect.h"
#include "compiler/index/hashing/partitioning.h"
#include "compiler/index/hashing/sorted_hashes.h"
#include "compiler/index/phast/phast_builder.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

using internal::KPerfect;

// Finer thresholds leave fewer vacancies, but take more bits. A vacancy costs
// about 5 bits, so the sum is least with about 8 * sqrt(k) thresholds.
uint32_t ThresholdBits(uint32_t bucket_size) {
  return (std::bit_width(bucket_size) + 6) / 2;
}

// Decides how many of the remaining buckets a level takes for its `keys`, and
// which limits its thresholds stand for: evenly spaced ones, from the least on.
fb::BumpingLevel PlanLevel(size_t keys, uint32_t first_bucket,
                           uint32_t buckets_left, uint32_t bucket_size,
                           bool is_last) {
  // The number of keys that a bucket gets varies by about this much. The
  // multiples of it below were chosen by hand.
  const double spread = std::sqrt(bucket_size);
  constexpr double kOverloadSpreads = 2;  // Leaves few buckets short.
  auto count = static_cast<uint32_t>(static_cast<double>(keys) /
                                     (bucket_size + kOverloadSpreads * spread));
  // Another level would take 128 bits, which a few vacancies do not earn back.
  constexpr double kLeastVacanciesForALevel = 32;
  if (is_last || count >= buckets_left ||
      (buckets_left - count) * spread < kLeastVacanciesForALevel) {
    count = buckets_left;
  }
  if (count == 0 && buckets_left != 0) count = buckets_left;
  if (count == 0) return {first_bucket, 0, 0, 0};
  // The limits span where the kth rank is likely to lie. Ranks have 32 bits,
  // and a bucket's lie `unit` apart on average.
  const double unit = 0x1p32 * count / static_cast<double>(keys);
  const double spreads_below = 2 + std::bit_width(bucket_size) / 6.0;
  constexpr double kSpreadsAbove = 2.5;
  const double least =
      std::max(0.0, bucket_size - spreads_below * spread) * unit;
  const double most =
      std::min(0x1p32, (bucket_size + kSpreadsAbove * spread) * unit);
  const double step = std::ceil(std::max(most - least, 1.0) /
                                ((1U << ThresholdBits(bucket_size)) - 1));
  return {first_bucket, count,
          static_cast<uint32_t>(std::min(least, 0x1p32 - 1)),
          static_cast<uint32_t>(step)};
}

// Holds the keys and thresholds of the buckets of all levels.
class BucketFiller {
 public:
  BucketFiller(size_t count, uint32_t bucket_size)
      : hashes(count * bucket_size),
        thresholds(count),
        filled(count),
        size_(bucket_size) {}

  // Returns the hashes that the level bumps.
  std::vector<uint64_t> Fill(const Hashes& arriving,
                             const fb::BumpingLevel& level, ThreadPool& pool) {
    if (level.bucket_count() == 0) {
      Hashes::Room room;
      const auto all = arriving.Read(0, arriving.size(), room);
      return {all.begin(), all.end()};
    }
    const Partitioning buckets(arriving, level.bucket_count(), pool);
    constexpr size_t kRunKeys = 65536;  // A thread's piece of work.
    const size_t run_buckets = 1 + kRunKeys / size_;
    std::vector<std::vector<uint64_t>> bumped(
        (buckets.count() + run_buckets - 1) / run_buckets);
    pool.ForEachWith<Hashes::Room>(bumped.size(), [&](size_t run,
                                                      Hashes::Room& room) {
      const size_t first = run * run_buckets;
      const size_t end = std::min(buckets.count(), first + run_buckets);
      std::span<const uint64_t> unread = buckets.Read(first, room, end - first);
      for (size_t i = first; i < end; ++i) {
        const std::span<const uint64_t> rest = FillBucket(
            unread.first(buckets.Size(i)), level, level.first_bucket() + i);
        unread = unread.subspan(buckets.Size(i));
        bumped[run].insert(bumped[run].end(), rest.begin(), rest.end());
      }
    });
    std::vector<uint64_t> all;
    for (const std::vector<uint64_t>& run : bumped) {
      all.insert(all.end(), run.begin(), run.end());
    }
    return all;
  }

  LargeArray<uint64_t> hashes;
  std::vector<uint32_t> thresholds;
  std::vector<uint32_t> filled;  // How many keys each bucket has so far.

 private:
  // Gives a bucket the highest threshold that keeps no more than k keys, and
  // returns the rest. The ranks rise with the hashes, so those that stay are
  // the first.
  std::span<const uint64_t> FillBucket(std::span<const uint64_t> own,
                                       const fb::BumpingLevel& level,
                                       size_t bucket) {
    const auto rank_of = [&](uint64_t hash) {
      return internal::Scale64(hash, level.bucket_count()).fraction >> 32;
    };
    uint64_t threshold = (1U << ThresholdBits(size_)) - 1;
    if (own.size() > size_) {
      const uint64_t rank = rank_of(own[size_]);
      threshold = rank < level.least_limit()
                      ? 0
                      : std::min(threshold,
                                 (rank - level.least_limit()) / level.step());
    }
    thresholds[bucket] = static_cast<uint32_t>(threshold);
    const uint64_t limit =
        KPerfect::Limit(level.least_limit(), level.step(), thresholds[bucket]);
    size_t kept = std::min<size_t>(own.size(), size_);
    while (kept != 0 && rank_of(own[kept - 1]) >= limit) --kept;
    std::copy_n(own.begin(), kept, &hashes[bucket * size_]);
    filled[bucket] = static_cast<uint32_t>(kept);
    return own.subspan(kept);
  }

  uint32_t size_;
};

}  // namespace

// Fills level after level, builds the fallback of the keys that are left, and
// then asks it for each one's number, to learn which vacancy it fills. Numbers
// past the vacancies belong to the n mod k keys that are in no bucket.
std::optional<ExactBuckets> WriteKPerfect(Hashes hashes, uint32_t bucket_size,
                                          const Machine& machine,
                                          flatbuffers::FlatBufferBuilder& out) {
  const auto count = static_cast<uint32_t>(hashes.size() / bucket_size);
  BucketFiller filler(count, bucket_size);
  std::vector<fb::BumpingLevel> levels;
  LargeArray<uint64_t> remaining;
  for (uint32_t first = 0; first < count || levels.empty();
       first += levels.back().bucket_count()) {
    levels.push_back(PlanLevel(hashes.size(), first, count - first, bucket_size,
                               levels.size() + 1 == KPerfect::kMaxLevels));
    remaining = Remix(filler.Fill(hashes, levels.back(), machine.pool),
                      KPerfect::kLevelSalt, machine.pool);
    hashes = Hashes(remaining.span());
  }

  std::vector<uint32_t> vacancies;
  for (uint32_t bucket = 0; bucket < count; ++bucket) {
    vacancies.insert(vacancies.end(), bucket_size - filler.filled[bucket],
                     bucket);
  }
  const std::optional<StoredIndex> fallback =
      BuildInnerPhast(hashes, machine, out);
  if (!fallback) return std::nullopt;
  const flatbuffers::Offset<fb::Phast> stored_fallback(fallback->offset.o);
  Phast numbers;
  numbers.Load(*flatbuffers::GetMutableTemporaryPointer(out, stored_fallback),
               static_cast<uint32_t>(hashes.size()));
  for (const uint64_t hash : remaining) {
    const uint32_t number = numbers.Slot(hash);
    if (number >= vacancies.size()) continue;
    filler.hashes[size_t{vacancies[number]} * bucket_size +
                  filler.filled[vacancies[number]]++] = hash;
  }

  const auto stored_vacancies = WriteEliasFano(vacancies, out);
  const auto stored_thresholds =
      WritePackedInts(filler.thresholds, ThresholdBits(bucket_size), out);
  const auto stored = fb::CreateKPerfect(
      out, bucket_size, out.CreateVectorOfStructs(levels), stored_thresholds,
      stored_fallback, static_cast<uint32_t>(hashes.size()), stored_vacancies);
  return ExactBuckets{stored, count, std::move(filler.hashes)};
}

}  // namespace bijou::compiler
