#include <string>

#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using StringsAssetTest = InEmptyFolder;
using compiler::Kind;

TEST_F(StringsAssetTest, TwoColumnsBecomeStrings) {
  Write("t.csv", "key,text\nb,007\na,\"x\n\"\"y\"\"\"\nc,\nb,007\n");
  const Outcome texts = Compile({"t.csv"}, {.kind = Kind::kStrings});
  EXPECT_TRUE(texts.Warns({"t.csv:6:1: warning"}));
  EXPECT_EQ(texts.asset().Answers({"a", "b", "c", "d"}),
            Texts({R"("x\n\"y\"")", R"("007")", R"("")", "null"}));
  EXPECT_EQ(texts.asset().Keys(), Texts({R"("a")", R"("b")", R"("c")"}));
  EXPECT_TRUE(texts.Gives({R"("x\n\"y\"")", R"("007")", R"("")"}));
  EXPECT_TRUE(texts.asset().IsSound());
}

TEST_F(StringsAssetTest, ATextWithANulIsRefused) {
  Write("t.csv", std::string("key,text\na,x") + '\0' + "y\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.kind = Kind::kStrings})
                  .IsBadData({"t.csv:2:2: error", "NUL"}));
}

TEST_F(StringsAssetTest, EqualTextsAreStoredOnce) {
  Write("t.csv",
        "keys,en,fr\n" + Numbered("k@,one needle,one needle\n", 1, 50));
  const std::string bytes = Compile({"t.csv"}).asset().bytes();
  EXPECT_NE(bytes.find("needle"), bytes.npos);
  EXPECT_EQ(bytes.find("needle"), bytes.rfind("needle"));
}

constexpr char kWithGaps[] =
    "keys,en,pt,pt-BR,fr\nA,x,y,,\nB,{0} %d,,,{1} %d\n";

TEST_F(StringsAssetTest, CulturesFallBack) {
  Write("t.csv", kWithGaps);
  const AssetFile texts = Compile({"t.csv"}).asset();
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "fr"}), Texts{R"("x")"});
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "pt-BR"}), Texts{R"("y")"});
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "pt_PT"}), Texts{R"("y")"});
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "de"}), Texts{R"("x")"});
}

TEST_F(StringsAssetTest, GapsAreReported) {
  Write("t.csv", kWithGaps);
  EXPECT_TRUE(Compile({"t.csv"}, {}, {.missing = "missing.jsonl"})
                  .Warns({"t.csv:2:5: warning: fr lacks 1 of 2",
                          "t.csv:3:5: warning: the placeholders", "{1}"}));
  EXPECT_EQ(
      Read("missing.jsonl"),
      R"({"culture": "pt", "key": "B", "fallback": "en", "place": "t.csv:3:3"}
{"culture": "pt-BR", "key": "A", "fallback": "pt", "place": "t.csv:2:4"}
{"culture": "pt-BR", "key": "B", "fallback": "en", "place": "t.csv:3:4"}
{"culture": "fr", "key": "A", "fallback": "en", "place": "t.csv:2:5"}
)");
}

TEST_F(StringsAssetTest, TheCulturesAndTheirSourceMayBeChosen) {
  Write("t.csv", kWithGaps);
  EXPECT_TRUE(Compile({"t.csv"}, {.cultures = {"fr"}, .source_culture = "pt"})
                  .Gives({R"("y")", R"("{1} %d")"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.cultures = {"de"}}).IsWrongUsage({R"("de")"}));
}

TEST_F(StringsAssetTest, EachCultureMayHaveAFileUnderAnOverlay) {
  Write("en.json", R"({"A": "x", "B": "y"})");
  Write("ui_de.csv", "key,text\nB,z\n");
  Write("fix.csv", "keys,en,de\nB,w,\n");
  const Texts sources = {"en.json", "ui_de.csv"};
  const Outcome before = Compile(sources, {.kind = Kind::kStrings});
  EXPECT_TRUE(before.Gives({R"("x", "cultures": {"en": "x", "de": "x"})",
                            R"("y", "cultures": {"en": "y", "de": "z"})"}));
  const Outcome after =
      Compile(sources, {.overlays = {"fix.csv"}, .kind = Kind::kStrings});
  EXPECT_EQ(
      before.asset().ChangesTo(after.asset()),
      Texts{
          R"({"change": "changed", "key": "B", "cultures": ["en"], )"
          R"("old": {"en": "y", "de": "z"}, "new": {"en": "w", "de": "z"}})"});
}

TEST_F(StringsAssetTest, TextsWithoutACultureTakeNoFallbackAway) {
  Write("t.csv", "keys,en,de\nA,a,x\nB,b,\n");
  Write("fix.csv", "key,text\nA,fixed\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.overlays = {"fix.csv"}})
                  .Gives({R"("fixed", "cultures": {"en": "fixed", "de": "x"})",
                          R"("b", "cultures": {"en": "b", "de": "b"})"}));
  Write("more.csv", "key,text\nC,c\n");
  const Texts sources = {"t.csv", "more.csv"};
  EXPECT_TRUE(Compile(sources).Warns(
      {R"(t.csv:2:1: warning: the source culture, "source", lacks 2 texts)",
       "--source-culture"}));
  EXPECT_TRUE(Compile(sources, {.cultures = {"de"}, .source_culture = "en"})
                  .Gives({R"("x")", R"("b")", R"("c")"}));
}

}  // namespace
}  // namespace bijou::test
