// Holds the built-in encodings to iconv. To make code_pages.bin again:
//
//   bazel run //compiler/source:encoding_test

#include <cstdlib>
#include <fstream>
#include <map>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "compiler/base/os/process.h"
#include "compiler/base/text.h"
#include "compiler/source/encoding/code_page.h"
#include "compiler/source/encoding/decode.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

struct NamedPage {
  std::string iconv_name;
  std::string names;
};

std::vector<NamedPage> AllPages() {
  std::vector<NamedPage> pages = {
      // iconv's own Shift_JIS has a yen sign for the backslash, and lacks what
      // Windows adds.
      {"CP932",
       "CP932 WINDOWS932 MS932 WINDOWS31J SHIFTJIS SJIS MSKANJI CSSHIFTJIS"},
      {"GBK", "GBK CP936 WINDOWS936 MS936"},
      {"GB2312", "GB2312 EUCCN"},
      {"BIG5", "BIG5 CP950 WINDOWS950"},
      {"EUC-KR", "EUCKR"},
      {"CP949", "CP949 WINDOWS949 UHC"},
      {"ASCII", "ASCII USASCII"},
      {"ISO-8859-1", "ISO88591 LATIN1"},
      {"ISO-8859-2", "ISO88592 LATIN2"},
      {"KOI8-R", "KOI8R"},
      {"KOI8-U", "KOI8U"},
      {"MACINTOSH", "MACINTOSH MACROMAN"},
  };
  for (const int number :
       {874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258}) {
    pages.push_back({Cat("CP", number), Cat("CP", number, " WINDOWS", number)});
  }
  for (const int number : {437, 850, 852, 866}) {
    pages.push_back({Cat("CP", number), Cat("CP", number, " IBM", number)});
  }
  for (const int part : {3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16}) {
    pages.push_back({Cat("ISO-8859-", part), Cat("ISO8859", part)});
  }
  return pages;
}

// The one character that iconv makes of `bytes`, or else kNoCharacter.
char16_t CharacterOf(const std::string& bytes, const std::string& encoding) {
  static const auto& characters = *[] {
    auto* by_utf8 = new std::map<std::string, char16_t>;
    for (char16_t character = 0; character != CodePage::kNoCharacter;
         ++character) {
      if (character >= 0xd800 && character < 0xe000) continue;  // Surrogates.
      std::string utf8;
      AppendUtf8(character, utf8);
      by_utf8->emplace(utf8, character);
    }
    return by_utf8;
  }();
  std::string utf8;
  if (DecodeWithSystem(bytes, encoding, utf8) != true) {
    return CodePage::kNoCharacter;
  }
  const auto found = characters.find(utf8);
  return found == characters.end() ? CodePage::kNoCharacter : found->second;
}

// What each byte gives after `start`.
std::u16string RowAfter(const std::string& start, const std::string& encoding) {
  std::u16string row;
  for (int byte = 0; byte < 256; ++byte) {
    row += CharacterOf(start + static_cast<char>(byte), encoding);
  }
  return row;
}

void AppendRow(size_t lead, const std::u16string& row, std::u16string& words) {
  const size_t first = row.find_first_not_of(CodePage::kNoCharacter);
  if (first == row.npos) return;
  const size_t count = row.find_last_not_of(CodePage::kNoCharacter) + 1 - first;
  for (const size_t word : {lead, first, count}) {
    words += static_cast<char16_t>(word);
  }
  words += row.substr(first, count);
}

// Appends each composition that starts with `bytes`, which make `letter`.
void AppendCompositions(const std::string& bytes, char16_t letter,
                        const std::u16string& singles,
                        const std::string& encoding, std::u16string& words) {
  const std::u16string row = RowAfter(bytes, encoding);
  for (size_t mark = 0; mark < row.size(); ++mark) {
    if (row[mark] == CodePage::kNoCharacter) continue;
    words += {letter, singles[mark], row[mark]};
    AppendCompositions(bytes + static_cast<char>(mark), row[mark], singles,
                       encoding, words);
  }
}

