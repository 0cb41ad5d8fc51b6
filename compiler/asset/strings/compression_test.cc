// Strings under --compress and --drop-keys.

#include <random>
#include <string>
#include <vector>

#include "bijou/compressed_strings.h"
#include "bijou/strings.h"
#include "compiler/asset/strings/symbol_table.h"
#include "compiler/base/text.h"
#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using compiler::SymbolTable;
using SmallStringsTest = InEmptyFolder;

bijou_status Decode(const std::vector<uint8_t>& symbols,
                    const std::string& codes, std::vector<char>& buffer) {
  return bijou_decode_text(
      symbols.data(), symbols.size(),
      reinterpret_cast<const bijou_coded_text*>(codes.c_str()), buffer.data(),
      buffer.size());
}

TEST(SymbolTable, AnyTextDecodesInABufferOfItsOwnSizeAndNoLess) {
  std::mt19937 random(1);
  for (const uint32_t alphabet : {1, 3, 40, 255}) {
    std::vector<std::string> texts(60);
    for (std::string& text : texts) {
      for (size_t size = random() % 90; text.size() < size;) {
        text +=
            random() % 3 == 0
                ? "the "
                : std::string(1, static_cast<char>(255 - random() % alphabet));
      }
    }
    // The last ten are not among those that it learns from.
    const SymbolTable table = SymbolTable::For(
        std::vector<std::string_view>(texts.begin(), texts.end() - 10));
    for (const std::string& text : texts) {
      std::vector<char> buffer(text.size() + 1);
      ASSERT_EQ(Decode(table.bytes(), table.Encode(text), buffer), BIJOU_OK);
      EXPECT_EQ(buffer.data(), text);
      buffer.pop_back();
      EXPECT_EQ(Decode(table.bytes(), table.Encode(text), buffer),
                BIJOU_BUFFER_TOO_SMALL);
      EXPECT_TRUE(buffer.empty() || buffer[0] == '\0');
    }
  }
}

TEST(SymbolTable, AForgedTableEnds) {
  std::vector<char> buffer(100);
  // Code 2 is the pair of itself and itself, and code 3 lies past the table.
  const std::vector<uint8_t> symbols = {1, 'a', 2, 2};
  EXPECT_EQ(Decode(symbols, "\1\2", buffer), BIJOU_BUFFER_TOO_SMALL);
  EXPECT_EQ(Decode(symbols, "\1\3", buffer), BIJOU_CORRUPT);
  EXPECT_EQ(Decode(symbols, "\1\xff", buffer), BIJOU_OK);
  EXPECT_STREQ(buffer.data(), "a");
}

std::string Catalogue(int count) {
  std::string po =
      "msgid \"\"\nmsgstr \"Language: de\\nPlural-Forms: nplurals=2; plural=n "
      "!= 1;\\n\"\n\n"
      "msgid \"day\"\nmsgid_plural \"days\"\nmsgstr[0] \"ein Tag\"\nmsgstr[1] "
      "\"viele Tage\"\n";
  for (int i = 0; i < count; ++i) {
    compiler::Append(po, "\nmsgid \"k", i, "\"\nmsgstr \"Öffne die Tür Nummer ",
                     i, "\"\n");
  }
  return po;
}

TEST_F(SmallStringsTest, CompressedTextsAreThePlainOnesInLessRoom) {
  Write("de.po", Catalogue(300));
  const AssetFile plain = Compile({"de.po"}).asset();
  const AssetFile small = Compile({"de.po"}, {.compress = true}).asset();
  EXPECT_LT(small.bytes().size(), plain.bytes().size() * 2 / 3);
  EXPECT_EQ(small.Values(), plain.Values());
  EXPECT_EQ(plain.ChangesTo(small), Texts{});
  EXPECT_EQ(small.Answers({"day", "none"}, {.count = 5}),
            (Texts{"\"viele Tage\"", "null"}));
  EXPECT_EQ(Strings::Open(small.bytes()).status(), Status::kWrongLayout);
  EXPECT_EQ(CompressedStrings::Open(plain.bytes()).status(),
            Status::kWrongLayout);

  const CompressedStrings view =
      CompressedStrings::Open(small.bytes())->InCulture("de-AT");
  constexpr char kLongest[] = "Öffne die Tür Nummer 299";
  ASSERT_EQ(view.buffer_size(), sizeof(kLongest));
  char buffer[sizeof(kLongest)];
  EXPECT_EQ(*view.Read("k299", buffer), kLongest);
  EXPECT_EQ(*view.ReadPlural("day", 1, buffer), "ein Tag");
  EXPECT_EQ(view.Read("k299", {buffer, sizeof(buffer) - 1}).status(),
            Status::kBufferTooSmall);
  EXPECT_EQ(view.Read("k300", buffer).status(), Status::kNoSuchKey);
  EXPECT_EQ(view.KeyAt(*view.FindSlot("k7")).text, "k7");
}

TEST_F(SmallStringsTest, WithoutKeysOnlyFingerprintsTellAMiss) {
  Write("de.po", Catalogue(300));
  for (const uint32_t bits : {0, 3, 32}) {
    const AssetFile asset =
        Compile({"de.po"}, {.fingerprint_bits = bits, .drop_keys = true})
            .asset();
    EXPECT_EQ(asset.bytes().find("k299"), std::string::npos);
    EXPECT_EQ(asset.Property("stores_keys"), "false");
    const Strings view = *Strings::Open(asset.bytes());
    int accepted = 0;
    for (int i = 0; i < 300; ++i) {
      EXPECT_EQ(view.Find(Cat("k", i)), Cat("Öffne die Tür Nummer ", i));
      accepted += view.Contains(Cat("unknown", i));
    }
    EXPECT_NEAR(accepted, uint64_t{300} >> bits, bits == 3 ? 20 : 0);
    EXPECT_STREQ(view.FindPlural(u"day", 2), "viele Tage");
    EXPECT_EQ(view.Find(7), nullptr);
  }
}

TEST_F(SmallStringsTest, BothNeedFormatVersion2) {
  Write("de.po", Catalogue(1));
  EXPECT_EQ(Compile({"de.po"}, {.compress = true, .key_hash = KeyHash::kXxh32})
                .asset()
                .Property("format_version"),
            "2");
  EXPECT_EQ(Compile({"de.po"}, {.key_hash = KeyHash::kXxh32, .drop_keys = true})
                .asset()
                .Property("format_version"),
            "2");
  EXPECT_TRUE(Compile({"de.po"}, {.compress = true, .format_version = 1})
                  .IsWrongUsage({"--format-version 1"}));
  EXPECT_TRUE(Compile({"de.po"}, {.format_version = 1, .drop_keys = true})
                  .IsWrongUsage({"--format-version 1"}));
  EXPECT_TRUE(Compile({"de.po"}, {.index = "lemonhash", .drop_keys = true})
                  .IsWrongUsage({"ordered"}));
}

}  // namespace
}  // namespace bijou::test
