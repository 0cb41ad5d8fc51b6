// What rows can hold, with a schema and without one.

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using RowTest = InEmptyFolder;

TEST_F(RowTest, UnrealsCellsAreNested) {
  const Outcome table = Compile({RepositoryFile("tests/data/unreal.csv")});
  EXPECT_TRUE(table.Gives(
      {R"({"RowName": "1", "Name": "a \"b\"", "At": {"X": 1.5, "Y": 2}, )"
       R"("Tags": ["x,y", "z"], "Label": {"source": "Hi", "namespace": "N", )"
       R"("key": "k", "table": null}, "Icon": "Texture2D'/Game/A.A'", )"
       R"("Note": "(unused) old"})",
       R"({"RowName": "Two", "Name": "", "At": {"X": null, "Y": 3}, )"
       R"("Tags": [], "Label": {"source": null, "namespace": null, )"
       R"("key": "k", "table": "T"}, "Icon": "None", "Note": ""})"}));
  EXPECT_TRUE(table.IsSilent());
}

TEST_F(RowTest, UnrealsCsvAndJsonGiveOneTable) {
  Write("t.csv", R"csv(---,At,Tags,Label
1,"(X=1.5,Y=2)","(a,b)","NSLOCTEXT(""N"", ""k"", ""Hi"")"
)csv");
  Write("t.json", R"json([{"Name": "1", "At": {"X": 1.5, "Y": 2},
      "Tags": ["a", "b"], "Label": "NSLOCTEXT(\"N\", \"k\", \"Hi\")"}])json");
  EXPECT_EQ(Compile({"t.csv"}).asset(), Compile({"t.json"}).asset());
}

TEST_F(RowTest, ABrokenCellAmongNestedOnesIsPointedOut) {
  Write("t.csv", "k,v\na,(X=1)\nb,(X=2\nc,(X=3)\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:3:2: warning"}));
  Write("t.fbs", "table V { x: int; } table T { v: V; } root_type T;");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .IsBadData({"t.csv:3:2: error", "closing bracket"}));
}

TEST_F(RowTest, CurvesKeepTheirPoints) {
  Write("t.csv", "---,1,5,5,14.9\nA,0,,2,3\nB,7\n");
  Write("t.json", R"([{"Name": "C", "9": 1, "0.5": 2}])");
  EXPECT_TRUE(Compile({"t.csv", "t.json"})
                  .Gives({R"({"Name": "A", "X": [1, 5, 14.9], "Y": [0, 2, 3]})",
                          R"({"Name": "B", "X": [1], "Y": [7]})",
                          R"({"Name": "C", "X": [0.5, 9], "Y": [2, 1]})"}));
  Write("t.csv", "---,1,5\nA,0,x\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:2:3: error"}));
}

constexpr char kNestedSchema[] = R"(
    enum E : ubyte { A, B }
    struct V { x: short; e: [E:2]; }
    table K { id: int (key); w: float = 2; }
    table T { v: V; ks: [K]; ns: [ubyte]; text: string; }
    root_type T;)";

TEST_F(RowTest, ASchemaShapesNestedCells) {
  Write("t.fbs", kNestedSchema);
  Write("t.csv",
        "k,v,ks,ns,text\n"
        "a,\"(X_3_0123456789ABCDEF0123456789ABCDEF=-1,E=(B,EType::A),Z=1)\","
        R"csv("((Id=5),(-2,0.5))","1, 2","NSLOCTEXT(""n"", ""k"", ""s"")")csv"
        "\nb,,,[3],(a=1)\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  EXPECT_TRUE(table.Gives(
      {R"({"v": {"x": -1, "e": ["B", "A"]}, )"
       R"("ks": [{"id": -2, "w": 0.5}, {"id": 5, "w": 2}], )"
       R"("ns": [1, 2], "text": "s"})",
       R"json({"v": null, "ks": [], "ns": [3], "text": "(a=1)"})json"}));
  EXPECT_TRUE(table.Warns({R"(t.csv:2:2: warning: "Z")"}));
}

TEST_F(RowTest, NestedCellsThatDoNotFitAreAllReported) {
  Write("t.fbs", kNestedSchema);
  Write("t.csv", R"csv(k,v,ks,ns
a,(e=(A)),"((id=1,id=2))","(1,,2)"
b,(x=99999),7,(256)
)csv");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.schema = "t.fbs"})
          .IsBadData({"t.csv:2:2: error", "2 values", "t.csv:2:3: error",
                      "two values for id", "t.csv:2:4: error",
                      R"(t.csv:3:2: error: x in the column "v")",
                      "t.csv:3:3: error", "t.csv:3:4: error"}));
}

TEST_F(RowTest, PlainCellsThatDoNotFitAreAllReported) {
  Write("t.csv",
        "name,rarity,damage,stackable,colour\n"
        "a,Epic,40000,maybe,red\nb,Rare,1.5,true,red\n");
  const Outcome table =
      Compile({"t.csv"}, {.schema = RepositoryFile("assets/game/item.fbs")});
  EXPECT_TRUE(table.IsBadData(
      {"t.csv:2:2: error", "one of Common, Rare, Legendary", "t.csv:2:3: error",
       "-32768 to 32767", "t.csv:2:4: error", "t.csv:3:3: error"}));
  EXPECT_TRUE(Has(table.warnings(),
                  {"t.csv:1:5: warning", "no column fills the field weight"}));
}

TEST_F(RowTest, ABadSchemaIsReportedAtItsLine) {
  Write("t.csv", "x\n1\n");
  Write("t.fbs", "table T {\n  x: int\n}\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  ASSERT_TRUE(table.IsBadData({"t.fbs:3:"}));
  // Which column it is depends on the version of FlatBuffers.
  std::string errors = table.errors();
  std::erase_if(errors, [](char c) { return c >= '0' && c <= '9'; });
  EXPECT_TRUE(errors.starts_with("t.fbs::: error")) << table.errors();
}

TEST_F(RowTest, AUnionIsRefused) {
  Write("t.csv", "k,v\na,1\n");
  Write("t.fbs", "table A {} union U { A } table T { u: U; } root_type T;");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).IsBadData({"union"}));
}

TEST_F(RowTest, ADefaultMayTakeAll64Bits) {
  Write("t.fbs", R"(
      enum E: ulong { A = 1, B = 18446744073709551615 }
      table T { k: int; v: ulong = 18446744073709551615; e: E = B; }
      root_type T;)");
  Write("t.csv", "k,v,e\n1,,\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .Gives({R"({"k": 1, "v": 18446744073709551615, "e": "B"})"}));
}

TEST_F(RowTest, WhatGeneratedCodeReliesOnHoldsOrIsRefused) {
  Write("t.csv", "k,v\n1,\"((3),(1),(2))\"\n");
  Write("t.fbs",
        "struct TAsset { x: int (key); } table T { k: int; v: [TAsset]; } "
        "root_type T;");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .Gives({R"({"k": 1, "v": [{"x": 1}, {"x": 2}, {"x": 3}]})"}));
  for (const std::string& attribute :
       Texts{"nested_flatbuffer: \"T\"", "flexbuffer", "force_align: 16"}) {
    Write("t.fbs", "table T { k: int; v: [ubyte] (" + attribute + "); }");
    EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                    .IsBadData({attribute.substr(0, attribute.find(':'))}));
  }
}

}  // namespace
}  // namespace bijou::test
