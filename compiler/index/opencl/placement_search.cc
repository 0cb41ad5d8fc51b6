// The host's side of bucket_placement.cl.

#include <algorithm>
#include <numeric>
#include <vector>

#include "bijou/indexes/bucket_placement.h"
#include "compiler/index/opencl/searches.h"
#include "compiler/index/opencl/tasks.h"

namespace bijou::compiler {

static_assert(BucketPlacement::kRotations == 32 &&
              tasks::kPilotSeeds == PartitionSearch::kMaxPilots / 32);

// Joins the partitions into one list of buckets, in the order of placing, and
// launches until each has ended. Then it copies each one's pilots and taken
// slots back, as the CPU's kernel would leave them.
bool PlaceBucketsOn(Stream& stream, std::span<const PartitionSearch> searches) {
  std::vector<tasks::PartitionTask> partitions;
  std::vector<internal::SeededKey> keys;
  std::vector<uint32_t> starts = {0};
  std::vector<uint32_t> taken;
  size_t most_words = 0;
  const auto words_of = [](const PartitionSearch& search) {
    return size_t{search.slot_count} / 32 + 1;
  };
  for (const PartitionSearch& search : searches) {
    const auto first = static_cast<uint32_t>(starts.size() - 1);
    partitions.push_back({first, first + search.order_size, 0,
                          search.slot_count,
                          static_cast<uint32_t>(taken.size())});
    for (const uint32_t bucket : std::span(search.order, search.order_size)) {
      keys.insert(keys.end(), search.keys + search.starts[bucket],
                  search.keys + search.starts[bucket + 1]);
      starts.push_back(static_cast<uint32_t>(keys.size()));
    }
    taken.insert(taken.end(), search.taken, search.taken + words_of(search));
    most_words = std::max(most_words, words_of(search));
  }
  std::vector<uint32_t> pilots(starts.size() - 1);
  stream.Write(Stream::kTasks, partitions);
  stream.Write(Stream::kKeys, keys);
  stream.Write(Stream::kStarts, starts);
  stream.Write(Stream::kScratch, taken);
  stream.Reserve(Stream::kResults, pilots.size() * sizeof(uint32_t));

  std::vector<uint32_t> all(partitions.size());
  std::iota(all.begin(), all.end(), 0);
  using enum Stream::Argument::Kind;
  // This many work-items try 2,048 pilots, which is enough for most buckets.
  constexpr size_t kLargestGroup = 64;
  stream.Finish({"PlaceBuckets",
                 {{kGlobal, Stream::kKeys},
                  {kGlobal, Stream::kStarts},
                  {kGlobal, Stream::kResults},
                  {kGlobal, Stream::kScratch},
                  {kLocalBytes, most_words * sizeof(uint32_t)}},
                 kLargestGroup},
                all);

  stream.Read(Stream::kTasks, partitions);
  stream.Read(Stream::kResults, pilots);
  stream.Read(Stream::kScratch, taken);
  for (size_t p = 0, next = 0; p < searches.size(); ++p) {
    const PartitionSearch& search = searches[p];
    if (!stream.status().ok() ||
        partitions[p].bucket != partitions[p].end_bucket) {
      return false;
    }
    for (const uint32_t bucket : std::span(search.order, search.order_size)) {
      search.pilots[bucket] = pilots[next++];
    }
    std::copy_n(&taken[partitions[p].first_word], words_of(search),
                search.taken);
  }
  return true;
}

}  // namespace bijou::compiler
