#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Consensus, KeepsItsSize) {
  EXPECT_LE(SampleIndex("consensus:bucket=512,overhead=0.03", kMillionKeys)
                .BitsPerKey(),
            1.501);
}

TEST(Consensus, SpendsItsOverheadAndNoMore) {
  const SampleIndex index("consensus:bucket=64,overhead=0.1", 1000);
  double bits = 0;
  double keys_in_node = 64;
  for (const fb::ConsensusLevel* level :
       *index.Stored<fb::Consensus>().levels()) {
    bits += level->node_bits() / 0x1p24 / keys_in_node;
    keys_in_node /= 2;
  }
  // Any perfect hash of 64 keys needs log2(64^64 / 64!) bits, or 1.3751 each.
  EXPECT_NEAR(bits, 1.3751 + 0.1, 0.0001);
}

TEST(Consensus, TakesOnlyPowersOfTwoAsBuckets) {
  EXPECT_EQ(RefusalOf("consensus:bucket=8"), "");
  EXPECT_NE(RefusalOf("consensus:bucket=4"), "");
  EXPECT_NE(RefusalOf("consensus:bucket=100"), "");
}

}  // namespace
}  // namespace bijou::compiler
