#include "bijou/internal/k_perfect.h"

#include <algorithm>
#include <vector>

#include "compiler/index/k_perfect/k_perfect_builder.h"
#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(KPerfect, GivesEachBucketExactlyItsSize) {
  ThreadPool pool(2);
  for (const uint32_t size : {1, 8, 100, 4096}) {
    for (const size_t count : {size - 1, size, 3 * size + 1, 50'000U}) {
      const std::vector<uint64_t> hashes = RisingHashes(count);
      flatbuffers::FlatBufferBuilder out;
      const ExactBuckets built =
          WriteKPerfect(Hashes(hashes), size, {pool, *AvailableKernels()[0]},
                        out)
              .value();
      internal::KPerfect view;
      ASSERT_TRUE(
          view.Load(*flatbuffers::GetTemporaryPointer(out, built.stored),
                    count) &&
          view.Verify());
      // Each key after the last bucket has one to itself.
      std::vector<uint32_t> missing(count / size, size);
      missing.resize(count / size + count % size, 1);
      for (const uint64_t hash : hashes) --missing.at(view.Find(hash).bucket);
      EXPECT_EQ(std::count(missing.begin(), missing.end(), 0), missing.size())
          << size << " of " << count;
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
