// How rows are found, and how tables refer to each other.

#include <string>

#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using TableAssetTest = InEmptyFolder;

constexpr char kPairs[] = "a,b,v\n10,x,1\n9,x,2\n9,y,3\n";

TEST_F(TableAssetTest, AKeyMayHaveSeveralColumns) {
  Write("t.csv", kPairs);
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"--key"}));
  const AssetFile table = Compile({"t.csv"}, {.key = "a,b"}).asset();
  EXPECT_EQ(table.Answers({"09\ty", "9\tz", "9"}),
            Texts({R"({"a": 9, "b": "y", "v": 3})", "null", "null"}));
  EXPECT_EQ(table.Keys(),
            Texts({R"([9, "x"])", R"([9, "y"])", R"([10, "x"])"}));
  Write("t.fbs", table.Schema());
  EXPECT_EQ(Compile({"t.csv"}, {.schema = "t.fbs"}).asset(), table);
}

TEST_F(TableAssetTest, AKeyOfSeveralColumnsHasNoTabAndNoDuplicate) {
  const std::string with_duplicate = std::string(kPairs) + "9,y,4\n";
  Write("t.csv", with_duplicate + "1,\"p\tq\",5\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.key = "a,b"})
                  .IsBadData({"t.csv:6:2: error", "tab"}));
  Write("t.csv", with_duplicate);
  EXPECT_TRUE(
      Compile({"t.csv"}, {.key = "b,a"})
          .IsBadData({R"(duplicate key ["y", 9], first at t.csv:4:2)"}));
}

constexpr char kKindsAndCodes[] = "k,kind,code\nc,x,1\na,x,2\nb,,\nd,y,\n";

TEST_F(TableAssetTest, SecondaryIndexesFindRows) {
  Write("t.csv", kKindsAndCodes);
  const AssetFile table =
      Compile({"t.csv"}, {.secondary = {"kind"}, .unique = {"code"}}).asset();
  EXPECT_EQ(table.Answers({"x", ""}, {.by = "kind"}),
            Texts({R"([{"k": "c", "kind": "x", "code": 1}, )"
                   R"({"k": "a", "kind": "x", "code": 2}])",
                   "null"}));
  EXPECT_EQ(table.Answers({"2"}, {.by = "code"}),
            Texts{R"({"k": "a", "kind": "x", "code": 2})"});
}

TEST_F(TableAssetTest, AUniqueColumnHasNoRepeat) {
  Write("t.csv", kKindsAndCodes);
  EXPECT_TRUE(Compile({"t.csv"}, {.unique = {"kind"}})
                  .IsBadData({"t.csv:3:2: error", "first at t.csv:2:2",
                              "must be unique"}));
}

TEST_F(TableAssetTest, ADanglingReferenceNamesTheNearestKey) {
  const std::string quests = Read(RepositoryFile("tests/data/quests.csv"));
  Write("t.csv", Replaced(Replaced(quests, "Tool=Hammer", "Tool=Hamemr"),
                          ",chop_wood\n", ",chop_food\n"));
  CompileOptions options = {.schema = RepositoryFile("tests/data/quest.fbs"),
                            .row_type = "Quest"};
  EXPECT_TRUE(
      Compile({"t.csv"}, options).IsWrongUsage({"--reference tools=FILE"}));
  options.references = {"tools=" + RepositoryFile("tests/data/tools.csv")};
  EXPECT_TRUE(
      Compile({"t.csv"}, options)
          .IsBadData({R"(t.csv:2:8: error: there is no key "Hamemr" in )"
                      R"("tools"; the nearest is "Hammer")",
                      R"(t.csv:3:9: error: there is no key "chop_food" in )"
                      R"(this table; the nearest is "Chop_wood")"}));
}

TEST_F(TableAssetTest, OnlyFilledCellsOfRowsThatStayAreReferences) {
  Write("t.csv", "k,to\n1,0\n2,\n3,31\n");
  Write("ids.csv", "id\n0\n30\n");
  Write("t.fbs", R"(attribute "bijou_references";
      table T { to: int (bijou_references: "ids"); })");
  CompileOptions options = {.schema = "t.fbs", .references = {"ids=ids.csv"}};
  const Outcome dangling = Compile({"t.csv"}, options);
  EXPECT_TRUE(dangling.IsBadData({"t.csv:4:2: error", R"(nearest is "30")"}));
  EXPECT_EQ(LinesOf(dangling.errors()).size(), 1) << dangling.errors();
  Write("fix.csv", "k,to\n3,30\n");
  options.overlays = {"fix.csv"};
  EXPECT_TRUE(Compile({"t.csv"}, options).Succeeds());
}

TEST_F(TableAssetTest, ATablePast2GiBIsRefusedBeforeItsSearch) {
  Write("row.fbs", "struct Row { id: uint; wide: [ubyte:8000]; }");
  Write("t.csv", "id,wide\n" + Numbered("@,\n", 1, 270'000));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.schema = "row.fbs", .index = "recsplit:leaf=17"})
          .IsBadData({"t.csv: error", "2 GiB", "several assets"}));
}

TEST_F(TableAssetTest, AnEnumRefersToAStringKeyByItsName) {
  Write("kinds.csv", "name\nFire\n");
  Write("t.fbs", R"(attribute "bijou_references"; enum Kind : byte { Fire, Ice }
                    table R { kind: Kind (bijou_references: "kinds"); })");
  const CompileOptions options = {.schema = "t.fbs",
                                  .references = {"kinds=kinds.csv"}};
  Write("t.csv", "id,kind\n1,Fire\n");
  EXPECT_TRUE(Compile({"t.csv"}, options).IsSilent());
  Write("t.csv", "id,kind\n1,Ice\n");
  EXPECT_TRUE(Compile({"t.csv"}, options).IsBadData({"t.csv:2:2: error"}));
}

}  // namespace
}  // namespace bijou::test
