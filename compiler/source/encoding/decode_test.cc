#include <string>

#include "compiler/source/encoding/decode.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

std::string Decoded(std::string_view bytes, const std::string& encoding) {
  std::string text;
  const Decoding result = DecodeToUtf8(bytes, encoding, text);
  return result == Decoding::kDone          ? text
         : result == Decoding::kInvalidText ? text + "<invalid>"
                                            : "<unknown>";
}

// Windows' own converter gives something else for most of these.
TEST(Decode, GivesTheSameTextOnEverySystem) {
  EXPECT_EQ(Decoded("\x8c\x95\\\x87\x40\xb1", "Shift_JIS"), "剣\\①ｱ");
  EXPECT_EQ(Decoded("a\xa0", "shift-jis"), "a<invalid>");
  EXPECT_EQ(Decoded("\xbd\xa3\x80", "gbk"), "剑€");
  EXPECT_EQ(Decoded("\xaa\xa1", "GBK"), "<invalid>");
  EXPECT_EQ(Decoded("\xbc\x43", "Big5"), "劍");
  EXPECT_EQ(Decoded("\xb0\xcb", "EUC-KR"), "검");
  EXPECT_EQ(Decoded("\x8c\x63", "cp949"), "똠");
  EXPECT_EQ(Decoded("\xcc\xe5\xf7", "windows-1251"), "Меч");
  EXPECT_EQ(Decoded("\x80\x81", "windows-1252"), "€<invalid>");
  EXPECT_EQ(Decoded("Vi\xea\xf2t", "windows-1258"), "Vi\u1ec7t");
}

TEST(Decode, JoinsSurrogatesAndRefusesLoneOnes) {
  EXPECT_EQ(Decoded({"\x3d\xd8\x00\xde", 4}, "utf-16le"), "\U0001f600");
  EXPECT_EQ(Decoded({"\x00\x61\xd8\x3d", 4}, "UTF-16BE"), "a<invalid>");
  EXPECT_EQ(Decoded({"a\0b", 3}, "utf16"), "a<invalid>");
}

TEST(Decode, RefusesWhatIsNoName) {
  for (const char* name : {"klingon", "GBK CP936", "-", "latin1//IGNORE"}) {
    EXPECT_EQ(Decoded("a", name), "<unknown>") << name;
  }
}

}  // namespace
}  // namespace bijou::compiler
