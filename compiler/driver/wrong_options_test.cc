// Options that the compiler refuses, whoever has set them.

#include <string>
#include <vector>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using WrongOptionsTest = InEmptyFolder;

struct Refusal {
  std::string phrase;  // Of the error.
  CompileOptions options = {};
  OutputOptions outputs = {};
};
using Refusals = std::vector<Refusal>;

void ExpectWrongUsage(const std::string& source, const Refusals& refusals) {
  for (const auto& [phrase, options, outputs] : refusals) {
    EXPECT_TRUE(Compile({source}, options, outputs).IsWrongUsage({phrase}))
        << source << ": " << phrase;
  }
}

Refusals FlagsForSheets() {
  return {{"--sheet ", {.source = {.sheet = "S"}}},
          {"--header-row ", {.source = {.header_row = 1}}}};
}

Refusals FlagsForTables() {
  return {{"--decimal ", {.decimal = compiler::DecimalMark::kComma}},
          {"--row-type ", {.row_type = "T"}},
          {"--include ", {.include_folders = {"."}}},
          {"--row-header ", {}, {.header = "t.h", .row_header = "r.h"}}};
}

Refusals FlagsForText() {
  return {{"--separator ", {.source = {.separator = '\t'}}},
          {"--encoding ", {.source = {.encoding = "utf-8"}}}};
}

TEST_F(WrongOptionsTest, AKeyListIgnoresNoFlag) {
  Write("k.txt", "a\n");
  ExpectWrongUsage("k.txt", FlagsForSheets());
  ExpectWrongUsage("k.txt", FlagsForTables());
  ExpectWrongUsage("k.txt", {{"--overlay ", {.overlays = {"k.txt"}}},
                             {"--compress ", {.compress = true}}});
}

TEST_F(WrongOptionsTest, APackIgnoresNoFlag) {
  MakeFolder("folder");
  ExpectWrongUsage("folder", FlagsForSheets());
  ExpectWrongUsage("folder", FlagsForTables());
  ExpectWrongUsage("folder", FlagsForText());
  ExpectWrongUsage("folder",
                   {{"--skip-blank-lines ", {.skip_blank_lines = true}},
                    {"--simd ", {.simd = "nope"}},
                    {"--shards ", {.shards = 2}},
                    {"--name ", {}, {.name = "n"}},
                    {"--namespace ", {}, {.cpp_namespace = "n"}},
                    {"--index ", {.index = "phast"}},
                    {"--key ", {.key = "id"}}});
  EXPECT_EQ(NamesIn("."), Texts{"folder"});
}

TEST_F(WrongOptionsTest, StringsIgnoreNoFlag) {
  Write("texts.csv", "key,en,de\na,b,c\n");
  ExpectWrongUsage("texts.csv", FlagsForTables());
  ExpectWrongUsage("texts.csv",
                   {{"--sheet ", {.source = {.sheet = "S"}}},
                    {"--skip-blank-lines ", {.skip_blank_lines = true}},
                    {"--max-memory ", {.max_memory = 1 << 30}}});
  Write("de.po", "msgid \"a\"\nmsgstr \"b\"\n");
  ExpectWrongUsage("de.po", {{"--key ", {.key = "k"}},
                             {"--unescape ", {.source = {.unescape = true}}}});
}

TEST_F(WrongOptionsTest, ATableIgnoresNoFlag) {
  Write("t.xlsx", "");
  ExpectWrongUsage("t.xlsx", FlagsForText());
  Write("t.csv", "k,v\na,1\n");
  ExpectWrongUsage("t.csv", {{"--max-memory ", {.max_memory = 1 << 30}}});
  Write("texts.csv", "key,en,de\na,b,c\n");
  ASSERT_TRUE(Compile({"texts.csv"}, {}, {.output = "texts.bijou"}).Succeeds());
  Write("t.json", R"([{"id": 1}])");
  ExpectWrongUsage("t.json",
                   {{"--header-row ", {.source = {.header_row = 1}}},
                    {"--separator ", {.source = {.separator = '\t'}}},
                    {"--bins ", {.bins = 2}},
                    {"--reference ", {.references = {"texts=texts.bijou"}}},
                    {"--row-header ", {}, {.row_header = "r.h"}},
                    {"--data ", {}, {.header = "t.h", .data = "t.s"}},
                    {"--data ", {}, {.header = "t.h", .data = "t.o"}}});
}

TEST_F(WrongOptionsTest, ABadValueIsRefused) {
  ExpectWrongUsage(RepositoryFile("assets/game/items.csv"),
                   {{R"(no index "nope")", {.index = "nope"}},
                    {R"(no parameter "x")", {.index = "phast:x=1"}},
                    {"minimal=false", {.index = "pthash:minimal=false"}},
                    {"--simd", {.simd = "nope"}},
                    {"--fingerprint-bits", {.fingerprint_bits = 5}},
                    {"--row-type", {.row_type = "int"}},
                    {"--row-type", {.row_type = "a-b"}},
                    {"--reference", {.references = {"a="}}}});
  Write("folder/file", "a");
  ExpectWrongUsage("folder", {{"--block-size", {.block_size = 100}},
                              {"--bins", {.bins = 0}}});
  EXPECT_EQ(NamesIn("."), Texts{"folder"});
}

TEST_F(WrongOptionsTest, CodeThatCouldNotBeLinkedIsRefused) {
  ExpectWrongUsage(
      RepositoryFile("assets/game/items.csv"),
      {{"--data", {}, {.data = "t.S"}},
       {"--namespace", {}, {.header = "t.h", .cpp_namespace = "1a"}},
       {"--namespace", {}, {.header = "t.h", .cpp_namespace = "class"}},
       {"--namespace", {}, {.keys_header = "t.h", .cpp_namespace = "::"}},
       {"--align", {}, {.header = "t.h", .align = 24}},
       {"--section", {}, {.header = "t.h", .section = ".a"}},
       {"--section", {}, {.header = "t.h", .data = "t.S", .section = "a,b"}},
       {"--c-header", {}, {.c_header = "t.h"}}});
}

TEST_F(WrongOptionsTest, ABadParameterIsRefusedWithItsRange) {
  Write("k.txt", Numbered("@\n", 1, 1000));
  ExpectWrongUsage(
      "k.txt",
      {{"lambda must be 1 to 8", {.index = "pthash:lambda=40"}},
       {"alpha=1 (0.5 to 1)", {.index = "phobic:beta=1"}},
       {"compact", {.index = "chd:encoding=zip"}},
       {"twice", {.index = "fips:gamma=2,gamma=3"}},
       {"p2 must be 0 to 20", {.index = "sichash:p1=80"}},
       {"alpha must be 0.5 to 0.9", {.index = "sichash:alpha=0.999"}}});
}

TEST_F(WrongOptionsTest, AHopelessSearchIsRefusedWithAnEstimate) {
  Write("k.txt", Numbered("@\n", 1, 1'000'000));
  EXPECT_TRUE(Compile({"k.txt"}, {.index = "recsplit:leaf=24,bucket=2000"})
                  .IsWrongUsage({"would take one core about", "hours",
                                 "--max-search-hours"}));
  EXPECT_TRUE(
      Compile({"k.txt"}, {.index = "shockhash", .max_search_hours = 0.0001})
          .IsWrongUsage({"seconds"}));
}

}  // namespace
}  // namespace bijou::test
