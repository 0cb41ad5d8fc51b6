#include <cstdint>
#include <vector>

#include "bijou/indexes/phast_batch.h"
#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Phast, BumpsAboutOneKeyInAHundred) {
  const SampleIndex index("phast", kMillionKeys);
  const auto& levels = *index.Stored<fb::Phast>().levels();
  ASSERT_EQ(levels.size(), 2);
  EXPECT_EQ(levels[0]->slot_count(), kMillionKeys);
  // A level has a slot for each key that reaches it.
  EXPECT_LT(levels[1]->slot_count(), kMillionKeys / 100);
}

TEST(Phast, BumpsFewerKeysUnderThePresetFastest) {
  const SampleIndex index("fastest", kMillionKeys);
  const auto& levels = *index.Stored<fb::Phast>().levels();
  const uint32_t bumped = levels.size() > 1
                              ? levels[1]->slot_count()
                              : index.Stored<fb::Phast>().tail_count();
  EXPECT_LT(bumped, kMillionKeys / 200);
  EXPECT_LT(index.BitsPerKey(), 2.4);
}

TEST(Phast, GivesTheSameBytesOnAnyThreadsAtEitherEndOfLambda) {
  for (const char* spec : {"phast:lambda=3.25", "phast:lambda=4.5"}) {
    EXPECT_EQ(SampleIndex(spec, kMillionKeys, 1).bytes(),
              SampleIndex(spec, kMillionKeys, 4).bytes());
  }
  EXPECT_NE(RefusalOf("phast:lambda=3"), "");
}

// Both kinds of batch run here, whichever this processor would choose.
TEST(Phast, GivesTheSameSlotsInBatches) {
  // The smaller index bumps every key.
  for (const uint32_t keys : {100, 50'000}) {
    const SampleIndex sample("phast", keys);
    Phast index;
    ASSERT_TRUE(index.Load(sample.Stored<fb::Phast>(), keys));
    for (const size_t count : {0, 1, 31, 32, 33, 64, 65, 128, 10'000}) {
      const std::vector<uint64_t> hashes = RisingHashes(count);
      std::vector<uint32_t> expected(count);
      for (size_t i = 0; i < count; ++i) expected[i] = index.Slot(hashes[i]);
      std::vector<uint32_t> slots;
      const auto hash_at = [&](size_t i) { return hashes.at(i); };
      const auto take = [&](size_t i, uint32_t slot) {
        EXPECT_EQ(i, slots.size());
        slots.push_back(slot);
      };
      internal::PhastSlotsInTurn(index, 0, count, hash_at, take);
      EXPECT_EQ(slots, expected);
      slots.clear();
      const size_t blocks = count / internal::kPhastBlock;
      internal::PhastSlotsInBlocks(index, blocks, hash_at, take);
      internal::PhastSlotsInTurn(index, slots.size(), count, hash_at, take);
      EXPECT_EQ(slots, expected);
    }
  }
}

TEST(Phast, LeavesASmallSetToItsTail) {
  EXPECT_EQ(SampleIndex("phast", 4096).Stored<fb::Phast>().tail_count(), 4096);
  const SampleIndex larger("phast", 4097);
  EXPECT_EQ(larger.Stored<fb::Phast>().levels()->Get(0)->slot_count(), 4097);
}

}  // namespace
}  // namespace bijou::compiler
