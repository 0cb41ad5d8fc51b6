// How sources become one table: their kinds, keys, duplicates and overlays.

#include <string>

#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using SourcesTest = InEmptyFolder;
using compiler::DuplicatePolicy;
using compiler::KeyFormat;

TEST_F(SourcesTest, TheKindFollowsFromTheSource) {
  Write("k.txt", "a\n");
  Write("t.csv", "k,v\na,1\n");
  Write("texts.csv", "key,en,de\na,b,c\n");
  Write("de.po", "msgid \"a\"\nmsgstr \"b\"\n");
  Write("folder/file", "a");
  EXPECT_EQ(Compile({"k.txt"}).asset().Property("kind"), "index");
  EXPECT_EQ(Compile({"t.csv"}).asset().Property("kind"), "table");
  EXPECT_EQ(Compile({"texts.csv"}).asset().Property("kind"), "strings");
  EXPECT_EQ(Compile({"de.po"}).asset().Property("kind"), "strings");
  EXPECT_EQ(Compile({"folder"}).asset().Property("kind"), "pack");
}

TEST_F(SourcesTest, AnExtensionMayBeInCapitals) {
  Write("T.TSV", "k\na\nb, c\nd\ne\n");
  EXPECT_TRUE(Compile({"T.TSV"}).Gives(
      {R"({"k": "a"})", R"({"k": "b, c"})", R"({"k": "d"})", R"({"k": "e"})"}));
}

TEST_F(SourcesTest, MayBeEmpty) {
  Write("header.csv", "k,v\n");
  Write("nothing.csv", "");
  Write("nothing.txt", "");
  for (const char* path : {"header.csv", "nothing.csv", "nothing.txt"}) {
    const AssetFile asset = Compile({path}).asset();
    EXPECT_TRUE(asset.IsSound()) << path;
    EXPECT_EQ(asset.Answers({"", "0"}), Texts({"null", "null"})) << path;
  }
}

TEST_F(SourcesTest, SeveralMakeOneTable) {
  Write("a.csv", "k,v\na,1\n");
  Write("b.csv", "k,v\nb,2.5\n");
  EXPECT_EQ(Compile({"a.csv", "b.csv"}).asset().Answers({"a", "b"}),
            Texts({R"({"k": "a", "v": 1})", R"({"k": "b", "v": 2.5})"}));
}

TEST_F(SourcesTest, AColumnThatTheFirstLacksGetsAWarning) {
  Write("a.csv", "key,v\na,1\n");
  Write("c.json", R"([{"w": 3, "key": "c", "V": 4}])");
  const Outcome table = Compile({"a.csv", "c.json"});
  EXPECT_TRUE(
      table.Warns({R"(c.json:1:8: warning: the column "w" is not in a.csv)"}));
  EXPECT_EQ(table.asset().Answers({"a", "c"}),
            Texts({R"({"key": "a", "v": 1, "w": null})",
                   R"({"key": "c", "v": 4, "w": 3})"}));
}

TEST_F(SourcesTest, TheKeysColumnAndTypeMayBeChosen) {
  Write("t.csv", "id,v\n100,1\n0,2\n");
  const KeyFormat hex = {reflection::ULong, compiler::Radix::kHex};
  EXPECT_EQ(
      Compile({"t.csv"}, {.key_type = hex}).asset().Answers({"100", "0x100"}),
      Texts(2, R"({"id": 256, "v": 1})"));
  EXPECT_EQ(Compile({"t.csv"}, {.key_type = KeyFormat{reflection::String}})
                .asset()
                .Answers({"0100"}),
            Texts{"null"});
  EXPECT_EQ(Compile({"t.csv"}, {.key = "v"}).asset().Answers({"2"}),
            Texts{R"({"id": 0, "v": 2})"});
}

TEST_F(SourcesTest, UnrealsRowNamesIgnoreCase) {
  Write("t.csv", "---,Name\n1,x\nSword,y\n");
  EXPECT_EQ(Compile({"t.csv"}).asset().Answers({"sWORD"}),
            Texts{R"({"RowName": "Sword", "Name": "y"})"});
  EXPECT_EQ(
      Compile({"t.csv"}, {.ignore_case = false}).asset().Answers({"sword"}),
      Texts{"null"});
}

