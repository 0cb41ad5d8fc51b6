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

// A vacancy costs about 5 bits, so about 8 * sqrt(k) thresholds cost the least.
uint32_t ThresholdBits(uint32_t bucket_size) {
  return (std::bit_width(bucket_size) + 6) / 2;
}

// The number of keys that a bucket gets varies by sqrt(k). Twice that as
// overload leaves few short.
fb::BumpingLevel PlanLevel(size_t keys, uint32_t first_bucket,
                           uint32_t buckets_left, uint32_t bucket_size,
                           bool is_last) {
  const double spread = std::sqrt(bucket_size);
  auto count = static_cast<uint32_t>(static_cast<double>(keys) /
                                     (bucket_size + 2 * spread));
  // A level takes 128 bits, which a few buckets' vacancies do not earn back.
  if (is_last || count >= buckets_left ||
      (buckets_left - count) * spread < 32) {
    count = buckets_left;
  }
  if (count == 0 && buckets_left != 0) count = buckets_left;
  if (count == 0) return {first_bucket, 0, 0, 0};
  // The limits span where the kth rank is likely to lie.
  const double unit = 0x1p32 * count / static_cast<double>(keys);
  const double least =
      std::max(0.0,
               bucket_size - (2 + std::bit_width(bucket_size) / 6.0) * spread) *
      unit;
  const double most = std::min(0x1p32, (bucket_size + 2.5 * spread) * unit);
  const double step = std::ceil(std::max(most - least, 1.0) /
                                ((1U << ThresholdBits(bucket_size)) - 1));
  return {first_bucket, count,
          static_cast<uint32_t>(std::min(least, 0x1p32 - 1)),
          static_cast<uint32_t>(step)};
}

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
    const size_t run_buckets = 1 + 65536 / size_;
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
  std::vector<uint32_t> filled;

 private:
  // The ranks rise with the hashes, so a threshold keeps a prefix.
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
      BuildPhast(hashes, {}, machine, out);
  if (!fallback) return std::nullopt;
  const flatbuffers::Offset<fb::Phast> stored_fallback(fallback->offset.o);
  Phast numbers;
  numbers.Load(*flatbuffers::GetTemporaryPointer(out, stored_fallback),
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