std::u16string WordsOf(const NamedPage& page) {
  const std::string& encoding = page.iconv_name;
  const bool composes = encoding == "CP1255" || encoding == "CP1258";
  const std::u16string singles = RowAfter("", encoding);
  std::u16string compositions;
  std::u16string rows;
  AppendRow(0, singles, rows);
  for (size_t lead = 0; lead < singles.size(); ++lead) {
    const std::string start(1, static_cast<char>(lead));
    if (singles[lead] == CodePage::kNoCharacter) {
      AppendRow(lead, RowAfter(start, encoding), rows);
    } else if (composes) {
      AppendCompositions(start, singles[lead], singles, encoding, compositions);
    }
  }
  const std::string names = Cat(" ", page.names, " ");
  return static_cast<char16_t>(names.size()) +
         std::u16string(names.begin(), names.end()) +
         static_cast<char16_t>(compositions.size() / 3) + compositions + rows;
}

class CodePageTest : public testing::Test {
 protected:
  void SetUp() override {
    std::string ignored;
    if (!DecodeWithSystem("", "CP932", ignored)) {
      GTEST_SKIP() << "This system has no iconv to compare with.";
    }
  }
};

TEST_F(CodePageTest, TheTablesAreThoseOfIconv) {
  std::string bytes;
  for (const NamedPage& page : AllPages()) {
    const std::u16string words = WordsOf(page);
    const std::u16string size = {static_cast<char16_t>(words.size()),
                                 static_cast<char16_t>(words.size() >> 16)};
    for (const char16_t word : size + words) {
      bytes += {static_cast<char>(word), static_cast<char>(word >> 8)};
    }
  }
  // `bazel run` sets this, and `bazel test` does not.
  if (const char* checkout = std::getenv("BUILD_WORKSPACE_DIRECTORY")) {
    std::ofstream(Cat(checkout, "/compiler/source/encoding/code_pages.bin"),
                  std::ios::binary)
        << bytes;
  }
  EXPECT_TRUE(bytes == CodePageTables());
}

TEST_F(CodePageTest, RandomBytesDecodeAsInIconv) {
  std::vector<std::string> encodings = {"UTF-16LE", "UTF-16BE", "UTF-32LE",
                                        "UTF-32BE"};
  for (const NamedPage& page : AllPages()) encodings.push_back(page.iconv_name);
  std::mt19937 random(1);
  for (const std::string& encoding : encodings) {
    for (int round = 0; round < 500; ++round) {
      std::string bytes(random() % 13, 0);
      // Zeros and 0xd8 to 0xdf make whole UTF-32 characters and surrogates
      // likely.
      for (char& byte : bytes) {
        const uint32_t choices[] = {0,
                                    static_cast<uint32_t>(0xd8 + random() % 8),
                                    static_cast<uint32_t>(random())};
        byte = static_cast<char>(choices[round % 2 == 0 ? 2 : random() % 3]);
      }
      std::string theirs;
      std::string ours;
      const bool is_valid = DecodeWithSystem(bytes, encoding, theirs).value();
      ASSERT_EQ(DecodeToUtf8(bytes, encoding, ours) == Decoding::kDone,
                is_valid)
          << encoding << " " << Quoted(bytes);
      ASSERT_EQ(ours, theirs) << encoding << " " << Quoted(bytes);
    }
  }
}

TEST_F(CodePageTest, AnyOtherEncodingGoesToIconv) {
  std::string text;
  EXPECT_EQ(DecodeToUtf8(std::string(9000, 'a') + "\xa4\xa2", "EUC-JP", text),
            Decoding::kDone);
  EXPECT_EQ(text, std::string(9000, 'a') + "あ");
}

}  // namespace
}  // namespace bijou::compiler
