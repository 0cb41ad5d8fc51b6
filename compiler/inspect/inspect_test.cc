// Keys that are written as an enum's names, and changes of type.

#include <string>

#include "compiler/base/text.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Cat;

class InspectTest : public InEmptyFolder {
 protected:
  static AssetFile TableOf(const std::string& rows, const std::string& schema,
                           CompileOptions options = {}) {
    Write("t.csv", rows);
    Write("t.fbs", schema);
    options.schema = "t.fbs";
    options.row_type = "T";
    return Compile({"t.csv"}, options).asset();
  }

  // From "field" on, between two tables without rows. Single quotes stand for
  // double ones.
  static Texts ChangesOfType(const std::string& before,
                             const std::string& after) {
    Texts changes = TableOf("k\n", before).ChangesTo(TableOf("k\n", after));
    for (std::string& change : changes) {
      change = Replaced(
          Replaced(change, R"({"change": "schema", "field": )", ""), "\"", "'");
      change.pop_back();
    }
    return changes;
  }
};

constexpr char kElement[] = "enum Element : byte { Void = -1, Fire, Ice }";

TEST_F(InspectTest, AnEnumKeyIsFoundByItsName) {
  const std::string rows = "e,other\nFire,Ice\nVoid,Fire\n";
  const std::string fire = R"({"e": "Fire", "other": "Ice"})";
  const std::string none = R"({"e": "Void", "other": "Fire"})";
  for (const char* type : {"table T { e: Element (key); other: Element; }",
                           "table T { e: Element; other: Element; }",
                           "struct T { e: Element; other: Element; }"}) {
    EXPECT_EQ(TableOf(rows, Cat(kElement, type))
                  .Answers({"Fire", "0", "void", "Ice", "Mud"}),
              Texts({fire, fire, none, "null", "null"}))
        << type;
  }
  const std::string marked =
      Cat(kElement, "table T { e: Element (key); other: Element; }");
  EXPECT_EQ(TableOf(rows, marked, {.key = "other"}).Answers({"Fire"}),
            Texts{none});
}

TEST_F(InspectTest, SoIsAPartOfACompositeKey) {
  const AssetFile table =
      TableOf("n,e\n7,Ice\n", Cat(kElement, "table T { n: int; e: Element; }"),
              {.key = "n,e"});
  const std::string row = R"({"n": 7, "e": "Ice"})";
  EXPECT_EQ(table.Answers({"7\tIce", "7\t1", "7\tFire", "Ice\tIce", "7"}),
            Texts({row, row, "null", "null", "null"}));
}

TEST_F(InspectTest, SoIsAReference) {
  Write("elements.bijou",
        TableOf("e\nIce\n", Cat(kElement, "table T { e: Element; }")).bytes());
  const std::string schema =
      R"(attribute "bijou_references"; table T { k: string; e: string (bijou_references: "e"); })";
  const CompileOptions options = {.schema = "t.fbs",
                                  .references = {"e=elements.bijou"}};
  EXPECT_TRUE(TableOf("k,e\na,Ice\n", schema, options).IsSound());
  Write("t.csv", "k,e\na,Fire\n");
  EXPECT_TRUE(Compile({"t.csv"}, options).IsBadData({R"(no key "Fire")"}));
}

TEST_F(InspectTest, DiffNamesAFieldWhoseValuesStay) {
  EXPECT_EQ(
      TableOf("k,v\na,1\n", "table T { k: string; v: int; }")
          .ChangesTo(TableOf("k,v\na,1\n", "table T { k: string; v: float; }")),
      Texts{
          R"({"change": "schema", "field": "v", "what": "type", "old": "int", "new": "float"})"});
}

TEST_F(InspectTest, DiffPairsFieldsByNameAndThenByPosition) {
  const std::string old = "table T { k: string; a: int; b: int; }";
  EXPECT_EQ(ChangesOfType(old, old), Texts{});
  EXPECT_EQ(
      ChangesOfType(old, "table T { k: string; a: int; b: int; c: [bool]; }"),
      Texts{"'c', 'what': 'added', 'new': '[bool]'"});
  EXPECT_EQ(ChangesOfType(old, "table T { k: string; a: int; c: int; }"),
            Texts{"'c', 'what': 'renamed', 'old': 'b', 'new': 'c'"});
  EXPECT_EQ(ChangesOfType(old, "table T { k: string; b: int; }"),
            Texts({"'b', 'what': 'moved', 'old': '2', 'new': '1'",
                   "'a', 'what': 'removed', 'old': 'int'"}));
  EXPECT_EQ(
      ChangesOfType(
          old,
          "table T { k: string (required); a: int = 5; b: int (deprecated); }"),
      Texts({"'k', 'what': 'required', 'old': 'false', 'new': 'true'",
             "'a', 'what': 'default', 'old': '0', 'new': '5'",
             "'b', 'what': 'deprecated', 'old': 'false', 'new': 'true'"}));
}

TEST_F(InspectTest, DiffLooksIntoEnumsAndNestedTypes) {
  const std::string row =
      "table N { e: E; next: N; p: P; } table T { k: string; n: [N]; }";
  EXPECT_EQ(
      ChangesOfType("enum E : byte { A, B, C } struct P { x: int; }" + row,
                    "enum E : byte { A, C, D } struct P { x: long; }" + row),
      Texts({"'n.e', 'what': 'enum_value', 'old': 'C = 2', 'new': 'C = 1'",
             "'n.e', 'what': 'enum_value', 'new': 'D = 2'",
             "'n.e', 'what': 'enum_value', 'old': 'B = 1'",
             "'n.p.x', 'what': 'type', 'old': 'int', 'new': 'long'",
             "'n.p', 'what': 'alignment', 'old': '4', 'new': '8'"}));
}

TEST_F(InspectTest, DiffNamesTheKeyWhoseTypeChanged) {
  EXPECT_EQ(ChangesOfType("table T { k: int; }", "table T { k: uint; }"),
            Texts({"'k', 'what': 'type', 'old': 'int', 'new': 'uint'",
                   "'k', 'what': 'key_type', 'old': 'i64', 'new': 'u64'"}));
}

}  // namespace
}  // namespace bijou::test
