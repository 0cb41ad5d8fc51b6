#include <string>
#include <utility>

#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(RecSplit, KeepsItsSize) {
  EXPECT_LE(
      SampleIndex("recsplit:leaf=8,bucket=100", kMillionKeys).BitsPerKey(),
      1.817);
}

// Odd sizes, and those on either side of where a search changes its ways.
TEST(RecSplit, TakesEveryShapeOfLeaf) {
  for (const auto& [prefix, largest] :
       {std::pair{"recsplit:leaf=", 14},
        {"recsplit:rotations=false,leaf=", 11}}) {
    for (int leaf = 2; leaf <= largest; ++leaf) {
      const std::string spec = prefix + std::to_string(leaf);
      EXPECT_TRUE(SampleIndex(spec, 700).bytes() ==
                  SampleIndex(spec, 700, 1, "scalar").bytes())
          << spec;
    }
  }
}

TEST(RecSplit, NeedsRotationsForTheLargestLeaves) {
  EXPECT_EQ(RefusalOf("recsplit:leaf=24"), "");
  EXPECT_EQ(RefusalOf("recsplit:leaf=21,rotations=false"), "");
  EXPECT_TRUE(
      RefusalOf("recsplit:leaf=22,rotations=false")
          .ends_with(
              "leaf must be 2 to 21, or its seed needs more than 32 bits"));
}

}  // namespace
}  // namespace bijou::compiler
