// The flags for designers' sheets, in CSV and in workbooks alike.

#include <string>

#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using LayoutTest = InEmptyFolder;

TEST_F(LayoutTest, RowsUnderTheHeaderAreNamedAndCanBeLeftOut) {
  for (const std::string& path :
       WriteBothWays({{"id", "hp", "speed", "#note"},
                      {"int32", "int32", "float", ""},
                      {"Monster id", "Health", "Metres", ""},
                      {"1", "10", "1.5", "x"},
                      {"#2", "15", "2", ""},
                      {"", "", "", "only a note"},
                      {"3", "20", "0.5", ""}})) {
    EXPECT_TRUE(Compile({path}).Warns({"--first-row 4", "--comment '#'"}));
    const Outcome table =
        Compile({path}, {.source = {.first_row = 4, .comment = "#"}});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives({R"({"id": 1, "hp": 10, "speed": 1.5})",
                             R"({"id": 3, "hp": 20, "speed": 0.5})"}));
  }
}

TEST_F(LayoutTest, EachSortOfRowUnderTheHeaderIsSeen) {
  const std::pair<const char*, const char*> cases[] = {
      {"id,name\nstring,string\na,b\n", "--first-row 3"},
      {"id,hp\n编号,血\n1,2\n", "--first-row 3"},
      {"id,hp\nKey,Health\nstring,int[]\n\na,1\nb,2\n", "--first-row 4"},
      {"Id,a,b\nType,int,int\nSave,0,1\nDesc,Attack,Armour\nx,1,2\n",
       "--first-row 5"},
      {"id,name\na,b\nid,name\nc,d\n", "repeats the header"},
      {"sword,steel,melee\naxe,steel,melee\n", "much like the record"},
      {"int,string\nid,name\n1,a\n", "--header-row"}};
  for (const auto& [text, flag] : cases) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).Warns({flag})) << text;
  }
  for (const char* text :
       {"id,name,a,b\nstring,String,x,y\nrope,Rope,x,y\n",
        "colour,v\n#ff0000,1\n#00ff00,2\n", "id,v\na,x\nb,1\n"}) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).IsSilent()) << text;
  }
}

TEST_F(LayoutTest, ARowOfTypesIsOneCause) {
  Write("t.csv", "id,a,b\nint,int,int\n" + Numbered("@,1,2\n", 1, 50));
  const std::string warnings = Compile({"t.csv"}).warnings();
  EXPECT_TRUE(warnings.ends_with("[rows-under-header]")) << warnings;
}

TEST_F(LayoutTest, CommentsMayStandAnywhereAndHaveAnyCells) {
  Write("t.csv", Repeated("// licence; \"text\n", 50) +
                     "id,v\n// a, b, c\n1,2\n  // x\n");
  const Outcome table = Compile({"t.csv"}, {.source = {.comment = "//"}});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_TRUE(table.Gives({R"({"id": 1, "v": 2})"}));
}

TEST_F(LayoutTest, TheHeaderItselfMayBeMarkedAsAComment) {
  for (const std::string& path : WriteBothWays({{"#", "Monsters", ""},
                                                {"#", "id", "hp"},
                                                {"#", "int", "int"},
                                                {"", "1", "2"}})) {
    EXPECT_TRUE(Compile({path}, {.source = {.header_row = 2, .comment = "#"}})
                    .Gives({R"({"id": 1, "hp": 2})"}));
    EXPECT_TRUE(
        Compile({path}, {.source = {.comment = "#"}}).Warns({"--header-row"}));
    EXPECT_TRUE(Compile({path}, {.source = {.header_row = 2, .first_row = 2}})
                    .IsBadData({"--first-row must be more than 2"}));
  }
}

