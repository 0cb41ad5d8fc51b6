#include "bijou/internal/arithmetic.h"

#include <cstdint>
#include <random>

#include "gtest/gtest.h"

namespace bijou::internal {
namespace {

TEST(Arithmetic, PortableScaleEqualsTheWideMultiplication) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 10000; ++i) {
    const uint64_t x = i < 2 ? UINT64_MAX : random();
    const auto range =
        static_cast<uint32_t>(i == 0 ? UINT32_MAX : random() >> (i % 64));
    const __uint128_t product = static_cast<__uint128_t>(x) * range;
    for (const Scaled scaled : {Scale64(x, range), PortableScale64(x, range)}) {
      ASSERT_EQ(scaled.whole, static_cast<uint32_t>(product >> 64));
      ASSERT_EQ(scaled.fraction, static_cast<uint64_t>(product));
    }
  }
}

TEST(Arithmetic, CountAndSelectAgreeWithALoop) {
  std::mt19937_64 random(2);
  for (int i = 0; i < 3000; ++i) {
    uint64_t word = i == 0 ? UINT64_MAX : random();
    for (int thinning = 0; thinning < i % 5; ++thinning) word &= random();
    uint32_t rank = 0;
    for (uint32_t bit = 0; bit < 64; ++bit) {
      if ((word >> bit & 1) == 0) continue;
      ASSERT_EQ(SelectOne(word, rank++), bit);
    }
    ASSERT_EQ(CountOnes(word), rank);
  }
}

}  // namespace
}  // namespace bijou::internal
