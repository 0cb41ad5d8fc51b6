// Encodings, and files that only stand in for a source.

#include <string>

#include "tests/support/fixture.h"
#include "tests/support/sample_rows.h"

namespace bijou::test {
namespace {

using TextFileTest = InEmptyFolder;

TEST_F(TextFileTest, EveryEncodingGivesTheSameTable) {
  const std::string utf8 =
      "id,name,price,rare\r\n1,Épée,1250.5,TRUE\r\n2,Bow,,false";
  const std::string latin = Replaced(Replaced(utf8, "É", "\xc9"), "é", "\xe9");
  const std::string little = Latin1ToUtf16(latin, ByteOrder::kLittleEndian);
  const std::string big = Latin1ToUtf16(latin, ByteOrder::kBigEndian);
  for (const std::string& text :
       {utf8, "\xff\xfe" + little, "\xfe\xff" + big, little, big, latin}) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).Gives(SwordAndBow()));
  }
}

TEST_F(TextFileTest, AGuessedCodePageGetsAWarning) {
  Write("t.csv", "k,v\r\na,\xc9p\xe9\x65\r\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:2: warning", "--encoding"}));
}

TEST_F(TextFileTest, AnotherCodePageMustBeNamed) {
  Write("t.csv", "k,v\na,\xcf\xf0\xe8\xe2\xe5\xf2\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:2: error", "--encoding"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.encoding = "windows-1251"}})
                  .Gives({R"({"k": "a", "v": "Привет"})"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.encoding = "nonsense"}})
                  .IsBadData({"cannot read the encoding"}));
}

TEST_F(TextFileTest, MixedEncodingsAreRefused) {
  Write("t.csv", "k,v\na,é\nb,\xe9\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"t.csv:3: error"}));
}

TEST_F(TextFileTest, ShiftJisKeepsItsBackslashes) {
  Write("t.csv", "k,v\n1,C:\\x~\x87\x40\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.encoding = "Shift_JIS"}})
                  .Gives({R"({"k": 1, "v": "C:\\x~①"})"}));
}

TEST_F(TextFileTest, APointerOfGitLfsIsNoSource) {
  for (const std::string& path : Texts{"t.csv", "t.xlsx", "t.po", "t.txt"}) {
    Write(path, kGitLfsPointer);
    EXPECT_TRUE(Compile({path}).IsBadData({path + ": error", "git lfs pull"}));
  }
  EXPECT_TRUE(
      Compile({"t.txt"}, {.max_memory = 64 << 20}).IsBadData({"git lfs pull"}));
}

TEST_F(TextFileTest, BinaryDataIsNoTable) {
  for (const std::string& path : Texts{"t.csv", "t.json", "t.po"}) {
    Write(path, "\x1f\x8b\x08 packed");
    EXPECT_TRUE(
        Compile({path}).IsBadData({path + ": error: this is gzip data"}));
    Write(path, std::string(100, '\0'));
    EXPECT_TRUE(
        Compile({path}).IsBadData({path + ": error: this is binary data"}));
  }
}

TEST_F(TextFileTest, ACellMayHaveControlCharacters) {
  Write("t.csv", "k,v\na,\1\2\3\4\n");
  EXPECT_TRUE(Compile({"t.csv"}).Gives(
      {R"({"k": "a", "v": "\u0001\u0002\u0003\u0004"})"}));
}

}  // namespace
}  // namespace bijou::test
