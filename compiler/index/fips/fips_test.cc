#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Fips, KeepsItsSize) {
  EXPECT_LE(SampleIndex("fips:gamma=1.5", kMillionKeys).BitsPerKey(), 3.13);
}

// With gamma bits for each key, 1 - e^(-1 / gamma) of the keys collide.
TEST(Fips, PassesTheKeysThatCollideToASmallerLevel) {
  const SampleIndex index("fips:gamma=2", 100'000);
  const auto& levels = *index.Stored<fb::Fips>().levels();
  ASSERT_GT(levels.size(), 2);
  const double first_lines = levels[1]->first_line();
  const double second_lines = levels[2]->first_line() - first_lines;
  EXPECT_NEAR(second_lines / first_lines, 0.393, 0.01);
}

}  // namespace
}  // namespace bijou::compiler
