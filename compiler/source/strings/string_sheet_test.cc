// Tables of texts, as game engines save them.

#include "compiler/base/text.h"
#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using StringSheetTest = InEmptyFolder;
using compiler::Dialect;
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

TEST_F(StringSheetTest, SpacesAroundAKeyAreNamedUnlessItIsTheText) {
  Write("t.csv", "Key,SourceString\nPlay ,Start\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_EQ(texts.asset().Keys(), Texts{R"("Play ")"});
  EXPECT_TRUE(texts.Warns({"t.csv:2:1: warning", "[key-spaces]"}));
  Write("t.csv", "keys,en,de\nScore: ,Score: ,Punkte: \n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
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
        "k,en,hp\na,b,1\n", "Id,Name(en),Name(fr)\n1,a,b\n",
        "---,Key,SourceString\na,b,c\n",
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
  Write("t.csv", R"(keys,?plural,en,cy,de
A,As,a,b,
,,,c,d
B,,a,b,c
,,a,b,c
?pluralrule,,,,n
)");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData(
      {"t.csv:2:3: error: this text has 1 plural form",
       "t.csv:2:4: error: these plural forms need a rule",
       "t.csv:2:5: error: one of", "t.csv:6:5: error: cannot read"}));
}

TEST_F(StringSheetTest, CommonLanguagesNeedNoPluralRule) {
  Write("t.csv", "keys,?Plural,en,ru\nA,As,a,one\n,,as,few\n,,,many\n");
  const AssetFile texts = Compile({"t.csv"}).asset();
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "ru", .count = 22}),
            Texts{R"("few")"});
  EXPECT_EQ(texts.Answers({"A"}, {.culture = "ru", .count = 12}),
            Texts{R"("many")"});
}

TEST_F(StringSheetTest, GodotsTitlesAndShortRowsAreRead) {
  Write("t.csv",
        "keys,?Context,en,en-GB\n,,Menu,\nA,,a\n,x,Shop\nB,door,b,c\n"
        "?PluralRule,,nplurals=1; plural=0;\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.IsSilent());
  EXPECT_EQ(texts.asset().Keys(), Texts({R"("A")", R"("door\u0004B")"}));
  Write("t.csv", "name,en,price\nA,a\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsBadData({"this row has 2 cells"}));
}

TEST_F(StringSheetTest, ATranslatedRowWithoutAKeyGetsAWarning) {
  Write("t.csv", "keys,en,de\n,Yes,Ja\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.Gives({}));
  EXPECT_TRUE(texts.Warns({"t.csv:2:1: warning: this row's key is empty"}));
}

TEST_F(StringSheetTest, GodotUnescapesTextsButNotKeys) {
  Write("t.csv", "en,de\nk\\n,a\\vb\\u00e9\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns(
      {"t.csv:2:1: warning", "--unescape", "(also at t.csv:2:2) [escapes]"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.source = {.dialect = Dialect::kPlain}}).IsSilent());
  const Outcome texts = Compile({"t.csv"}, {.source = {.unescape = true}});
  EXPECT_TRUE(texts.IsSilent());
  EXPECT_EQ(texts.asset().Answers({"k\\n"}), Texts{R"("k\n")"});
  EXPECT_EQ(texts.asset().Answers({"k\\n"}, {.culture = "de"}),
            Texts{R"("a\u000bb\\u00e9")"});
}

TEST_F(StringSheetTest, UnrealsQuotedStringsHaveNumberedEscapes) {
  EXPECT_EQ(compiler::Unescape(R"(\u00e9a \xe9 \101 \U0001F600 \ud83d\ude00)"),
            "éa é A 😀 😀");
  const char* no_characters = R"(\ud83d \0 \U110000 \ux \9 \v \)";
  EXPECT_EQ(compiler::Unescape(no_characters), no_characters);
}

TEST_F(StringSheetTest, TheEnginesFindTheirColumnsByName) {
  Write("t.csv", "Comment,sourcestring,Key\nx,a\\n\\u00e9,A\n");
  const Outcome unreal = Compile({"t.csv"});
  EXPECT_TRUE(unreal.IsSilent());
  EXPECT_EQ(unreal.asset().Answers({"A"}), Texts{R"("a\n\\u00e9")"});
  EXPECT_TRUE(Compile({"t.csv"}, {.source = {.dialect = Dialect::kPlain}})
                  .Gives({R"("a\\n\\u00e9")"}));

  Write("t.csv", "Id,English(en),French(fr)\n7,a,b\n");
  EXPECT_EQ(Compile({"t.csv"}).asset().Answers({"7"}, {.culture = "fr"}),
            Texts{R"("b")"});
  Write("t.csv", "Id,English(en),Key\n7,a,A\n");
  EXPECT_EQ(Compile({"t.csv"}).asset().Keys(), Texts{R"("A")"});
}

TEST_F(StringSheetTest, ADoubtfulColumnGetsAWarning) {
  for (const char* text : {"item,lv,ms,no\na,x,y,z\n", "keys,en,id\nA,a,1\n",
                           "Price,Key,SourceString\n5,A,a\n"}) {
    Write("t.csv", text);
    EXPECT_TRUE(Compile({"t.csv"}).Warns({"--kind table"})) << text;
    EXPECT_TRUE(Compile({"t.csv"}, {.kind = Kind::kStrings}).IsSilent());
  }
  Write("t.csv", "keys,en,de,fr,jp\nA,a,b,c,d\n");
  const Outcome texts = Compile({"t.csv"});
  EXPECT_TRUE(texts.Warns({"t.csv:1:5: warning", "head it ja"}));
  EXPECT_EQ(texts.asset().Answers({"A"}, {.culture = "jp"}), Texts{R"("d")"});
}

TEST_F(StringSheetTest, AReferenceToAnotherTableGetsAWarning) {
  Write("t.csv", R"csv(---,Text
A,"LOCTABLE(""/Game/T.T"", ""Bye"")"
)csv");
  EXPECT_TRUE(Compile({"t.csv"}, {.kind = Kind::kStrings})
                  .Warns({"t.csv:2:2: warning", "[text-reference]"}));
}

TEST_F(StringSheetTest, ATextsPlaceFollowsTheLinesBeforeIt) {
  Write("t.csv", "keys,en,de\nA,\"a\nb\",\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:3:3: warning: de lacks"}));
  Write("t.json", R"([{"keys": "A", "en": "a\nb", "de": ""}])");
  EXPECT_TRUE(Compile({"t.json"}).Warns({"t.json:1:", "de lacks"}));
}

TEST_F(StringSheetTest, PluralMarkupIsCheckedInEveryCulture) {
  Write("t.csv",
        "keys,en,de\nA,\"{n, plural, one {apple} other {apples}}\","
        "\"{n, plural, one {Apfel} other {Birnen}}\"\n");
  EXPECT_TRUE(Compile({"t.csv"}).IsSilent());
  Write("t.csv", "Key,SourceString\nA,\"{n}|plural(one=a,other=b\"\n");
  EXPECT_TRUE(Compile({"t.csv"}).Warns({"t.csv:2:2: warning", "not closed"}));
}

}  // namespace
}  // namespace bijou::test
