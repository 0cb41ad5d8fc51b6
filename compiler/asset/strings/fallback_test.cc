// Which culture stands in for which, when compiling and in InCulture.

#include <string>

#include "compiler/base/text.h"
#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using FallbackTest = InEmptyFolder;

struct FallbackCase {
  const char* wanted;
  const char* offered;  // After English, the source.
  const char* chosen;
};

constexpr FallbackCase kFallbackCases[] = {
    {"zh-HK", "zh zh_TW", "zh_TW"},
    {"zh-HK", "zh", "en"},
    {"zh-MO", "zh-TW zh-Hant zh-HK", "zh-HK"},
    {"zh-CN", "zh-Hant zh-Hans", "zh-Hans"},
    {"zh-TW", "zh-Hans zh-Hant", "zh-Hant"},
    {"zh-Hant", "zh-CN zh-HK zh-TW", "zh-TW"},
    {"zh-Hans-HK", "zh-HK zh-CN", "zh-CN"},
    {"zh-Hans-CN", "zh zh-Hans", "zh-Hans"},
    {"zh-CHT", "zh-CHS zh_TW", "zh_TW"},
    {"sr-ME", "sr sr-Latn", "sr-Latn"},
    {"sr_RS@latin", "sr_RS sr-Latn", "sr-Latn"},
    {"sr-Latn-RS", "sr sr@latin", "sr@latin"},
    {"sr-Latn", "sr", "en"},
    {"sr-Cyrl-RS", "sr-Latn sr", "sr"},
    {"pa-PK", "pa", "en"},
    {"uz-AF", "uz uz-Arab", "uz-Arab"},
    {"es-MX", "es es-419", "es-419"},
    {"pt-AO", "pt pt-PT", "pt-PT"},
    {"pt-PT", "pt-BR", "en"},
    {"en-AT", "en-001", "en-001"},
    {"nb-NO", "no", "no"},
    {"no", "nn nb", "nb"},
    {"iw-IL", "he", "he"},
    {"he", "iw", "iw"},
    {"ca_ES@valencia", "ca ca@valencia", "ca@valencia"},
};

// Each culture's text is its name.
std::string SheetOf(const FallbackCase& test, bool has_wanted) {
  std::string cultures = "en";
  for (const std::string_view name : compiler::Split(test.offered, ' ')) {
    cultures += Cat(",", name);
  }
  return Cat("keys,", cultures, has_wanted ? Cat(",", test.wanted) : "", "\nA,",
             cultures, "\n");
}

TEST_F(FallbackTest, TheCompilerAndTheRuntimeChooseAlike) {
  for (const FallbackCase& test : kFallbackCases) {
    for (const bool has_wanted : {false, true}) {
      Write("t.csv", SheetOf(test, has_wanted));
      EXPECT_EQ(
          Compile({"t.csv"}).asset().Answers({"A"}, {.culture = test.wanted}),
          Texts{Cat("\"", test.chosen, "\"")})
          << test.wanted << " in " << Read("t.csv");
    }
  }
}

TEST_F(FallbackTest, ANameMayHaveACharsetOrAnUnknownPart) {
  Write("t.csv", "keys,en,de,sr,sr-Latn\nA,en,de,sr,latin\n");
  const AssetFile texts = Compile({"t.csv"}).asset();
  const auto in = [&](const char* culture) {
    return texts.Answers({"A"}, {.culture = culture}).at(0);
  };
  for (const char* german : {"DE_de.UTF-8", "de_DE@euro", "de-easy", "de-"}) {
    EXPECT_EQ(in(german), R"("de")") << german;
  }
  EXPECT_EQ(in("sr_RS.UTF-8@latin"), R"("latin")");
  for (const char* unknown : {"", "C.UTF-8", "-", "German-de", "@"}) {
    EXPECT_EQ(in(unknown), R"("en")") << unknown;
  }
}

TEST_F(FallbackTest, AnotherScriptIsNeverTakenInSilence) {
  Write("t.csv", "keys,zh,zh-SG,zh-TW\nA,a,,\nB,b,,\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(
      texts.Warns({"t.csv:2:4: warning: this zh-TW text falls back to "
                   "zh, which is in another script",
                   "(also at t.csv:3:4) [script-fallback]"}));
  EXPECT_EQ(texts.warnings().find("zh-SG"), std::string::npos);
}

TEST_F(FallbackTest, ARegionNeedsOnlyItsOwnTexts) {
  Write("t.csv", "keys,en,en-AU,es-419,es-MX\nA,a,,b,\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
}

TEST_F(FallbackTest, AFileWithoutACultureIsTheSourceOnlyIfThatIsEvident) {
  for (const char* path : {"ui.csv", "ui_de.csv", "french.csv"}) {
    Write(path, "key,text\nA,a\n");
  }
  CompileOptions options = {.kind = compiler::Kind::kStrings};
  EXPECT_TRUE(Compile({"ui.csv", "ui_de.csv"}, options).IsSilent());
  EXPECT_TRUE(Compile({"french.csv", "ui_de.csv"}, options)
                  .Warns({"french.csv: warning", "--source-culture"}));
  options.source_culture = "fr";
  EXPECT_TRUE(Compile({"french.csv", "ui_de.csv"}, options).IsSilent());
}

}  // namespace
}  // namespace bijou::test
