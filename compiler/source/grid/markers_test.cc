// Sheets whose first column has markers such as ##var.

#include <string>

#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using MarkerTest = InEmptyFolder;

TEST_F(MarkerTest, MarkersGiveNamesTypesAndMembers) {
  for (const std::string& path : WriteBothWays(
           {{"##var", "id", "name", "", "pos", "", "drops", "", "#why", "rate"},
            {"##type", "short", "string", "", "vec2", "", "list,int", "", "",
             "float?"},
            {"##var", "", "", "", "x", "y", "", "", "", ""},
            {"##group", "c,s"},
            {"", "1", "007", "note", "1.5", "2", "101", "102", "because",
             "null"},
            {"##", "2", "Cut ogre"},
            {"", "", "", "only a note", "", "", "", "", "", ""},
            {"", "3", "12", "", "4", "5.5", "", "201", "", "1"}})) {
    const Outcome table = Compile({path});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(table.Gives(
        {R"({"id": 1, "name": "007", "pos": {"x": 1.5, "y": 2}, "drops": [101, 102], "rate": null})",
         R"({"id": 3, "name": "12", "pos": {"x": 4, "y": 5.5}, "drops": [201], "rate": 1})"}));
    const std::string schema = table.asset().Schema();
    EXPECT_TRUE(
        Has(schema, {"id: short", "drops: [int]", "rate: float = null"}));
    Write("t.fbs", schema);
    EXPECT_EQ(Compile({path}, {.schema = "t.fbs"}).asset(), table.asset());
  }
}

TEST_F(MarkerTest, TheNamesAreInTheFirstMarkedRowOrTheFirstVar) {
  for (const char* head :
       {"##,id,v\n##,Number,Value\n", "##,Number,Value\n##var,id,v\n",
        "##comment,a,b\n##type,int,int\n##VAR ,id,v\n"}) {
    Write("t.csv", std::string(head) + ",1,2\n");
    EXPECT_TRUE(Compile({"t.csv"}).Gives({R"({"id": 1, "v": 2})"})) << head;
    EXPECT_TRUE(Compile({"t.csv"}, {.source = {.comment = "#"}}).IsSilent())
        << head;
  }
  Write("t.csv", "## Monsters, second draft\nid,v,w\n1,2,3\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"title"}));
}

TEST_F(MarkerTest, ListsAndMapsMayBeInOneCellOrInMany) {
  for (const std::string& path : WriteBothWays(
           {{"##", "id", "a", "b#sep=;", "c", "m", "n", "", "loot", "", "", "",
             "[w", "", "w]", ""},
            {"##type", "int#ref=item.T", "(list#sep=|),string", "array,float",
             "set,int", "(map#sep=:;),int,string", "map,string,long", "",
             "list,Loot", "", "", "", "list,byte", "", "", ""},
            {"##+", "", "", "", "", "", "hp", "mp", "id", "n", "id", "n", "",
             "", "", ""},
            {"", "1", "x, y|z", "1;2.5", "3,4", "9:a;2:b", "", "5", "6", "7",
             "8", "9", "1", "", "3", "note"},
            {"", "2", "", "", "", "", "", "", "", "", "", "", "", "", "",
             ""}})) {
    EXPECT_TRUE(Compile({path}).Gives(
        {R"({"id": 1, "a": ["x, y", "z"], "b": [1, 2.5], "c": [3, 4], )"
         R"("m": [{"key": 2, "value": "b"}, {"key": 9, "value": "a"}], )"
         R"("n": [{"key": "mp", "value": 5}], )"
         R"("loot": [{"id": 6, "n": 7}, {"id": 8, "n": 9}], "w": [1, 3]})",
         R"({"id": 2, "a": [], "b": [], "c": [], "m": [], "n": [], "loot": [], "w": []})"}));
  }
}

TEST_F(MarkerTest, TheFirstMarkerMayTurnTheSheet) {
  for (const std::string& path :
       WriteBothWays({{"##column#var", "##type", "##", ""},
                      {"id", "int", "The key", "1"},
                      {"v", "string", "", "2"}})) {
    EXPECT_TRUE(Compile({path}).Gives({R"({"id": 1, "v": "2"})"}));
  }
}

TEST_F(MarkerTest, ACellThatDoesNotFitItsTypeIsAnError) {
  Write("t.csv", "##var,id,v,l,\n##type,int,byte,\"list,int\",\n,1,256,2,x\n");
  EXPECT_TRUE(
      Compile({"t.csv"}).IsBadData({"t.csv:3:3: error", "t.csv:3:5: error"}));
}

TEST_F(MarkerTest, WhatIsNotReadIsAnErrorThatSaysSo) {
  for (const char* text :
       {"##var,id,*items\n,1,2\n,,3\n", "##var,id,v#default=1\n,1,\n",
        "##var,id,v@en\n,1,a\n", "##var,id,v,\n##var,,$type,r\n,1,Circle,2\n",
        "##var,id,v\ntest,1,2\n",
        "##var,id,v\n##type,int,\"list,list,int\"\n,1,2\n",
        "##var,id,v\n##type,int,int[]\n,1,2\n",
        "##var,id,v\n,1,2\n##type,int,int\n", "##,title_rows=4\n,id\n,1\n"}) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"does not read this part"}))
        << text;
  }
  Write("t.csv", "##var,id,*items\n,1,2\n,,3\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.ignored_columns = {"items"}}})
                  .Gives({R"({"id": 1})"}));
  Write("t.csv", "##id,v\n1,2\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.dialect = compiler::Dialect::kPlain}})
          .Gives({R"({"__id": 1, "v": 2})"}));
}

