// Whether "1,5" and "10.000" are numbers, and which. It is never guessed.

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using DecimalMarkTest = InEmptyFolder;
using enum compiler::DecimalMark;

TEST_F(DecimalMarkTest, ANumberWithTwoReadingsNeedsTheFlag) {
  Write("t.csv", "k;v\na;10.000\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:2:2: error", "--decimal"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.decimal = kComma})
                  .Gives({R"({"k": "a", "v": 10000})"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.decimal = kPoint})
                  .Gives({R"({"k": "a", "v": 10})"}));
}

TEST_F(DecimalMarkTest, AnotherColumnMaySettleIt) {
  Write("t.csv", "k;v;w\na;10.000;0,5\n");
  EXPECT_TRUE(
      Compile({"t.csv"}).Gives({R"({"k": "a", "v": 10000, "w": 0.5})"}));
}

TEST_F(DecimalMarkTest, AColumnOfTextKeepsItsCommas) {
  Write("t.csv", "k;v\na;1,5\nb;12e4\n");
  EXPECT_TRUE(Compile({"t.csv"}).Gives(
      {R"({"k": "a", "v": "1,5"})", R"({"k": "b", "v": "12e4"})"}));
}

TEST_F(DecimalMarkTest, TwoMarksInOneFileAreRefused) {
  Write("t.csv", "k;v;w\na;1.5;0,5\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:2:3: error", "--decimal"}));
}

TEST_F(DecimalMarkTest, AQuotedCommaNeedsTheFlagOrASchema) {
  Write("t.csv", "k,v\na,\"1,5\"\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"--decimal"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.decimal = kPlain})
                  .Gives({R"({"k": "a", "v": "1,5"})"}));
  Write("t.fbs", "table T { v: float; }");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).Gives({R"({"v": 1.5})"}));
}

TEST_F(DecimalMarkTest, WhatMayBeAListStaysTextWithAWarning) {
  Write("t.csv", "k,v,w\na,\"101,102\",\"1,2,3\"\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Gives({R"({"k": "a", "v": "101,102", "w": "1,2,3"})"}));
  EXPECT_TRUE(table.Warns({"t.csv:2:2: warning", "--decimal"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.decimal = kPoint})
                  .Gives({R"({"k": "a", "v": 101102, "w": "1,2,3"})"}));
}

TEST_F(DecimalMarkTest, GroupsOfThreeAloneProveNoNumber) {
  for (const char* text :
       {"k,v\na,\"101,102,103\"\nb,301\n", "k;v\na;101,102,103\nb;301\n",
        "k;v;w\na;192.168.100.200;0,5\n", "k,v\na,101 102 103\n"}) {
    Write("t.csv", text);
    const Outcome table = Compile({"t.csv"});
    EXPECT_TRUE(table.Warns({"t.csv:2:2: warning", "--decimal"})) << text;
    EXPECT_TRUE(Has(table.asset().Schema(), {"v: string"})) << text;
  }
}

TEST_F(DecimalMarkTest, DroppingACommaIsSpokenUnlessTheFileShowsBothMarks) {
  Write("t.fbs", "table T { v: int; }");
  Write("t.csv", "k,v\na,\"101,102,103\"\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).Warns({"as one number"}));
  Write("t.csv", "k,v\na,\"101,102\"\nb,2.5\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"as one number"}));
  Write("t.csv", "k,v\na,\"1,000,000\"\nb,\"1,234.5\"\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
}

}  // namespace
}  // namespace bijou::test
