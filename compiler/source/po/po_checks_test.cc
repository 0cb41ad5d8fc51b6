// What `msgfmt -c` refuses or reads in its own way. Its verdicts here are those
// of gettext 0.21.

#include <string>
#include <utility>

#include "compiler/base/text.h"
#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using compiler::Dialect;

constexpr char kTwoForms[] = "nplurals=2; plural=n != 1;";

std::string PoHeader(const char* rule = kTwoForms, const char* language = "de",
                     const char* charset = "UTF-8") {
  return Cat("msgid \"\"\nmsgstr \"Language: ", language,
             "\\nPlural-Forms: ", rule,
             "\\nContent-Type: text/plain; charset=", charset, "\\n\"\n");
}

class PoChecksTest : public InEmptyFolder {
 protected:
  // The entries start on line 3.
  static Outcome CompilePo(const std::string& entries,
                           const std::string& header = PoHeader(),
                           const CompileOptions& options = {}) {
    Write("t.po", header + entries + "\n");
    return Compile({"t.po"}, options, {.missing = "missing.jsonl"});
  }
};

using EntryAndPhrase = std::pair<const char*, const char*>;

TEST_F(PoChecksTest, OddSpellingsAreRead) {
  const Outcome texts = CompilePo(
      "\fmsgid \"a\" msgid_plural \"as\"\nmsgstr [0] \"b\\\nc\"\n"
      "msgstr[ 01 ]\"d\" # Why.");
  EXPECT_TRUE(texts.Gives({R"("bc", "forms": ["bc", "d"])"}));
  EXPECT_TRUE(texts.IsSilent());
}

TEST_F(PoChecksTest, AFuzzyTextNeverShips) {
  for (const char* flags :
       {"#, fuzzy c-format", "#,c-format,fuzzy", "#! fuzzy", "#,\tfuzzy\t"}) {
    EXPECT_TRUE(CompilePo(Cat(flags, "\nmsgid \"a\"\nmsgstr \"b\"")).Gives({}))
        << flags;
  }
}