TEST_F(MarkerTest, WhatTheTypesLeaveOpenGetsAWarning) {
  const std::pair<const char*, const char*> cases[] = {
      {"##var,id,drops,\n,1,2,3\n", "[unnamed-column]"},
      {"##var,id,v\n##type,int,\"(list#sep=|),Pair\"\n,1,2|3\n",
       "[marked-type]"},
      {"##var,id,v#sep=:-\n,1,2:3-4:5\n", "[marked-type]"},
      {"##var,id,v\n##type,int,\"list,string\"\n,1,\"a,b\"\n",
       "[list-separator]"}};
  for (const auto& [text, name] : cases) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).Warns({name})) << text;
  }
}

TEST_F(MarkerTest, ANamedTypeWithoutMembersLosesNothingInSilence) {
  Write("t.csv",
        "##var,id,pos,,at,kind,\n##type,int,vec2,,vec2,Kind,\n,1,1.5,2,\"3,4\","
        "Big,why\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Gives(
      {R"({"id": 1, "pos": [1.5, 2], "at": "3,4", "kind": "Big"})"}));
  EXPECT_TRUE(table.Warns({"t.csv:1:3: warning", "t.csv:3:7: warning"}));
}

TEST_F(MarkerTest, AMergedHeadingEndsItsList) {
  const std::string rows = RowsOf({{"##var", "id", "tags", "", ""},
                                   {"##type", "int", "list,string"},
                                   {"", "1", "a", "b", "a note"}});
  WriteWorkbook("t.xlsx", {{"S", rows, {"C1:D1"}}});
  const Outcome table = Compile({"t.xlsx"});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_TRUE(table.Gives({R"({"id": 1, "tags": ["a", "b"]})"}));
  WriteWorkbook("t.xlsx", {{"S", rows}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Warns({"S!E3", "[unnamed-column]"}));
}

TEST_F(MarkerTest, AValueUnderTheMergedHeadingOfAPlainTypeIsNamed) {
  WriteWorkbook("t.xlsx", {{"S",
                            RowsOf({{"##var", "id", "name", ""},
                                    {"##type", "int", "text"},
                                    {"", "1", "/apple", "Apple"}}),
                            {"C1:D1"}}});
  const Outcome table = Compile({"t.xlsx"});
  EXPECT_TRUE(table.Gives({R"({"id": 1, "name": "/apple"})"}));
  EXPECT_TRUE(table.Warns({"S!D3", "[unnamed-column]"}));
}

TEST_F(MarkerTest, NullAndTwoQuotesAreWordsOfTheConvention) {
  for (const std::string& path :
       WriteBothWays({{"##var", "id", "n", "s", "l", "m"},
                      {"##type", "int", "", "string", "(list#sep=|),string",
                       "map,int,string"},
                      {"", "1", "null", R"("")", R"(a|""|b)", R"(7:"")"},
                      {"", "2", "5", "null", R"("")", ""}})) {
    const Outcome table = Compile({path});
    EXPECT_TRUE(table.IsSilent());
    EXPECT_TRUE(
        table.Gives({R"({"id": 1, "n": null, "s": "", "l": ["a", "", "b"], )"
                     R"("m": [{"key": 7, "value": ""}]})",
                     R"({"id": 2, "n": 5, "s": "null", "l": [""], "m": []})"}));
  }
}

}  // namespace
}  // namespace bijou::test
