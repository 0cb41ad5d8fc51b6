#include "tests/support/fixture.h"
#include "tests/support/sample_rows.h"

namespace bijou::test {
namespace {

using HeaderRowTest = InEmptyFolder;

TEST_F(HeaderRowTest, ATitleIsSkippedWithAWarning) {
  Write("t.csv",
        "Price list;;;\n;;;\nid;name;price;rare\n1;Épée;1.250,5;true\n"
        "2;Bow;;false\n");
  const Outcome guessed = Compile({"t.csv"});
  EXPECT_TRUE(guessed.Gives(SwordAndBow()));
  EXPECT_TRUE(guessed.Warns({"t.csv:3: warning", "--header-row"}));
  const Outcome told = Compile({"t.csv"}, {.source = {.header_row = 3}});
  EXPECT_TRUE(told.Gives(SwordAndBow()));
  EXPECT_TRUE(told.IsSilent());
}

TEST_F(HeaderRowTest, NoRowIsTakenForTheHeaderInSilence) {
  Write("t.csv", "1,Sword\n2,Bow\n");
  const Outcome guessed = Compile({"t.csv"});
  EXPECT_TRUE(guessed.Gives({R"({"_1": 2, "Sword": "Bow"})"}));
  EXPECT_TRUE(guessed.Warns({"t.csv:1:1: warning", "--header-row 1"}));
  const Outcome told = Compile({"t.csv"}, {.source = {.header_row = 1}});
  EXPECT_TRUE(told.Gives({R"({"_1": 2, "Sword": "Bow"})"}));
  EXPECT_TRUE(told.IsSilent());
}

TEST_F(HeaderRowTest, AYearMayNameAColumn) {
  Write("t.csv", "id,2024\n1,5\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Gives({R"({"id": 1, "_2024": 5})"}));
  EXPECT_TRUE(table.IsSilent());
}

TEST_F(HeaderRowTest, ACommentIsSkippedWithAWarning) {
  Write("t.csv", "# Items, second draft\nk,v\na,b\n");
  const Outcome table = Compile({"t.csv"});
  EXPECT_TRUE(table.Gives({R"({"k": "a", "v": "b"})"}));
  EXPECT_TRUE(table.Warns({"t.csv:2: warning", "--header-row"}));
}

TEST_F(HeaderRowTest, AHeaderMayLookLikeAComment) {
  Write("t.csv", "# k,v\na,1\nb,2\n");
  EXPECT_TRUE(Compile({"t.csv"}).Gives(
      {R"({"__k": "a", "v": 1})", R"({"__k": "b", "v": 2})"}));
}

}  // namespace
}  // namespace bijou::test
