// Shows that a caller's mistake stops a debug build.

// This file is a debug build whatever the flags say.
#undef NDEBUG

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/compiler.h"
#include "bijou/strings.h"
#include "gtest/gtest.h"

namespace bijou::internal {
namespace {

static_assert(LowestOne(8) == 3, "Assertions must allow constant evaluation.");

TEST(AssertDeathTest, StopsOnlyWhenTheConditionIsFalse) {
  int evaluations = 0;
  const auto count = [&] { return ++evaluations; };
  BIJOU_ASSERT(count() == 1);
  EXPECT_EQ(evaluations, 1);
  EXPECT_DEATH(BIJOU_ASSERT(count() == 1), "");
}

// Without their assertions these calls would return, and not crash.
TEST(AssertDeathTest, StopsACallThatIsOutOfRange) {
  const Strings empty;
  EXPECT_STREQ(empty.CultureAt(empty.culture_count() - 1), "");
  EXPECT_DEATH(empty.CultureAt(empty.culture_count()), "");
  EXPECT_EQ(SelectOne(0b101, 1), 2);
  EXPECT_DEATH(SelectOne(0b101, 2), "");
}

}  // namespace
}  // namespace bijou::internal
