// The shared parts. tests/conformance_test.cc covers the constructions.

#include <algorithm>
#include <random>
#include <set>
#include <vector>

#include "bijou/internal/elias_fano.h"
#include "compiler/index/sorted_hashes.h"
#include "compiler/index/succinct_builders.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(SortHashes, AgreesWithAnOrderedSet) {
  std::mt19937_64 random(1);
  ThreadPool pool(3);
  for (const size_t count : {0, 1, 2, 1000, 200'000}) {
    for (const uint64_t range : {uint64_t{7}, uint64_t{300'000}, UINT64_MAX}) {
      std::vector<uint64_t> keys(count);
      std::set<uint64_t> distinct;
      std::set<uint64_t> repeated;
      for (uint64_t& key : keys) {
        key = random() % range;
        const uint64_t hash = internal::HashInteger(key, 0);
        if (!distinct.insert(hash).second) repeated.insert(hash);
      }
      const SortedHashes sorted = SortHashes(KeyArray(keys), {}, pool);
      EXPECT_TRUE(std::equal(distinct.begin(), distinct.end(),
                             sorted.distinct.begin(), sorted.distinct.end()));
      EXPECT_TRUE(sorted.repeated ==
                  std::vector(repeated.begin(), repeated.end()));
    }
  }
}

TEST(PackedInts, ReadsBackEveryWidth) {
  std::mt19937 random(2);
  for (uint32_t width = 0; width <= 32; ++width) {
    std::vector<uint32_t> values(width + 70);
    for (uint32_t& value : values) value = static_cast<uint32_t>(random());
    flatbuffers::FlatBufferBuilder out;
    const auto stored = WritePackedInts(values, width, out);
    internal::PackedInts ints;
    ASSERT_TRUE(ints.Load(*GetTemporaryPointer(out, stored), width + 70));
    for (uint32_t i = 0; i < values.size(); ++i) {
      ASSERT_EQ(ints[i], values[i] % (uint64_t{1} << width));
    }
  }
}

TEST(EliasFano, ReadsBackDenseAndSparseSequences) {
  std::mt19937 random(3);
  for (const uint32_t count : {0, 1, 63, 64, 65, 5000}) {
    for (const uint32_t range : {1U, 100U, 1'000'000U, UINT32_MAX}) {
      std::vector<uint32_t> values(count);
      for (uint32_t& value : values) {
        value = static_cast<uint32_t>(random() % range);
      }
      std::sort(values.begin(), values.end());
      flatbuffers::FlatBufferBuilder out;
      const auto stored = WriteEliasFano(values, out);
      internal::EliasFano sequence;
      ASSERT_TRUE(sequence.Load(*GetTemporaryPointer(out, stored)));
      EXPECT_TRUE(sequence.Verify(range));
      EXPECT_TRUE(count == 0 || !sequence.Verify(values.back()));
      for (uint32_t i = 0; i < count; ++i) ASSERT_EQ(sequence[i], values[i]);
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
