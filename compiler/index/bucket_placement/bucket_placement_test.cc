#include <cstddef>
#include <string_view>

#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(BucketPlacement, KeepsItsSizes) {
  EXPECT_LE(
      SampleIndex("pthash:lambda=4,alpha=0.99,encoding=compact", kMillionKeys)
          .BitsPerKey(),
      3.15);
  EXPECT_LE(SampleIndex("pthash:lambda=4,alpha=0.95,encoding=elias-fano",
                        kMillionKeys)
                .BitsPerKey(),
            2.40);
  EXPECT_LE(SampleIndex("phobic:lambda=6.5,alpha=1,encoding=rice", kMillionKeys)
                .BitsPerKey(),
            1.90);
  EXPECT_LE(SampleIndex("chd:lambda=4", kMillionKeys).BitsPerKey(), 2.17);
}

// The share of the buckets that the first three fifths of the keys go to.
double FrontShareOf(std::string_view spec) {
  const SampleIndex index(spec, 30'000);
  const fb::CodedInts& pilots = *index.Stored<fb::BucketPlacement>().pilots();
  const fb::Band& back = *pilots.bands()->Get(pilots.bands()->size() / 5 * 3);
  return static_cast<double>(back.first_column()) / pilots.column_count();
}

TEST(BucketPlacement, EachStyleSkewsItsBucketsInItsOwnWay) {
  EXPECT_NEAR(FrontShareOf("chd"), 0.6, 0.01);
  EXPECT_NEAR(FrontShareOf("pthash"), 0.3, 0.01);
  EXPECT_NEAR(FrontShareOf("fch"), 0.3, 0.01);
  // 0.6 + 0.4 ln 0.4 is 0.233, and the straight line adds a little.
  EXPECT_NEAR(FrontShareOf("phobic"), 0.24, 0.01);
}

}  // namespace
}  // namespace bijou::compiler
