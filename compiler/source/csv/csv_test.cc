#include "compiler/source/csv/csv.h"

#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"
#include "compiler/source/grid/tidy.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

using Rows = std::vector<std::vector<std::string>>;

absl::StatusOr<Sheet> Parse(std::string_view text) {
  ThreadPool pool(3);
  Diagnostics diagnostics;
  absl::StatusOr<Sheet> sheet =
      ParseCsv(text, "t.csv", {}, nullptr, pool, diagnostics);
  if (sheet.ok()) {
    TidySheet(*sheet, {}, /*has_lost_columns=*/false, diagnostics);
  }
  return sheet;
}

// The header, and then the rows.
Rows CellsOf(std::string_view text) {
  const absl::StatusOr<Sheet> sheet = Parse(text);
  if (!sheet.ok()) return {{sheet.status().ToString()}};
  Rows rows = {sheet->columns()};
  for (size_t r = 0; r < sheet->size(); ++r) {
    rows.emplace_back();
    for (size_t c = 0; c < rows[0].size(); ++c) {
      rows.back().emplace_back(sheet->Row(r)[c]);
    }
  }
  return rows;
}

std::string ErrorOf(std::string_view text) {
  return std::string(Parse(text).status().message());
}

TEST(Csv, EveryDialectGivesTheSameCells) {
  const Rows expected = {
      {"id", "text"}, {"1", "a\nb"}, {"2", ""}, {"3", "5\" nail"}};
  for (const char* text : {
           "id,text\n1,\"a\nb\"\n2,\n3,\"5\"\" nail\"\n",
           "id,text\r\n1,\"a\r\nb\"\r\n2,\r\n3,5\" nail",
           "id;text\r1;\"a\rb\"\r2;\"\"\r3;5\" nail\r",
           "\n\nid\ttext\n\n1\t\"a\nb\"\n\t\n2\t\n3\t5\" nail\n\n",
           "Nails,,\n,,\n,id,text\n,1,\"a\nb\"\n,2,\n,3,5\" nail\n",
           "# Made, at, noon\nid, text\n1, \"a\nb\"\n2, \n3, 5\" nail\n",
           "sep=|\nid|text||\n1|\"a\nb\"||\n2|\n3|5\" nail|\n",
       }) {
    EXPECT_EQ(CellsOf(text), expected) << text;
  }
}

TEST(Csv, MayBeEmpty) {
  EXPECT_EQ(CellsOf("a,b\n"), (Rows{{"a", "b"}}));
  EXPECT_EQ(CellsOf(""), (Rows{{""}}));
  EXPECT_EQ(CellsOf("a\n\"\"\n"), (Rows{{"a"}, {""}}));
}

TEST(Csv, ReportsEveryFaultAtItsPlace) {
  using testing::ContainsRegex;
  EXPECT_THAT(
      ErrorOf("a,b\n1\n\"x\ny\",2\n1,2,3\n"),
      ContainsRegex(
          "^t.csv:2:2: error: this row has 1 cell, but the header has 2.*\n"
          "t.csv:5:3: error: this row has 3 cells"));
  EXPECT_THAT(ErrorOf("a,b\n1,\"open\n2,3\n"),
              ContainsRegex("^t.csv:2:2: .*never closed$"));
  EXPECT_THAT(ErrorOf("a,b\n1,\"x\"y\n"),
              ContainsRegex("^t.csv:2:2: .*closing quote"));
}

TEST(Csv, TakesNoHeaderForATitle) {
  EXPECT_EQ(CellsOf(",en\na,x\nb,y\n")[0], (Rows{{"", "en"}})[0]);
  EXPECT_EQ(CellsOf("#,name\n1,x\n")[0], (Rows{{"#", "name"}})[0]);
  EXPECT_EQ(CellsOf("name\na\nb;c\nd\n").size(), 4);
  EXPECT_EQ(CellsOf("name\na|b\n").size(), 2);
}

TEST(Csv, NamesTheFlagWhereThereAreTwoReadings) {
  using testing::HasSubstr;
  EXPECT_THAT(ErrorOf("a;b,c\n1;2,3\n"), HasSubstr("--separator"));
  EXPECT_THAT(ErrorOf("Items,\nkey,text\na,b\n"),
              HasSubstr("--header-row 1 or 2"));
  EXPECT_THAT(ErrorOf("Who,,What,\nid,name,hp,mp\n1,a,2,3\n"),
              HasSubstr("--header-row 1 or 2"));
}

// Long quoted cells that look like rows make the threads guess wrongly.
TEST(Csv, LargeFilesReadAsTheyWereWritten) {
  std::mt19937 random(1);
  Rows rows = {{"a", "b", "c"}};
  std::string text = "a,b,c\n";
  size_t last_line = 0;
  for (int r = 0; r < 20000; ++r) {
    if (r == 19999) last_line = std::count(text.begin(), text.end(), '\n') + 1;
    rows.push_back({Cat(r), "", ""});
    for (const size_t c : {1, 2}) {
      const size_t size = r == 5000 ? 700'000 : random() % 60;
      for (size_t i = 0; i < size; ++i) {
        rows.back()[c] += "xy,\"\n"[random() % 5];
      }
    }
    const auto escaped = [&](size_t c) {
      return absl::StrReplaceAll(rows.back()[c],
                                 {{"\"", "\"\""}, {"\n", "\r\n"}});
    };
    Append(text, r, ",\"", escaped(1), "\",\"", escaped(2), "\"\r\n");
  }
  EXPECT_TRUE(CellsOf(text) == rows);
  EXPECT_EQ(Parse(text)->Row(19999).Locate(0).line, last_line);
}

}  // namespace
}  // namespace bijou::compiler
