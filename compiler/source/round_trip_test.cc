// Writes random tables of awkward cells in each format. Every cell must come
// back as it was written, unless a diagnostic names its column.

#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using compiler::Append;
using compiler::Cat;
using compiler::JsonString;

struct Cell {
  std::string text;
  // The JSON of the number or boolean that it spells, if it is surely one.
  std::string value = "";
};

// Cells of one sort, as a column mostly has.
const std::vector<std::vector<Cell>>& Sorts() {
  static const auto& sorts = *new std::vector<std::vector<Cell>>{
      {{"0", "0"},
       {"7", "7"},
       {"-12", "-12"},
       {"301", "301"},
       {"2147483648", "2147483648"}},
      {{"1.1", "1.1"},
       {"1.10", "1.1"},
       {"-0.25", "-0.25"},
       {"2.0", "2"},
       {"1e-3", "0.001"}},
      {{"9007199254740993", "9007199254740993"},
       {"18446744073709551615", "18446744073709551615"},
       {"18446744073709551616"},
       {"0.1234567890123456789"},
       {"1e-400"},
       {"1e+400"}},
      {{"007"},
       {"04e8"},
       {"12e4"},
       {"+44"},
       {"0x1F"},
       {"-0"},
       {"1."},
       {".5"},
       {"1d4"},
       {"5%"},
       {"inf"},
       {"NaN"}},
      {{"101,102"},
       {"101,102,103"},
       {"1,2,3"},
       {"101 102"},
       {"1'000"},
       {"10.0.0.1"},
       {"192.168.100.200"}},
      {{"(100)"},
       {"(1,2)"},
       {"(x=1)"},
       {"(unused)"},
       {"()"},
       {"(a) b"},
       {"((a,1))"},
       {"[1,2]"},
       {"{\"a\":1}"},
       {"a|b"}},
      {{"true", "true"}, {"FALSE", "false"}, {"yes"}, {"None"}, {"null"}},
      {{"a \"b\""},
       {"x\ny"},
       {" padded "},
       {"\\n"},
       {"é名"},
       {"#ff0000"},
       {"=A1"},
       {"<b>&"},
       {"2024-01-31"},
       {";"}},
      {{""}}};
  return sorts;
}

using Column = std::vector<Cell>;

Column RandomColumn(size_t rows, std::mt19937& random) {
  const auto pick = [&](const auto& among) -> const auto& {
    return among[random() % among.size()];
  };
  const std::vector<Cell>& usual = pick(Sorts());
  const std::vector<Cell>& other = pick(Sorts());
  const size_t rarity = 2 + random() % 8;
  Column column;
  while (column.size() < rows) {
    column.push_back(pick(random() % rarity == 0 ? other : usual));
  }
  return column;
}

// A cell is stored as a value if that keeps its spelling, and else as text.
bool IsStoredAsValue(const Cell& cell) {
  return !cell.text.empty() && cell.text == cell.value;
}

void WriteAll(const Column& a, const Column& b) {
  std::string csv = "id,a,b\n";
  std::string json;
  std::string xml = TextRow({"id", "a", "b"});
  for (size_t row = 0; row < a.size(); ++row) {
    Append(csv, row, ",", CsvCell(a[row].text), ",", CsvCell(b[row].text),
           "\n");
    Append(json, row == 0 ? "[" : ",", "{\"id\": ", row);
    std::string cells = NumberCell(Cat(row));
    for (const Cell* cell : {&a[row], &b[row]}) {
      const bool is_value = IsStoredAsValue(*cell);
      Append(json, cell == &a[row] ? ", \"a\": " : ", \"b\": ",
             is_value ? cell->text : JsonString(cell->text));
      cells += is_value && cell->text != "true"
                   ? NumberCell(cell->text)
                   : TextCells({absl::StrReplaceAll(
                         cell->text, {{"&", "&amp;"}, {"<", "&lt;"}})});
    }
    json += "}";
    xml += Row(cells);
  }
  Write("t.csv", csv);
  Write("t.json", json + "]");
  WriteWorkbook("t.xlsx", {{"S", xml}});
}

// The JSON values that say what the cell does.
Texts FaithfulValues(const Cell& cell, const std::string& path) {
  Texts values = {JsonString(cell.text)};
  if (cell.text.empty()) values.emplace_back("null");
  // CSV cannot say that a cell is text. A spreadsheet's TRUE has any case.
  const bool may_be_value = path == "t.csv" || IsStoredAsValue(cell) ||
                            (path == "t.xlsx" && cell.value == "false");
  if (may_be_value && !cell.value.empty()) values.push_back(cell.value);
  return values;
}

bool NamesColumn(const std::string& messages, const std::string& path,
                 size_t column) {
  for (const std::string_view line : compiler::Split(messages, '\n')) {
    const std::string_view place = line.substr(0, line.find(": "));
    if (path == "t.csv" ? place.ends_with(column == 0 ? ":2" : ":3") &&
                              place.find(':') != place.rfind(':')
        : path == "t.xlsx"
            ? place.starts_with(column == 0 ? "t.xlsx:S!B" : "t.xlsx:S!C")
            : line.find(column == 0 ? "column \"a\"" : "column \"b\"") !=
                  line.npos) {
      return true;
    }
  }
  return false;
}

using RoundTripTest = InEmptyFolder;

TEST_F(RoundTripTest, EveryCellComesBackOrIsNamed) {
  constexpr size_t kTables = 300;
  std::mt19937 random(1);
  size_t unnamed_columns = 0;
  for (size_t table = 0; table < kTables; ++table) {
    const size_t rows = 1 + random() % 6;
    const Column columns[] = {RandomColumn(rows, random),
                              RandomColumn(rows, random)};
    WriteAll(columns[0], columns[1]);
    for (const std::string path : {"t.csv", "t.json", "t.xlsx"}) {
      SCOPED_TRACE(path + ", with the cells of\n" + Read("t.csv"));
      const Outcome outcome = Compile({path}, {.threads = 1});
      if (!outcome.Succeeds()) {
        EXPECT_TRUE(NamesColumn(outcome.errors(), path, 0) ||
                    NamesColumn(outcome.errors(), path, 1))
            << outcome.errors();
        continue;
      }
      const Texts lines = outcome.asset().Values();
      ASSERT_EQ(lines.size(), rows);
      for (size_t column = 0; column < 2; ++column) {
        if (NamesColumn(outcome.warnings(), path, column)) continue;
        ++unnamed_columns;
        for (size_t row = 0; row < rows; ++row) {
          bool is_faithful = false;
          for (const std::string& value :
               FaithfulValues(columns[column][row], path)) {
            is_faithful |=
                column == 0
                    ? lines[row].starts_with(Cat(
                          "{\"id\": ", row, ", \"a\": ", value, ", \"b\": "))
                    : lines[row].ends_with(Cat(", \"b\": ", value, "}"));
          }
          EXPECT_TRUE(is_faithful) << lines[row];
        }
      }
    }
  }
  // Warning of everything would be no answer.
  EXPECT_GT(unnamed_columns, kTables * 6 * 3 / 4);
}

}  // namespace
}  // namespace bijou::test
