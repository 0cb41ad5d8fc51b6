// The checks that other tests rely on can fail.

#include "tests/support/fixture.h"
#include "gtest/gtest-spi.h"

namespace bijou::test {
namespace {

using FixtureTest = InEmptyFolder;

TEST_F(FixtureTest, ASuccessPassesOnlyItsOwnChecks) {
  EXPECT_EQ(NamesIn("."), Texts());
  Write("t.csv", "k,v\na,1\na,1\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Gives({R"({"k": "a", "v": 1})"}));
  EXPECT_FALSE(table.Gives({R"({"k": "a", "v": 2})"}));
  EXPECT_FALSE(table.Gives({}));
  EXPECT_TRUE(table.Warns({"t.csv:3"}));
  EXPECT_FALSE(table.Warns({"t.csv:3", "t.csv:4"}));
  EXPECT_FALSE(table.Warns({}));
  EXPECT_FALSE(table.Warns({""}));
  EXPECT_FALSE(table.IsSilent());
  EXPECT_FALSE(table.IsBadData({"t.csv"}));
  EXPECT_NE(table.asset(), Compile({"t.csv"}, {.key = "v"}).asset());
}

TEST_F(FixtureTest, AFailurePassesOnlyItsOwnChecks) {
  const Outcome missing = Compile({"t.csv"});
  EXPECT_TRUE(missing.IsBadData({"t.csv"}));
  EXPECT_FALSE(missing.IsBadData({"other.csv"}));
  EXPECT_FALSE(missing.IsWrongUsage({"t.csv"}));
  EXPECT_FALSE(missing.Succeeds());
  EXPECT_FALSE(missing.Gives({}));
  EXPECT_FALSE(missing.IsSilent());
  const Outcome misused = Compile({"t.csv"}, {.index = "nope"});
  EXPECT_TRUE(misused.IsWrongUsage({"nope"}));
  EXPECT_FALSE(misused.IsBadData({"nope"}));
}

TEST_F(FixtureTest, WhatIsMissingFailsTheTest) {
  EXPECT_NONFATAL_FAILURE(Compile({"t.csv"}).asset(), "there is no asset");
  EXPECT_NONFATAL_FAILURE(AssetFile("").Values(), "the asset: error");
  EXPECT_NONFATAL_FAILURE(Read("t.csv"), "cannot read");
  EXPECT_NONFATAL_FAILURE(Replaced("a", "b", "c"), "to replace");
}

}  // namespace
}  // namespace bijou::test
