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

TEST(Phast, LeavesASmallSetToItsTail) {
  EXPECT_EQ(SampleIndex("phast", 4096).Stored<fb::Phast>().tail_count(), 4096);
  const SampleIndex larger("phast", 4097);
  EXPECT_EQ(larger.Stored<fb::Phast>().levels()->Get(0)->slot_count(), 4097);
}

}  // namespace
}  // namespace bijou::compiler