TEST_F(PoChecksTest, WhatMsgfmtRefusesGetsAWarning) {
  for (const auto& [entry, phrase] : {
           EntryAndPhrase{R"(msgid "a\n" msgstr "b")", "ends with \\n"},
           {R"(msgid "a" msgstr "\nb")", "starts with \\n"},
           {R"(msgid "a" msgstr "it\'s")", "remove the backslash"},
           {R"(msgid "a\4b" msgstr "c")", "the byte 4"},
           {"msgid \"a\" # Why.\nmsgstr \"b\"", "a comment inside"},
           {"domain \"x\"\nmsgid \"a\" msgstr \"b\"", "domain"},
           {R"(msgid "a" msgid_plural "b" msgstr[0] "c")", "1 plural form"},
       }) {
    EXPECT_TRUE(CompilePo(entry).Warns({"t.po:3: warning", phrase})) << entry;
  }
  EXPECT_TRUE(CompilePo(R"(msgid "a" msgstr "b")", "").Warns({"no header"}));
}

TEST_F(PoChecksTest, FormatStringsAreComparedInTheirLanguage) {
  struct Formats {
    const char* language;
    const char* source;
    const char* text;
    const char* phrase;  // Null if they fit.
  };
  for (const Formats& test : {
           Formats{"c", "%x %f %*s", "%1$u %2$lg %4$*3$s", nullptr},
           {"c", "%d", "%u", "takes the argument \"1\" as"},
           {"c", "%d", "%d 5% x", "has the argument \"2\""},
           {"c", "%d", "%d 5%", "no valid format"},
           {"c", "%d %s", "%2$s", "no valid format"},
           {"c", "%d %s", "%2$s %d", "no valid format"},
           {"c", "%<PRIu64>", "%<PRIu64>", "rewrites \"%<PRIu64>\""},
           {"c", "%d", "%Id", "rewrites \"%Id\""},
           {"possible-c", "%d", "x", "lacks the argument"},
           {"python", "%r %x", "%s %d", nullptr},
           {"python", "%(a)s %(b)d", "%(a)s", "lacks the argument \"b\""},
           {"python-brace", "{a}", "{a} {b", "no valid format"},
           {"csharp", "{0}", "{0} }", "no valid format"},
           {"qt", "%1 %2", "%L1", "lacks the argument \"2\""},
           {"sh", "$a", "${b}", "has the argument \"b\""},
       }) {
    const Outcome texts =
        CompilePo(Cat("#, ", test.language, "-format\nmsgid \"", test.source,
                      "\" msgstr \"", test.text, "\""));
    EXPECT_TRUE(test.phrase == nullptr ? texts.IsSilent()
                                       : texts.Warns({"t.po:4:", test.phrase}))
        << test.text;
  }
}

TEST_F(PoChecksTest, OnlyAFormForFewCountsMayOmitTheNumber) {
  const char* entry =
      "#, c-format\nmsgid \"a day\" msgid_plural \"%d days\"\n"
      "msgstr[0] \"one\" msgstr[1] \"%d\"";
  EXPECT_TRUE(CompilePo(entry).IsSilent());
  EXPECT_TRUE(CompilePo(entry, PoHeader("nplurals=2; plural=n%10 != 1;"))
                  .Warns({"msgstr[0] lacks the argument"}));
}

TEST_F(PoChecksTest, ARuleIsTriedOnManyCounts) {
  const char* entry = R"(msgid "a" msgid_plural "b" msgstr[0]"c" msgstr[1]"d")";
  for (const auto& [rule, phrase] : {
           EntryAndPhrase{"nplurals=2; plural=n;", "form 2 for n = 2"},
           {"nplurals=2; plural=n - 1;", "form -1 for n = 0"},
           {"nplurals=2; plural=1/(n-7) ? 0 : 1;", "by zero for n = 7"},
           {"nplurals = 2; plural = n != 1;", "gettext would ignore"},
           {"", "no Plural-Forms"},
       }) {
    EXPECT_TRUE(CompilePo(entry, PoHeader(rule))
                    .Warns({"t.po:1: warning", phrase, "[plural-forms]"}));
  }
  for (const char* rule :
       {"nplurals=2; plural=n && 1/n;", "nplurals=2, plural=n>010"}) {
    EXPECT_TRUE(CompilePo(entry, PoHeader(rule)).IsSilent()) << rule;
  }
  EXPECT_TRUE(CompilePo("", PoHeader("nplurals=INTEGER; plural=EXPRESSION;"))
                  .Warns({"cannot read the Plural-Forms"}));
}

TEST_F(PoChecksTest, AnEmptyFormFallsBackAndIsMissing) {
  const char* entry =
      R"(msgid "a" msgid_plural "as" msgstr[0]"b" msgstr[1]"c" msgstr[2]"")";
  const Outcome texts =
      CompilePo(entry, PoHeader("nplurals=3; plural=n == 1 ? 0 : n<5 ? 1:2;"));
  EXPECT_TRUE(texts.Gives({R"("b", "forms": ["b", "c", "as"])"}));
  EXPECT_TRUE(texts.Warns({"t.po:3: warning: de lacks 1 of 1"}));
  EXPECT_EQ(Read("missing.jsonl"),
            R"({"culture": "de", "key": "a", "fallback": "source", )"
            "\"place\": \"t.po:3\"}\n");
  // No whole number chooses the form that some tools add for fractions.
  EXPECT_TRUE(
      CompilePo(entry, PoHeader("nplurals=3; plural=n != 1;")).IsSilent());
}

TEST_F(PoChecksTest, ALanguageThatIsNoCodeGetsAWarning) {
  for (const auto& [language, phrase] :
       {EntryAndPhrase{"German", "\"Language: de\""},
        {"jp", "\"Language: ja\""},
        {"Brazilian Portuguese", "has no name"}}) {
    EXPECT_TRUE(CompilePo("", PoHeader(kTwoForms, language)).Warns({phrase}));
  }
  for (const char* code : {"DE", "jbo", "sr_RS@latin", "en@quot"}) {
    EXPECT_TRUE(CompilePo("", PoHeader(kTwoForms, code)).IsSilent()) << code;
  }
  Write("fr.po", PoHeader());
  EXPECT_TRUE(Compile({"fr.po"}).Warns({"the path suggests fr"}));
}

TEST_F(PoChecksTest, OnlyTheHeaderNamesTheCharset) {
  EXPECT_TRUE(CompilePo("msgid \"Content-Type: charset=KOI8-R\" msgstr \"é\"",
                        "msgid \"\" msgstr \"Language: de\\n\"\n")
                  .Gives({R"("é")"}));
  EXPECT_TRUE(CompilePo("msgid \"a\" msgstr \"é\"",
                        PoHeader(kTwoForms, "de", "ISO-\"\n\"8859-1"))
                  .Warns({"looks like UTF-8", "\"iso-8859-1\"", "--encoding"}));
}

TEST_F(PoChecksTest, ACommentAloneDoesNotMakeAFileUnreals) {
  const std::string entry = R"(msgctxt "menu" msgid "Open" msgstr "Auf")";
  const Texts gettext_key = {R"("menu\u0004Open")"};
  const Outcome mention =
      CompilePo(entry, "# For the Epic Games Store\n" + PoHeader());
  EXPECT_TRUE(mention.IsSilent());
  EXPECT_EQ(mention.asset().Keys(), gettext_key);

  const std::string keyed = "#. Key: Enter\n" + entry;
  const Outcome doubtful = CompilePo(keyed);
  EXPECT_TRUE(doubtful.Warns({"--dialect"}));
  EXPECT_EQ(doubtful.asset().Keys(), gettext_key);
  const auto as = [&](const std::string& entries, Dialect dialect) {
    const Outcome texts =
        CompilePo(entries, PoHeader(), {.source = {.dialect = dialect}});
    EXPECT_TRUE(texts.IsSilent());
    return texts.asset().Keys();
  };
  EXPECT_EQ(as(keyed, Dialect::kUnreal), Texts{R"("menu,Enter")"});
  EXPECT_EQ(as("#. Key:\tEnter\n" + entry, Dialect::kPlain), gettext_key);
}

}  // namespace
}  // namespace bijou::test
