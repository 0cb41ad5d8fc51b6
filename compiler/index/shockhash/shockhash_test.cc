#include <random>
#include <string>
#include <utility>

#include "bijou/internal/pairing.h"
#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(ShockHash, KeepsItsSizes) {
  EXPECT_LE(
      SampleIndex("shockhash:leaf=40,bucket=2000", kMillionKeys).BitsPerKey(),
      1.556);
  EXPECT_LE(SampleIndex("shockhash-bipartite:leaf=64,bucket=2000", kMillionKeys)
                .BitsPerKey(),
            1.532);
}

// Odd sizes, and those on either side of where a search changes its ways.
TEST(ShockHash, TakesEveryShapeOfLeaf) {
  for (const auto& [prefix, largest] :
       {std::pair{"shockhash:leaf=", 48}, {"shockhash-bipartite:leaf=", 101}}) {
    for (int leaf = 2; leaf <= largest; leaf += leaf < 67 ? 1 : 17) {
      const std::string spec = prefix + std::to_string(leaf);
      EXPECT_TRUE(SampleIndex(spec, 700).bytes() ==
                  SampleIndex(spec, 700, 1, "scalar").bytes())
          << spec;
    }
  }
}

TEST(Pairing, RootsAreExactAroundEachSquare) {
  for (uint64_t root = 1; root <= UINT32_MAX; root += 1 + root / 70'000) {
    for (const uint64_t x :
         {root * root - 1, root * root, root * root + 2 * root}) {
      const uint64_t expected = x < root * root ? root - 1 : root;
      ASSERT_EQ(internal::SquareRoot(x), expected);
      ASSERT_TRUE(x > UINT32_MAX ||
                  internal::SquareRoot(static_cast<uint32_t>(x)) == expected)
          << x;
    }
  }
  EXPECT_EQ(internal::SquareRoot(UINT64_MAX), UINT32_MAX);
}

TEST(Pairing, IsInverted) {
  std::mt19937 random(5);
  for (uint32_t i = 0; i < 100'000; ++i) {
    const auto first = static_cast<uint32_t>(1 + (random() >> (1 + i % 31)));
    const uint32_t second =
        i % 3 == 0 ? first - 1 : static_cast<uint32_t>(random() % first);
    const internal::NumberPair back =
        internal::UnpairTriangular(internal::PairTriangular({first, second}));
    ASSERT_TRUE(back.first == first && back.second == second);
    const uint32_t square = internal::PairSquare({first % 65536, i % 65536});
    ASSERT_EQ(internal::UnpairSquare(square, 0), first % 65536);
    ASSERT_EQ(internal::UnpairSquare(square, 1), i % 65536);
  }
}

}  // namespace
}  // namespace bijou::compiler
