#include "compiler/source/encoding/guess.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/text.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using GuessTest = InEmptyFolder;

// UTF-16 and UTF-32 in both byte orders, without a mark.
Texts WideFormsOf(std::u32string_view text) {
  Texts forms;
  for (const size_t size : {2, 4}) {
    for (const bool is_big_endian : {false, true}) {
      std::string& bytes = forms.emplace_back();
      const auto add = [&](char32_t unit) {
        for (size_t i = 0; i < size; ++i) {
          bytes +=
              static_cast<char>(unit >> 8 * (is_big_endian ? size - 1 - i : i));
        }
      };
      for (char32_t character : text) {
        if (size == 2 && character > 0xffff) {
          add(0xd800 + ((character - 0x10000) >> 10));
          character = 0xdc00 + (character & 0x3ff);
        }
        add(character);
      }
    }
  }
  return forms;
}

// The file gives one asset in UTF-8 and in every wide form, without a warning.
void ExpectSameInEveryForm(const std::string& path, std::u32string_view text,
                           const CompileOptions& options) {
  std::string utf8;
  for (const char32_t character : text) compiler::AppendUtf8(character, utf8);
  Write(path, utf8);
  const AssetFile expected = Compile({path}, options).asset();
  for (const std::string& bytes : WideFormsOf(text)) {
    Write(path, bytes);
    const Outcome outcome = Compile({path}, options);
    EXPECT_TRUE(outcome.IsSilent()) << utf8;
    EXPECT_EQ(outcome.asset(), expected) << utf8;
  }
}

TEST_F(GuessTest, AWideKeyListNeedsNoMark) {
  for (const std::u32string_view text :
       {U"apple\nbanana\n", U"a\nb\n", U"apple", U"меч", U"меч\r\nщит",
        U"剣\n盾\n", U"一つ\n上陸\n", U"ねこ\nいぬ\n", U"검\n방패", U"😀\n😺\n",
        U"તલવાર\nઢાલ\n"}) {
    ExpectSameInEveryForm("k.txt", text, {.fingerprint_bits = 20});
  }
  ExpectSameInEveryForm("k.txt", U"меч\nsword\n",
                        {.fingerprint_bits = 20, .max_memory = 64 << 20});
}

TEST_F(GuessTest, AWideTableNeedsNoMark) {
  ExpectSameInEveryForm("t.csv", U"id,name\n1,剣\n", {});
  ExpectSameInEveryForm(
      "t.csv", U"番号,name\n1,剣\n",
      {.source = {.header_row = 1}, .allowed_warnings = {"field-name"}});
  ExpectSameInEveryForm("t.json", UR"([{"id": 1, "name": "щит"}])", {});
  const std::u32string prose = std::u32string(100, U'龍') + U"上";
  ExpectSameInEveryForm("t.csv", U"k,v\n1," + prose + prose + prose + U"\n",
                        {});
}

TEST_F(GuessTest, OneShortWordOfAnotherScriptIsNotWestern) {
  // Windows-1251, GBK, and kanji and katakana in Shift_JIS.
  for (const char* word :
       {"\xe4\xe0", "\xbd\xa3", "\x8c\x95", "\x83\x41\x83\x43"}) {
    EXPECT_FALSE(compiler::LooksWestern(compiler::Cat("k,v\na,", word, "\n")));
  }
  for (const char* text :
       {"\xe0 vendre", "a\xe7\xe3o", "5 \x80", "\x93wait \x85\x94"}) {
    EXPECT_TRUE(compiler::LooksWestern(text));
  }
}

}  // namespace
}  // namespace bijou::test