TEST_F(LayoutTest, ColumnsCanBeIgnoredAndRenamed) {
  Write("t.json", R"([{"id": 1, "Notes": "n", "攻撃": 2, "": "u"}])");
  Texts paths =
      WriteBothWays({{"id", "Notes", "攻撃", ""}, {"1", "n", "2", "u"}});
  for (const std::string& path : paths) {
    const Outcome table =
        Compile({path}, {.source = {.ignored_columns = {"notes", "D"},
                                    .renames = {"攻撃=attack"}},
                         .key = "攻撃"});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives({R"({"id": 1, "attack": 2})"}));
    EXPECT_EQ(table.asset().Keys(), Texts{"2"});
  }
  EXPECT_TRUE(Compile({"t.json"}, {.source = {.ignored_columns = {"Notes", ""},
                                              .renames = {"攻撃=id", "id=b"}}})
                  .Gives({R"({"b": 1, "id": 2})"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.renames = {"Note=x"}}})
                  .IsBadData({"--rename", "\"Note\"", "\"Notes\""}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.renames = {"Notes=id"}}})
                  .IsBadData({"t.csv:1:2", "second column"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.renames = {"Notes"}}})
                  .IsWrongUsage({"COL=FIELD"}));
}

TEST_F(LayoutTest, OneOfSeveralSourcesIsEnoughToHaveTheColumn) {
  Write("a.csv", "id,v,note\n1,2,x\n");
  Write("b.csv", "id,v\n3,4\n");
  EXPECT_TRUE(
      Compile({"a.csv", "b.csv"}, {.source = {.ignored_columns = {"note"}}})
          .IsSilent());
}

TEST_F(LayoutTest, RecordsMayBeColumns) {
  const Texts paths = WriteBothWays({{"id", "int", "1", "2"},
                                     {"#note", "", "x", "y"},
                                     {"hp", "int", "10", "many"}});
  const compiler::SourceOptions options = {
      .first_row = 3, .comment = "#", .transpose = true};
  Write("t.fbs", "table R { id: int; hp: int; }");
  for (const std::string& path : paths) {
    EXPECT_TRUE(
        Compile({path}, {.source = options})
            .Gives({R"({"id": 1, "hp": "10"})", R"({"id": 2, "hp": "many"})"}));
    EXPECT_TRUE(Compile({path}, {.source = options, .schema = "t.fbs"})
                    .IsBadData({path == "t.csv" ? "t.csv:3:4" : "S!D3"}));
  }
  Write("t.csv", "id,1,2\nhp,10\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.transpose = true}})
                  .IsBadData({"t.csv:2", "2 cells"}));
}

constexpr char kMonster[] = R"(
  struct Vec2 { x: float; y: float; }
  table Loot { id: int; count: int; }
  table Monster { id: string (key); pos: Vec2; drops: [int]; loot: [Loot]; hp: int; }
  root_type Monster;)";
constexpr char kSlime[] =
    R"({"id": "slime", "pos": {"x": 1.5, "y": 2}, "drops": [101, 102], )"
    R"("loot": [{"id": 7, "count": 8}], "hp": 9})";

TEST_F(LayoutTest, PathsInHeadingsFillNestedFields) {
  Write("t.fbs", kMonster);
  for (const std::string& path : WriteBothWays(
           {{"id", "drops[1]", "Pos.Y", "pos.x", "drops[0]", "loot[0].id",
             "loot[0].count", "loot[1].id", "loot[1].count", "hp"},
            {"slime", "102", "2", "1.5", "101", "7", "8", "", "", "9"}})) {
    const Outcome table = Compile({path}, {.schema = "t.fbs"});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives({kSlime}));
    EXPECT_TRUE(Has(Compile({path}).asset().Schema(), {"pos_x: double"}));
  }
}

