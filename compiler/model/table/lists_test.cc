// Lists and bytes that are written into one cell.

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using ListTest = InEmptyFolder;

TEST_F(ListTest, ASeparatorSplitsDeclaredLists) {
  Write("t.fbs", R"(struct P { x: int; y: int; }
      table R { tags: [string]; path: [P]; at: P; note: string; } root_type R;)");
  Write("t.csv",
        "id,tags,path,at,note\n"
        "a,\"small | wet, cold|\",\"(1,2)|3,4\",5|6,a|b\n"
        "b,\"one, only\",,\"7,8\",\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.list_separator = "|", .schema = "t.fbs"})
          .Gives(
              {R"({"tags": ["small", "wet, cold"], "path": [{"x": 1, "y": 2}, )"
               R"({"x": 3, "y": 4}], "at": {"x": 5, "y": 6}, "note": "a|b"})",
               R"({"tags": ["one, only"], "path": [], "at": {"x": 7, "y": 8}, )"
               R"("note": ""})"}));
  Write("t.csv", "id,tags\na,small|wet\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .Warns({"t.csv:2:2: warning", "--list-separator"}));
}

TEST_F(ListTest, ASeparatorMakesListsOfTheColumnsThatHaveIt) {
  Write("t.csv", "id,drops,hp\na,\"101,102\",1\nb,7,2\nc,,3\n");
  const Outcome table = Compile({"t.csv"}, {.list_separator = ","});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_TRUE(table.Gives({R"({"id": "a", "drops": [101, 102], "hp": 1})",
                           R"({"id": "b", "drops": [7], "hp": 2})",
                           R"({"id": "c", "drops": [], "hp": 3})"}));
}

TEST_F(ListTest, ACommaThatMayMarkThousandsIsNamed) {
  Write("t.fbs", "table R { costs: [int]; }");
  Write("t.csv", "id,costs\na,\"1,000\"\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  EXPECT_TRUE(table.Gives({R"({"costs": [1, 0]})"}));
  EXPECT_TRUE(table.Warns({"t.csv:2:2: warning", "[decimal-mark]"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.list_separator = ",", .schema = "t.fbs"})
                  .IsSilent());
  Write("t.csv", "id,costs\na,\"1,0,100\"\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).IsSilent());
}

TEST_F(ListTest, AStaticArrayFillsItsField) {
  Write("t.fbs", R"(struct F { a: [int:3]; } table Stats { Dmg: [int]; f: F; }
                    table R { S: Stats; } root_type R;)");
  Write("t.csv", "---,S\nA,\"(Dmg[2]=2,Dmg[0]=1,f=(a[1]=5))\"\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_TRUE(
      table.Gives({R"({"S": {"Dmg": [1, 0, 2], "f": {"a": [0, 5, 0]}}})"}));
  Write("t.csv", "---,S\nA,(f=(a[3]=5))\nB,\"(Dmg[0]=1,Dmg[0]=2)\"\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .IsBadData({"room for 3 values", "two values for Dmg"}));
}

constexpr char kHexSchema[] = R"(attribute "bijou_hex";
  struct Uuid { bytes: [ubyte:16]; }
  struct Mac { bytes: [ubyte:2] (bijou_hex); }
  table R { id: uint (key, bijou_hex); mask: uint (bijou_hex);
            data: [ubyte] (bijou_hex); ids: [ushort] (bijou_hex);
            uuid: Uuid (bijou_hex); mac: Mac; }
  root_type R;)";

TEST_F(ListTest, HexFieldsAreReadInBase16) {
  Write("t.fbs", kHexSchema);
  Write("t.csv",
        "id,mask,data,ids,uuid,mac\n"
        "100,10,DEad "
        "0x01,\"10,ff\",{00010203-0405-0607-0809-0a0b0c0d0eFF},0a:10\n");
  const Outcome table = Compile({"t.csv"}, {.schema = "t.fbs"});
  EXPECT_TRUE(table.IsSilent());
  EXPECT_EQ(
      table.asset().Answers({"0x100"})[0],
      R"({"id": 256, "mask": 16, "data": [222, 173, 1], "ids": [16, 255], )"
      R"("uuid": {"bytes": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, )"
      R"(14, 255]}, "mac": {"bytes": [10, 16]}})");
  Write("printed.fbs", table.asset().Schema());
  EXPECT_EQ(Compile({"t.csv"}, {.schema = "printed.fbs"}).asset(),
            table.asset());
}

TEST_F(ListTest, WhatIsNotHexIsAnErrorAtItsCell) {
  Write("t.fbs", kHexSchema);
  Write("t.csv", "id,mask,data,uuid\n1,1g,abc,0001\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .IsBadData({"t.csv:2:2: error", "base 16", "t.csv:2:3: error",
                              "t.csv:2:4: error", "16 bytes"}));
  Write("t.fbs", R"(attribute "bijou_hex"; table R { f: float (bijou_hex); })");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"}).IsBadData({"bijou_hex"}));
}

TEST_F(ListTest, HexAlsoFillsStringsAndStructsOfIntegers) {
  Write("t.fbs", R"(attribute "bijou_hex";
      struct Guid { a: uint; b: ushort; c: ushort; d: [ubyte:8]; }
      table R { id: int (bijou_hex); g: Guid (bijou_hex); s: string (bijou_hex); }
      root_type R;)");
  Write("t.csv", "id,g,s\n10,00000100-0002-0300-0001-020304050607,4869\n");
  const Outcome table = Compile(
      {"t.csv"},
      {.key_type = compiler::KeyFormat{reflection::ULong}, .schema = "t.fbs"});
  EXPECT_TRUE(table.Gives({R"({"id": 16, "g": {"a": 256, "b": 2, "c": 768, )"
                           R"("d": [0, 1, 2, 3, 4, 5, 6, 7]}, "s": "Hi"})"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.key = "s", .schema = "t.fbs"})
                  .IsBadData({"only if it is an integer"}));
}

}  // namespace
}  // namespace bijou::test
