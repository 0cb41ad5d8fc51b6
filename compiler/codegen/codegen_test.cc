// The generated text. tests/cli/generated_code_test.sh gives it to compilers.

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using CodegenTest = InEmptyFolder;

TEST_F(CodegenTest, TheHeadersDeclareTheAssetUnderItsName) {
  Write("k.txt", "a\nb\n");
  ASSERT_TRUE(Compile({"k.txt"}, {},
                      {.header = "words.h",
                       .c_header = "words_c.h",
                       .data = "words.c",
                       .cpp_namespace = "game::data"})
                  .Succeeds());
  EXPECT_TRUE(
      Has(Read("words.h"), {"namespace game::data {", "kViewLayout == ",
                            "::bijou::BasicIndex<::bijou::Pilot8> kWords("}));
  EXPECT_TRUE(
      Has(Read("words_c.h"), {"game_data_words_open(bijou_index* view)"}));
}

TEST_F(CodegenTest, ATablesHeaderIncludesItsAccessors) {
  Write("t.csv", "k,v\na,1\n");
  ASSERT_TRUE(
      Compile({"t.csv"}, {}, {.header = "t.h", .write_schema = "rows.fbs"})
          .Succeeds());
  EXPECT_TRUE(Has(Read("t.h"), {R"(#include "rows_generated.h")"}));
  EXPECT_TRUE(Has(Read("rows.fbs"), {"table TRow"}));
  ASSERT_TRUE(
      Compile({"t.csv"}, {}, {.header = "t.h", .row_header = "my/row.h"})
          .Succeeds());
  EXPECT_TRUE(Has(Read("t.h"), {R"(#include "my/row.h")"}));
}

TEST_F(CodegenTest, AssemblyIncludesACopyOfTheAsset) {
  Write("k.txt", "a\n");
  const Outcome index = Compile(
      {"k.txt"}, {},
      {.header = "k.h", .data = "k.S", .section = ".assets", .align = 64});
  EXPECT_TRUE(Has(Read("k.S"), {R"(.section ".assets")", ".balign 64",
                                R"(.incbin "k.S.bin")"}));
  EXPECT_EQ(AssetFile(Read("k.S.bin")), index.asset());
}

TEST_F(CodegenTest, EachKeyGetsAConstant) {
  Write("k.txt", "iron_sword\nbow\n");
  ASSERT_TRUE(
      Compile({"k.txt"}, {}, {.output = "items.bijou", .keys_header = "keys.h"})
          .Succeeds());
  EXPECT_TRUE(Has(Read("keys.h"),
                  {"namespace items_keys {", R"(kIronSword({"iron_sword", 10})",
                   R"(kBow({"bow", 3})"}));
}

TEST_F(CodegenTest, ADepfileNamesIncludedFilesAndEscapesTheirPaths) {
  Write("my $data#/kind.fbs", "enum Kind : byte { A }");
  Write("t.fbs", R"(include "kind.fbs"; table T { k: string; kind: Kind; })");
  Write("t.csv", "k,kind\nx,A\n");
  ASSERT_TRUE(Compile({"t.csv"},
                      {.schema = "t.fbs", .include_folders = {"my $data#"}},
                      {.output = "t.bijou", .depfile = "t.d"})
                  .Succeeds());
  EXPECT_EQ(Read("t.d"), R"(t.bijou: \
  my\ $$data\#/kind.fbs \
  t.csv \
  t.fbs
my\ $$data\#/kind.fbs:
t.csv:
t.fbs:
)");
}

TEST_F(CodegenTest, ADepfileWarnsOfAPathThatAToolCannotRead) {
  Write("a;b.txt", "a\n");
  const Texts phrases = {"a;b.txt: ", "Ninja", R"(";")", "[depfile]"};
  EXPECT_TRUE(Compile({"a;b.txt"}, {.strict = true}, {.depfile = "t.d"})
                  .IsBadData(phrases));
  EXPECT_FALSE(Exists("t.d"));
  EXPECT_TRUE(Compile({"a;b.txt"}, {}, {.depfile = "t.d"}).Warns(phrases));
  EXPECT_TRUE(Has(Read("t.d"), {"a?b.txt"}));
}

TEST_F(CodegenTest, ADepfileWarnsOfBracketsThatMatchAnotherFile) {
  Write("a[12].txt", "a\n");
  EXPECT_TRUE(Compile({"a[12].txt"}, {}, {.depfile = "t.d"}).IsSilent());
  Write("a2.txt", "a\n");
  EXPECT_TRUE(Compile({"a[12].txt"}, {}, {.depfile = "t.d"})
                  .Warns({"Make may watch another file"}));
}

}  // namespace
}  // namespace bijou::test