TEST_F(SourcesTest, DuplicateRowsFollowThePolicy) {
  Write("t.csv", "k,v\na,1\nb,5\na,2\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:4:1: error", "t.csv:2:1"}));
  const auto rows_under = [](DuplicatePolicy policy) {
    return Compile({"t.csv"}, {.duplicates = policy})
        .asset()
        .Answers({"a", "b"});
  };
  EXPECT_EQ(rows_under(DuplicatePolicy::kFirst),
            Texts({R"({"k": "a", "v": 1})", R"({"k": "b", "v": 5})"}));
  EXPECT_EQ(rows_under(DuplicatePolicy::kLast),
            Texts({R"({"k": "a", "v": 2})", R"({"k": "b", "v": 5})"}));
}

TEST_F(SourcesTest, EqualRowsGetAWarningUnlessThePolicyIsStrict) {
  Write("t.csv", "k,v\na,1.0\na,1\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:3:1: warning"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.duplicates = DuplicatePolicy::kError})
                  .IsBadData({"t.csv:3:1: error"}));
}

TEST_F(SourcesTest, TheLaterOverlayWins) {
  Write("base.csv", "k,v\na,1\nb,1\nc,1\n");
  Write("first.csv", "v,k\n2,b\n2,c\n");
  Write("second.csv", "k,v\nc,3\nd,3\n");
  EXPECT_TRUE(Compile({"base.csv"}, {.overlays = {"first.csv", "second.csv"}})
                  .Gives({R"({"k": "a", "v": 1})", R"({"k": "b", "v": 2})",
                          R"({"k": "c", "v": 3})", R"({"k": "d", "v": 3})"}));
  EXPECT_TRUE(
      Compile({"base.csv", "second.csv"}).IsBadData({"second.csv:2:1: error"}));
  Write("second.csv", "k,v\nc,3\nd,3\nc,4\n");
  EXPECT_TRUE(
      Compile({"base.csv"}, {.overlays = {"second.csv"}})
          .IsBadData({"second.csv:4:1: error", "first at second.csv:2:1"}));
}

// The names of these files do not tell whether a flag applies.
class UnclearSourcesTest : public InEmptyFolder {
 protected:
  void SetUp() override {
    const std::string row = R"({"k": "a", "v": "b"})";
    Write("array.json", "[" + row + "]\n");
    Write("lines.json", row + "\n" + row + "\n");
    Write("wrapped.json", "{\"S\": [" + row + "]}\n");
    Write("csv.dat", "k,v\na,b\n");
    WriteWorkbook("book.dat",
                  {{"S", TextRow({"k", "v"}) + TextRow({"a", "b"})}});
  }

  static Outcome CompileRow(const std::string& path,
                            const compiler::SourceOptions& source) {
    Outcome table = Compile({path}, {.source = source, .key = "k"});
    EXPECT_TRUE(table.Gives({R"({"k": "a", "v": "b"})"})) << path;
    return table;
  }
};

TEST_F(UnclearSourcesTest, AFlagThatDoesNotFitTheContentsGetsAWarning) {
  for (const std::string& path : Texts{"array.json", "lines.json", "csv.dat"}) {
    EXPECT_TRUE(CompileRow(path, {.sheet = "S"})
                    .Warns({path + ": warning: --sheet does not apply"}));
  }
  EXPECT_TRUE(CompileRow("book.dat", {.separator = '\t'})
                  .Warns({"book.dat: warning", "--separator"}));
  EXPECT_TRUE(CompileRow("book.dat", {.encoding = "utf-8"})
                  .Warns({"book.dat: warning", "--encoding"}));
}

TEST_F(UnclearSourcesTest, AFlagThatFitsGetsNone) {
  EXPECT_TRUE(CompileRow("book.dat", {.sheet = "S"}).IsSilent());
  EXPECT_TRUE(CompileRow("wrapped.json", {.sheet = "S"}).IsSilent());
}

}  // namespace
}  // namespace bijou::test
