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

TEST(Phast, LeavesASmallSetToItsTail) {
  EXPECT_EQ(SampleIndex("phast", 4096).Stored<fb::Phast>().tail_count(), 4096);
  const SampleIndex larger("phast", 4097);
  EXPECT_EQ(larger.Stored<fb::Phast>().levels()->Get(0)->slot_count(), 4097);
}

}  // namespace
}  // namespace bijou::compiler
