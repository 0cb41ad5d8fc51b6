#include "compiler/base/warnings.h"

#include <algorithm>
#include <string>

#include "compiler/base/text.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using WarningsTest = InEmptyFolder;

TEST_F(WarningsTest, StrictRefusesAMisspeltHeading) {
  Write("t.fbs", "table R { id: string (key); weight: int; }");
  Write("t.csv", "id,wieght\na,1\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs"})
                  .Warns({"[unused-column]", "[missing-column]"}));
  const Outcome strict =
      Compile({"t.csv"}, {.schema = "t.fbs", .strict = true});
  EXPECT_TRUE(strict.IsBadData({"t.csv:1:2: error", "[unused-column]"}));
  EXPECT_EQ(strict.warnings(), "");
  EXPECT_TRUE(Partition({"t.csv"}, "part",
                        {.schema = "t.fbs", .shards = 2, .strict = true})
                  .IsBadData({"[unused-column]"}));
}

TEST_F(WarningsTest, StrictCoversWhatIsFoundWhileRowsAreWritten) {
  Write("t.fbs",
        "table P { x: int; } table R { id: string; p: P; } root_type R;");
  Write("t.csv", "id,p\na,(z=1)\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.schema = "t.fbs", .strict = true})
                  .IsBadData({"[unused-column]"}));
}

TEST_F(WarningsTest, AllowSilencesOneKindHoweverManyItHas) {
  std::string header = "id";
  std::string row = " a";
  for (int i = 0; i < 30; ++i) {
    compiler::Append(header, ",c", i);
    row += ",1";
  }
  Write("t.fbs", "table R { id: string (key); }");
  Write("t.csv", header + "\n" + row + "\n");
  CompileOptions options = {.schema = "t.fbs",
                            .allowed_warnings = {"unused-column"}};
  const std::string warnings = Compile({"t.csv"}, options).warnings();
  EXPECT_TRUE(warnings.ends_with("[key-spaces]")) << warnings;
  EXPECT_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 0);

  options.strict = true;
  options.allowed_warnings.emplace_back("key-spaces");
  EXPECT_TRUE(Compile({"t.csv"}, options).IsSilent());
  EXPECT_TRUE(Compile({"t.csv"}, {.allowed_warnings = {"spaces"}})
                  .IsWrongUsage({"\"spaces\"", "key-spaces"}));
}

TEST_F(WarningsTest, RepeatsOfOneCauseAreOneMessage) {
  std::string text = "id,v\n";
  for (int i = 0; i < 50'000; ++i) compiler::Append(text, "k", i, " ,1\n");
  Write("t.csv", text);
  EXPECT_EQ(Compile({"t.csv"}).warnings(),
            "t.csv:2:1: warning: the key \"k0 \" starts or ends with a space, "
            "which a lookup must then have too (also at t.csv:3:1, t.csv:4:1, "
            "t.csv:5:1 and 49,996 more places) [key-spaces]");
}

TEST_F(WarningsTest, TheManualHasEveryName) {
  const std::string manual = Read(RepositoryFile("docs/warnings.md"));
  for (const std::string& name : compiler::WarningNames()) {
    EXPECT_TRUE(Has(manual, {"| `" + name + "` |"}));
  }
}

}  // namespace
}  // namespace bijou::test
