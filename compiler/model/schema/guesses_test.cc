// Each choice of a type either loses nothing, or gets a warning.

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using GuessTest = InEmptyFolder;
using enum compiler::Dialect;

TEST_F(GuessTest, BracketsOutsideUnrealGetAWarning) {
  for (const std::string cell : {"(100)", "(x=1)", "\"(1,2)\""}) {
    Write("t.csv", "id,v\na," + cell + "\n");
    EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:2:2: warning", "--dialect"}));
    EXPECT_TRUE(
        Compile({"t.csv"}, {.source = {.dialect = kUnreal}}).IsSilent());
    Write("t.csv", "---,v\na," + cell + "\n");
    EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
  }
  Write("t.csv", "id,v,t\na,(100),\"INVTEXT(\"\"x\"\")\"\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.dialect = kPlain}})
          .Gives({R"-({"id": "a", "v": "(100)", "t": "INVTEXT(\"x\")"})-"}));
  Write("t.csv", "Name,v,w\na,(X=1),(100)\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
}

TEST_F(GuessTest, AJsonStringStaysAStringOutsideUnreal) {
  Write("t.json", R"-([{"id": "a", "hint": "(x=1)", "in": ["(x=2)"]}])-");
  EXPECT_TRUE(
      Compile({"t.json"})
          .Gives({R"-({"id": "a", "hint": "(x=1)", "in": ["(x=2)"]})-"}));
  Write("t.fbs",
        "table P { x: int; } table R { hint: P; in: [P]; } root_type R;");
  EXPECT_TRUE(Compile({"t.json"}, {.schema = "t.fbs"})
                  .Gives({R"({"hint": {"x": 1}, "in": [{"x": 2}]})"}));
  Write("t.json", R"-([{"Name": "a", "hint": "(x=1)"}])-");
  EXPECT_TRUE(
      Compile({"t.json"}).Gives({R"({"Name": "a", "hint": {"x": 1}})"}));
}

TEST_F(GuessTest, ACurveOutsideUnrealGetsAWarning) {
  Write("t.csv", ",101,205\nore,1,2\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"--dialect plain", "[curve]"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.dialect = kPlain}})
                  .Gives({R"({"Name": "ore", "_101": 1, "_205": 2})"}));
  Write("t.csv", "---,101,205\nore,1,2\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
}

TEST_F(GuessTest, AStrayAtAnyDepthIsNamed) {
  for (const std::string stray : {"\"1d4\"", "[1]", "true"}) {
    Write("t.jsonl",
          Numbered("{\"id\": @, \"drops\": [{\"count\": @}]}\n", 1, 39) +
              "{\"id\": 40, \"drops\": [{\"count\": " + stray + "}]}\n");
    EXPECT_TRUE(Compile({"t.jsonl"})
                    .Warns({"t.jsonl:40:32: warning", "drops[].count",
                            "39 of its cells"}));
  }
  Write("t.csv", "id,count\n" + Numbered("@,@\n", 1, 39) + "40,1d4\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:41:2: warning"}));
}

TEST_F(GuessTest, HexKeysAsTextGetAWarning) {
  Write("t.csv", "id,v\n0x100,1\n0X1A0,2\n7,3\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"--key-type hex"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.key_type = compiler::KeyFormat()}).IsSilent());
}

TEST_F(GuessTest, VersionsThatBecomeEqualGetAWarning) {
  Write("t.csv", "id,version,price\na,1.1,1.10\nb,1.10,2.5\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Warns({"t.csv:3:2: warning", "[trailing-zeros]"}));
  EXPECT_EQ(table.warnings().find('\n'), std::string::npos);
}

TEST_F(GuessTest, ARowThatUnrealWouldRenameGetsAWarning) {
  Write("t.csv", "---,Hp\nIron Sword,1\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Warns({"t.csv:2:1: warning", "\"IronSword\""}));
  EXPECT_EQ(table.asset().Keys(), Texts{"\"Iron Sword\""});
}

}  // namespace
}  // namespace bijou::test
