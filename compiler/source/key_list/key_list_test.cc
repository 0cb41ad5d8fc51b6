#include "compiler/source/key_list/key_list.h"

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using KeyListTest = InEmptyFolder;
using compiler::KeyFormat;

TEST_F(KeyListTest, AnEmptyLineIsTheEmptyKeyUnlessSkipped) {
  Write("k.txt", "a\n\nb\n");
  const Outcome kept = Compile({"k.txt"}, {.fingerprint_bits = 20});
  EXPECT_TRUE(kept.Warns({"k.txt:2: warning", "--skip-blank-lines"}));
  EXPECT_EQ(kept.asset().CountDistinctAnswers({"a", "", "b"}), 3);
  const Outcome skipped =
      Compile({"k.txt"}, {.skip_blank_lines = true, .fingerprint_bits = 20});
  EXPECT_EQ(skipped.asset().Answers({""}), Texts{"null"});
}

TEST_F(KeyListTest, ANumberMustFitTheKeyType) {
  Write("k.txt", "1\n4294967296\n");
  EXPECT_TRUE(Compile({"k.txt"}, {.key_type = KeyFormat{reflection::UInt}})
                  .IsBadData({"k.txt:2: error", "4294967295"}));
  EXPECT_TRUE(Compile({"k.txt"}, {.key_type = KeyFormat{reflection::ULong}})
                  .Succeeds());
}

TEST_F(KeyListTest, ADuplicateIsReportedWithBothLines) {
  Write("k.txt", Numbered("@\n", 1, 20'000) + "777\n");
  EXPECT_TRUE(Compile({"k.txt"}).IsBadData(
      {R"(k.txt:20001: error: duplicate key "777", first at k.txt:777)"}));
}

TEST_F(KeyListTest, AListThatStaysInItsFileMayHaveLinesOfAnyLength) {
  const std::string long_key(size_t{17} << 20, 'x');
  const std::string text = Numbered("@\r\n", 1, 99'999) + long_key + "\r\nlast";
  Write("k.txt", text);
  EXPECT_EQ(Compile({"k.txt"}).asset().CountDistinctAnswers(
                {"1", "99999", long_key, "last"}),
            4);
  Write("k.txt", text + "\r\n77777");
  EXPECT_TRUE(Compile({"k.txt"}).IsBadData(
      {"k.txt:100002: error", "first at k.txt:77777"}));
}

TEST_F(KeyListTest, AListThatStaysInItsFileMustNotChange) {
  const std::string paths[] = {"k.txt"};
  const std::string text = "a\n" + std::string(size_t{17} << 20, 'x');
  Write("k.txt", text);
  compiler::MemoryLimit no_limit;
  compiler::ThreadPool pool(1);
  compiler::Diagnostics diagnostics;
  const auto keys = ReadKeyLists(paths, {}, no_limit, pool, diagnostics);
  ASSERT_TRUE(keys.ok());
  EXPECT_TRUE((*keys)->status().ok());
  Write("k.txt", text + "\nb");
  EXPECT_TRUE(Has(std::string((*keys)->status().message()),
                  {"changed while it was read"}));
}

TEST_F(KeyListTest, AHeaderOfKeysGetsAllThoseOfALargeFile) {
  Write("k.txt", "sword\n" + std::string(size_t{17} << 20, ' ') + "\nbow\n");
  ASSERT_TRUE(Compile({"k.txt"}, {.skip_blank_lines = true},
                      {.output = "k.bijou", .keys_header = "keys.h"})
                  .Succeeds());
  EXPECT_TRUE(Has(Read("keys.h"), {R"({"sword", 5})", R"({"bow", 3})"}));
}

TEST_F(KeyListTest, ADuplicateInAnotherCaseIsShownInBoth) {
  Write("k.txt", "Axe\naxe\n");
  EXPECT_TRUE(
      Compile({"k.txt"}, {.ignore_case = true}).IsBadData({R"(as "Axe")"}));
}

TEST_F(KeyListTest, KeysInHexGetAWarningUnlessTheirTypeIsGiven) {
  Write("k.txt", "0x1f\n0X100\n");
  EXPECT_TRUE(Compile({"k.txt"}).Warns(
      {"k.txt: warning", "--key-type hex", "[key-type]"}));
  EXPECT_TRUE(Compile({"k.txt"}, {.key_type = KeyFormat{reflection::String}})
                  .IsSilent());
  Write("words.txt", "0x2\nword\n");
  EXPECT_TRUE(Compile({"k.txt", "words.txt"}).IsSilent());
}

}  // namespace
}  // namespace bijou::test
