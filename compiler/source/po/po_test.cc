// tests/cli/other_readers_test.sh compares the answers with those of gettext.

#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using PoTest = InEmptyFolder;

TEST_F(PoTest, EveryBadEntryIsReported) {
  Write("t.po", R"(msgid "a
msgstr "b"

msgid "c"
msgstr "\q"

msgid "d"
msgstr[0] "e"

msgid "f"
)");
  EXPECT_TRUE(
      Compile({"t.po"}).IsBadData({"t.po:1:8: error", "t.po:5:9: error",
                                   "t.po:8:1: error", "t.po:10: error"}));
}

TEST_F(PoTest, ABadPluralRuleIsRefused) {
  Write("t.po",
        Replaced(Read(RepositoryFile("tests/data/ru.po")), "? 0 :", "? 0"));
  EXPECT_TRUE(Compile({"t.po"}).IsBadData({"t.po:1: error", "Plural-Forms"}));
}

TEST_F(PoTest, ADuplicateIsReportedWithBothLines) {
  Write("t.po", "msgid \"a\"\nmsgstr \"b\"\nmsgid \"a\"\nmsgstr \"c\"\n");
  EXPECT_TRUE(Compile({"t.po"}).IsBadData(
      {R"(t.po:3: error: duplicate key "a", first at t.po:1)"}));
}

TEST_F(PoTest, BothOfUnrealsDialectsGiveOneAsset) {
  Write("de/Game.po",
        "#. Key:\tA\nmsgctxt \"UI,A\"\nmsgid \"Yes\"\nmsgstr \"Ja\"\n\n"
        "#. Key:\tB\nmsgctxt \"UI,B\"\nmsgid \"Yes\"\nmsgstr \"Ja\"\n\n"
        "#. Key:\tC\nmsgctxt \",C\"\nmsgid \"No\"\nmsgstr \"\"\n");
  const AssetFile texts = Compile({"de/Game.po"}).asset();
  EXPECT_EQ(texts.Answers({"UI,A", "UI,B", ",C", "ui,a"}),
            Texts({R"("Ja")", R"("Ja")", R"("No")", "null"}));
  EXPECT_EQ(texts.Answers({"UI,A"}, {.culture = "fr"}), Texts{R"("Yes")"});

  Write("de/Game.po",
        "#. Key:\tA\n#. Key:\tB\n"
        "msgctxt \"UI\"\nmsgid \"Yes\"\nmsgstr \"Ja\"\n\n"
        "#. Key:\tC\nmsgid \"No\"\nmsgstr \"\"\n");
  EXPECT_EQ(Compile({"de/Game.po"}).asset(), texts);
}

}  // namespace
}  // namespace bijou::test
