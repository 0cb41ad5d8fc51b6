// What the compiler suggests for keys that repeat, and for ones that are
// missing.

#include <random>
#include <string>

#include "compiler/base/text.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using KeyAdviceTest = InEmptyFolder;

// Ten levels for each of five classes. `more` gives a row's further cells.
template <typename Function>
std::string Levels(const std::string& header, Function more) {
  std::string text = header + "\n";
  for (int i = 0; i < 50; ++i) {
    text += Cat("c", i / 10, ",", i % 10, ",", more(i), "\n");
  }
  return text;
}

TEST_F(KeyAdviceTest, ARepeatingColumnGetsOneErrorWithTheLeadingColumns) {
  Write("t.csv",
        Levels("class,level,weight", [](int i) { return Cat(i, ".5"); }));
  const Outcome outcome = Compile({"t.csv"});
  EXPECT_TRUE(outcome.IsBadData(
      {R"(t.csv:3:1: error: duplicate key "c0", first at t.csv:2:1)",
       "45 of the 50 rows", "--key class,level,"}));
  EXPECT_EQ(LinesOf(outcome.errors()).size(), 1);
  EXPECT_TRUE(Compile({"t.csv"}, {.key = "class,level"}).Succeeds());
}

TEST_F(KeyAdviceTest, OneUniqueColumnIsPreferred) {
  // Neither an equal row nor an overlay's spoils it.
  Write("t.csv", Levels("class,level,full name", [](int i) {
                   return Cat("n", i);
                 }) + "c0,0,n0\n");
  Write("fix.csv", "class,level,full name\nc9,0,n7\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.overlays = {"fix.csv"}})
                  .IsBadData({R"(--key "full name",)"}));
}

TEST_F(KeyAdviceTest, AHeadingThatTheFlagCannotHoldGivesWayToItsField) {
  Write("t.csv", Levels(R"(class,"a,b",v)", [](int) { return "x"; }));
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"--key class,a_b,"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.key = "class,a_b"}).Succeeds());
}

TEST_F(KeyAdviceTest, NoColumnsAreSuggestedThatWouldFail) {
  Write("t.json", R"([{"k": 1, "v": [1]}, {"k": 1, "v": [2]},
                      {"k": 1, "v": [3]}, {"k": 1, "v": [4]}])");
  EXPECT_TRUE(
      Compile({"t.json"}).IsBadData({"3 of the 4 rows", "--key COL,COL"}));
}

TEST_F(KeyAdviceTest, AFewDuplicatesEachGetTheirError) {
  std::string text = "k,v\n";
  for (int i = 0; i < 100; ++i) text += Cat(i, ",a\n");
  Write("t.csv", text + "7,b\n8,b\n9,b\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData(
      {"t.csv:102:1: error: duplicate key 7, first at t.csv:9:1",
       "t.csv:103:1: error: duplicate key 8, first at t.csv:10:1",
       "t.csv:104:1: error: duplicate key 9, first at t.csv:11:1"}));
}

TEST_F(KeyAdviceTest, AmongLongKeysOnlyATypingErrorIsWorthTheSearch) {
  std::mt19937 random(1);
  const auto long_key = [&] {
    std::string key;
    while (key.size() < 200) key += static_cast<char>('a' + random() % 26);
    return key;
  };
  const std::string meant = "meant" + long_key();
  std::string mistyped = meant;
  mistyped[1] = mistyped[190] = '0';
  std::string text = Cat("k,to\n", meant, ",", long_key(), "\nx,", mistyped);
  for (int i = 0; i < 300; ++i) text += Cat("\n", long_key(), ",");
  Write("t.csv", text);
  Write("t.fbs", R"(attribute "bijou_references";
      table T { k: string; to: string (bijou_references: "self"); })");
  const Texts errors =
      LinesOf(Compile({"t.csv"}, {.schema = "t.fbs"}).errors());
  ASSERT_EQ(errors.size(), 2);
  EXPECT_TRUE(errors[0].ends_with("in this table")) << errors[0];
  EXPECT_TRUE(Has(errors[1], {R"(the nearest is "meant)"}));
}

}  // namespace
}  // namespace bijou::test
