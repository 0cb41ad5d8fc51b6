// Objects and TMaps that fill a vector of key and value.

#include <string>

#include "compiler/base/text.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using MapTest = InEmptyFolder;

constexpr char kSchema[] = R"(
  table E { k: string (key); v: float; }
  table R { Name: string (key); M: [E]; }
  root_type R;)";

TEST_F(MapTest, BothOfUnrealsExportsGiveTheSameSortedRows) {
  Write("t.fbs", kSchema);
  Write("t.csv", "---,M\nA,\"((\"\"Ice\"\", 2.0),(\"\"Fire\"\", 1.5))\"\nB,\n");
  Write("t.json", R"([{"Name": "A", "M": {"Ice": 2, "Fire": 1.5}},
                      {"Name": "B", "M": {}}])");
  for (const char* path : {"t.csv", "t.json"}) {
    const Outcome table = Compile({path}, {.schema = "t.fbs"});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives(
        {R"({"Name": "A", "M": [{"k": "Fire", "v": 1.5}, {"k": "Ice", "v": 2}]})",
         R"({"Name": "B", "M": []})"}));
  }
}

TEST_F(MapTest, AnObjectWithTheEntrysFieldsIsOneEntry) {
  Write("t.fbs", kSchema);
  Write("t.json", R"([{"Name": "A", "M": {"k": "x", "v": 1}}])");
  EXPECT_TRUE(Compile({"t.json"}, {.schema = "t.fbs"})
                  .Gives({R"({"Name": "A", "M": [{"k": "x", "v": 1}]})"}));
}

TEST_F(MapTest, KeysMayBeNumbersOrEnumsAndABadOneIsNamed) {
  Write("t.fbs", R"(enum T : byte { Z, A } struct N { v: int; k: int (key); }
      table E { k: T (key); v: [N]; } table R { id: int; m: [E]; } root_type R;)");
  Write("t.json", R"([{"id": 1, "m": {"A": {"10": 1, "-9": 2}, "Z": {}}}])");
  EXPECT_TRUE(
      Compile({"t.json"}, {.schema = "t.fbs"})
          .Gives({R"({"id": 1, "m": [{"k": "Z", "v": []}, {"k": "A", )"
                  R"("v": [{"v": 2, "k": -9}, {"v": 1, "k": 10}]}]})"}));
  Write("t.json", "[{\"id\": 1, \"m\": {\"A\": {\n\"x\": 1}}}]");
  EXPECT_TRUE(Compile({"t.json"}, {.schema = "t.fbs"})
                  .IsBadData({"t.json:2:6: error", "\"x\""}));
  Write("t.json", R"([{"id": 1, "m": {"A": {"1": 1, "01": 2}}}])");
  EXPECT_TRUE(
      Compile({"t.json"}, {.schema = "t.fbs"}).Warns({"[duplicate-key]"}));
}

TEST_F(MapTest, AnInferredTMapKeepsItsNumbers) {
  Write("t.csv",
        "---,M,P\nA,\"((\"\"b\"\", 2),(\"\"a\"\", 1.5))\",\"((1,2),(0,3))\"\n");
  EXPECT_TRUE(Compile({"t.csv"}).Gives(
      {R"({"Name": "A", "M": [{"key": "a", "value": 1.5}, {"key": "b", )"
       R"("value": 2}], "P": [{"items": [1, 2]}, {"items": [0, 3]}]})"}));
}

TEST_F(MapTest, RowsOfIdsAreMapsAndNotCurves) {
  Write("t.json", R"({"ore": {"9007199254740993": 2, "205": 4}, "wood": {}})");
  const Outcome table = Compile({"t.json"});
  EXPECT_TRUE(
      table.Gives({R"({"Name": "ore", "value": [{"key": 205, "value": 4}, )"
                   R"({"key": 9007199254740993, "value": 2}]})",
                   R"({"Name": "wood", "value": []})"}));
  Write("t.fbs", table.asset().Schema());
  EXPECT_EQ(Compile({"t.json"}, {.schema = "t.fbs"}).asset(), table.asset());

  Write("t.json", R"({"c": {"0": 1, "1.5": 2}})");
  EXPECT_TRUE(
      Compile({"t.json"}, {.source = {.dialect = compiler::Dialect::kUnreal}})
          .Gives({R"({"Name": "c", "X": [0, 1.5], "Y": [1, 2]})"}));
}

TEST_F(MapTest, MembersThatEveryRowHasStayFields) {
  Write("t.json", R"([{"id": 1, "hp": {"1": 5, "2": 6}, "s": {"a": 1}},
                      {"id": 2, "hp": {"1": 7, "2": 8}, "s": {"b": 1}}])");
  EXPECT_TRUE(Has(Compile({"t.json"}).asset().Schema(), {"_1: int", "b: int"}));
}

TEST_F(MapTest, RareMembersCostNoMoreThanTheirSource) {
  for (const int names : {300, 5000}) {
    std::string nested;
    std::string rows;
    for (int i = 0; i < 3000; ++i) {
      const std::string drops = compiler::Cat(
          "{\"m", i * 2 % names, "\": 1, \"m", (i * 2 + 1) % names, "\": 2}");
      compiler::Append(nested, "{\"id\": ", i, ", \"drops\": ", drops, "}\n");
      compiler::Append(rows, i == 0 ? "{\"" : ",\"", i, "\": ", drops);
    }
    Write("t.jsonl", nested);
    Write("t.json", rows + "}");
    for (const char* path : {"t.jsonl", "t.json"}) {
      const Outcome table = Compile({path});
      EXPECT_LT(table.asset().bytes().size(), 2 * nested.size());
      EXPECT_TRUE(
          Has(table.asset().Answers({"1"})[0],
              {R"([{"key": "m2", "value": 1}, {"key": "m3", "value": 2}])"}));
    }
  }
}

}  // namespace
}  // namespace bijou::test