TEST_F(LayoutTest, FaultsOfSpreadColumnsAreNamedAtTheirCells) {
  Write("t.fbs", kMonster);
  Write("t.csv", "id;pos.x;pos.z;drops[0];drops[1]\na;1,5;2;;5\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  EXPECT_TRUE(
      table.Warns({"the field y of \"pos\"", "t.csv:2:3: warning: \"z\"",
                   "t.csv:2:4: warning", "[list-gap]"}));
  EXPECT_TRUE(Has(table.asset().Values()[0], {R"("x": 1.5)", "[5]"}));
  Write("t.csv", "id,pos.x,pos.y\na,1,far\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.schema = "t.fbs"}).IsBadData({"t.csv:2:3: error"}));
  Write("t.csv", "id,pos.x,pos.x\na,1,2\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .IsBadData({"t.csv:1:3", "overlaps"}));
}

TEST_F(LayoutTest, AMergeThatRecordsHaveTooOnlyWidensAColumn) {
  Write("t.fbs", "table R { id: int; drops: [int]; }");
  WriteWorkbook(
      "t.xlsx",
      {{"S", RowsOf({{"id", "drops"}, {"1", "2, 3"}}), {"B1:C1", "B2:C2"}}});
  const Outcome table = Compile({"t.xlsx"}, {.schema = "t.fbs"});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_TRUE(table.Gives({R"({"id": 1, "drops": [2, 3]})"}));
}

TEST_F(LayoutTest, TwoRowsOfHeadingsFillNestedFields) {
  Write("t.fbs", kMonster);
  const Texts record = {"slime", "1.5", "2", "101", "102",
                        "7",     "8",   "",  "",    "9"};
  const Texts members = {"",   "x",     "y",  "1",     "2",
                         "id", "count", "id", "count", "hp"};
  const Texts names = {"id",   "pos", "", "drops", "",
                       "loot", "",    "", "",      "Stats"};
  for (const std::string& path : WriteBothWays({names, members, record})) {
    const Outcome table = Compile({path}, {.schema = "t.fbs"});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives({kSlime}));
  }
  Texts sparse = members;
  sparse[3] = sparse[4] = "";
  WriteWorkbook("t.xlsx", {{"S",
                            RowsOf({names, sparse, record}),
                            {"A1:A2", "B1:C1", "D1:E2", "F1:I1"}}});
  const Outcome merged = Compile({"t.xlsx"}, {.schema = "t.fbs"});
  EXPECT_TRUE(merged.IsSilent());
  EXPECT_TRUE(merged.Gives({kSlime}));
}

TEST_F(LayoutTest, NarrowSheetsAndTextsShowTheirRowsUnderTheHeader) {
  const std::pair<const char*, const char*> cases[] = {
      {"id,kind\nint,ItemKind\n1,a\n", "--first-row 3"},
      {"Id,Secret\nType,string\na,b\n", "--first-row 3"},
      {"Id,Secret\nType,string\nPublic,0\nSave,1\nDesc,\na,1\n",
       "--first-row 6"},
      {"Id\nType\nPublic\nDesc\na\n", "--first-row 5"},
      {"id,name\nItem id,Shown name\nsword,Sword\n", "--first-row 3"},
      {"id,name\n编号,名字\nsword,剑\n", "--first-row 3"}};
  for (const auto& [text, flag] : cases) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).Warns({flag})) << text;
  }
  for (const char* text :
       {"id,label\ntype,Type\ndesc,Description\n",
        "id,name\n剑,长剑\n弓,长弓\n", "id,name\népée,Sword\narc,Bow\n",
        "id,name\nid card,Card\nold map,Map\n"}) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).IsSilent()) << text;
  }
}

TEST_F(LayoutTest, ARowOfTotalsIsNamed) {
  for (const std::string& path :
       WriteBothWays({{"id", "v"}, {"a", "1"}, {"b", "2"}, {"Total", "3"}})) {
    EXPECT_TRUE(Compile({path}).Warns({"\"Total\"", "[comment-rows]"}));
    const Outcome table = Compile({path}, {.source = {.comment = "Total"}});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(
        table.Gives({R"({"id": "a", "v": 1})", R"({"id": "b", "v": 2})"}));
  }
  Write("t.csv", "id,v\na,1\nb,2\ntotal,7\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
}

TEST_F(LayoutTest, TheHeadingThatSpoilsACurveIsNamed) {
  Write("t.csv", "---,1,2,3o,4\nA,5,6,7,8\n");
  EXPECT_TRUE(
      Compile({"t.csv"}).Warns({"t.csv:1:4: warning: \"3o\"", "[curve]"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.header_row = 1,
                                     .dialect = compiler::Dialect::kPlain}})
          .IsSilent());
}

TEST_F(LayoutTest, ColumnsWithoutHeadingsAreOneCause) {
  Write("t.csv", "id,v,,\n1,2,3,4\n");
  EXPECT_TRUE(
      Compile({"t.csv"}).Warns({"(also at t.csv:2:4) [unnamed-column]"}));
}

}  // namespace
}  // namespace bijou::test
