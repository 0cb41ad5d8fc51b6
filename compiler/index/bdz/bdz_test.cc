#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Bdz, KeepsItsSize) {
  EXPECT_LE(SampleIndex("bdz", kMillionKeys).BitsPerKey(), 2.77);
}

TEST(Bdz, PeelsJustAboveTheThreshold) {
  constexpr double kKeys = 100'000;
  const SampleIndex index("bdz", kKeys);
  const auto& starts = *index.Stored<fb::Bdz>().partitions();
  const double vertices = 3.0 * starts[starts.size() - 1];
  EXPECT_GT(vertices, 1.222 * kKeys);
  EXPECT_LT(vertices, 1.24 * kKeys);
}

}  // namespace
}  // namespace bijou::compiler
