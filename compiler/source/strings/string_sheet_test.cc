// Tables of texts, as game engines save them.

#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using StringSheetTest = InEmptyFolder;
using compiler::Kind;

TEST_F(StringSheetTest, UnrealsStringTableIsRecognised) {
  Write("t.csv", R"(Key,SourceString,Comment
1,a\nb \\ \q,x
K,,y
K,,z
k,c,
)");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.Gives({R"("a\nb \\ \\q")", R"("")", R"("c")"}));
  EXPECT_EQ(texts.asset().Answers({"1"}), Texts{R"("a\nb \\ \\q")"});
}

TEST_F(StringSheetTest, UnitysTableIsRecognised) {
  Write("t.csv",
        "Key,Id,Shared Comments,English(en),Chinese (Simplified)(zh-CN),"
        "English(en) Comments\nA,1,,a\\n,甲,\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(
      texts.Gives({R"("a\\n", "cultures": {"en": "a\\n", "zh-CN": "甲"})"}));
  EXPECT_TRUE(texts.IsSilent());
}

TEST_F(StringSheetTest, GodotsTableIsRecognised) {
  Write("t.csv", "anything,_note,en,pt_BR\nA,n,a\\n,b\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.unescape = true}, .cultures = {"pt-br"}})
          .Gives({R"("b")"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.unescape = true}, .cultures = {"en"}})
          .Gives({R"("a\n")"}));
}

TEST_F(StringSheetTest, ColumnsThatOnlyLookLikeCulturesStayATable) {
  for (const char* text :
       {"name,id\na,b\n", "item,lv,ms\na,1,2\n", "k,en\na,5\n",
        "k,en,hp\na,b,1\n",
        "Key,Cooldown(ms),Weight (kg),Name\na,100,2.5,b\n"}) {
    Write("t.csv", text);
    EXPECT_EQ(Compile({"t.csv"}).asset().Property("kind"), "table") << text;
  }
}

TEST_F(StringSheetTest, SeveralColumnsWithoutACultureAreRefused) {
  EXPECT_TRUE(Compile({RepositoryFile("assets/game/items.csv")},
                      {.kind = Kind::kStrings})
                  .IsBadData({"items.csv:1: error", "one column of texts"}));
}

TEST_F(StringSheetTest, KeysUnderEnAreTheEnglishTexts) {
  Write("t.csv", "en,?context,fr,de\nLetter,Mail,Courrier,\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.Gives({R"("Letter", "cultures": {"en": "Letter", )"
                           R"("fr": "Courrier", "de": "Letter"})"}));
  EXPECT_EQ(
      texts.asset().Answers({"Letter"}, {.culture = "fr", .context = "Mail"}),
      Texts{R"("Courrier")"});
}

TEST_F(StringSheetTest, UnrealsTextMacrosGiveTheirSource) {
  Write("t.csv", R"csv(---,Text
A,"NSLOCTEXT(""n"", ""k"", ""Hi"")"
B,"INVTEXT(""x"")"
)csv");
  EXPECT_TRUE(Compile({"t.csv"}, {.kind = Kind::kStrings})
                  .Gives({R"("Hi")", R"("x")"}));
}

TEST_F(StringSheetTest, ALeadingCultureInAFileNameCountsOnlyBesideAnother) {
  const CompileOptions strings = {.kind = Kind::kStrings};
  for (const char* path : {"en_ui.csv", "my_texts.csv"}) {
    Write(path, "key,text\nA,x\n");
  }
  for (const char* path :
       {"de_ui.csv", "pt_BR_ui.csv", "de_ch.csv", "fr_ch.csv"}) {
    Write(path, "key,text\nA,y\n");
  }
  Write("no_ads.csv", "key,text\nB,z\n");
  EXPECT_TRUE(
      Compile({"en_ui.csv", "de_ui.csv", "pt_BR_ui.csv"}, strings)
          .Gives({R"("x", "cultures": {"en": "x", "de": "y", "pt_BR": "y"})"}));
  EXPECT_TRUE(Compile({"de_ch.csv", "fr_ch.csv"}, strings)
                  .Gives({R"("y", "cultures": {"de_ch": "y", "fr_ch": "y"})"}));
  EXPECT_TRUE(Compile({"my_texts.csv", "no_ads.csv"}, strings)
                  .Gives({R"("x")", R"("z")"}));
}

TEST_F(StringSheetTest, GodotsPluralRowsGiveTheForms) {
  Write("t.csv",
        "en,?plural,?context,fr,cs,ja,de\n"
        "?pluralrule,,,nplurals=2; plural=n > 1;,"
        "nplurals=3; plural=n == 1 ? 0 : n < 5 ? 1 : 2;,,\n"
        "day,days,,jour,den,日,\n"
        ",,,jours,dny,,\n"
        ",,,,dní,,\n"
        "day,,light,journée,,,Tag\n");
  const AssetFile texts = Compile({"t.csv"}).asset();
  const auto days = [&](const char* culture, uint64_t count) {
    return texts.Answers({"day"}, {.culture = culture, .count = count}).at(0);
  };
  EXPECT_EQ(days("en", 0), R"("days")");
  EXPECT_EQ(days("en", 1), R"("day")");
  EXPECT_EQ(days("fr", 0), R"("jour")");
  EXPECT_EQ(days("fr", 2), R"("jours")");
  EXPECT_EQ(days("cs", 2), R"("dny")");
  EXPECT_EQ(days("cs", 5), R"("dní")");
  EXPECT_EQ(days("ja", 5), R"("日")");
  EXPECT_EQ(days("de", 0), R"("days")");
  EXPECT_EQ(texts.Answers({"?pluralrule", ""}), Texts({"null", "null"}));
  EXPECT_EQ(texts.Answers({"day"}, {.culture = "de", .context = "light"}),
            Texts{R"("Tag")"});
}

TEST_F(StringSheetTest, EveryBadPluralRowIsReported) {
  Write("t.csv", R"(keys,?plural,en,fr,de
A,As,a,b,
,,,c,d
B,,a,b,c
,,a,b,c
?pluralrule,,,,n
)");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData(
      {"t.csv:2:3: error: this text has 1 plural form",
       "t.csv:2:4: error: these plural forms need a rule",
       "t.csv:2:5: error: one of", "t.csv:5:1: error: a row without a key",
       "t.csv:6:5: error: cannot read"}));
}

TEST_F(StringSheetTest, WithoutPluralsAnEmptyKeyGetsAWarning) {
  Write("t.csv", "keys,en\n,Menus\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.Gives({R"("Menus")"}));
  EXPECT_TRUE(texts.Warns({"t.csv:2:1: warning: this row's key is empty"}));
}

}  // namespace
}  // namespace bijou::test
