// A workbook gives what a spreadsheet would show.

#include <algorithm>
#include <string>

#include "absl/strings/str_replace.h"
#include "tests/support/fixture.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using WorkbookCellTest = InEmptyFolder;

// A sheet with the columns id and v, and a row for each of these cells.
std::string ColumnOf(const Texts& cells) {
  std::string rows = TextRow({"id", "v"});
  for (size_t i = 0; i < cells.size(); ++i) {
    rows += Row(NumberCell(std::to_string(i)) + cells[i]);
  }
  return rows;
}

Texts RowsWith(const Texts& values) {
  Texts rows;
  for (const std::string& value : values) {
    rows.push_back("{\"id\": " + std::to_string(rows.size()) +
                   ", \"v\": " + value + "}");
  }
  return rows;
}

std::string Formula(const std::string& result) {
  return "<c><f>A1</f><v>" + result + "</v></c>";
}

TEST_F(WorkbookCellTest, AResultHasTheDigitsThatASpreadsheetKeeps) {
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({Formula("110.00000000000001"),
                                 Formula("-434.99999999999994"),
                                 NumberCell("6.9999999999999991")})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"110", "-435", "7"})));
  EXPECT_TRUE(Has(Compile({"t.xlsx"}).asset().Schema(), {"v: int"}));
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({Formula("0.33333333333333331"),
                                 NumberCell("3.1415926535897931")})}});
  EXPECT_TRUE(Compile({"t.xlsx"})
                  .Gives(RowsWith({"0.333333333333333", "3.141592653589793"})));
}

TEST_F(WorkbookCellTest, ALargeNumberIsWhole) {
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({NumberCell("1E+16"),
                                 NumberCell("-1.2345678901234501E+17")})}});
  EXPECT_TRUE(
      Compile({"t.xlsx"})
          .Gives(RowsWith({"10000000000000000", "-123456789012345000"})));
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({NumberCell("1E+17"), NumberCell("0.5")})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"1e+17", "0.5"})));
}

TEST_F(WorkbookCellTest, TextThatANumberWouldChangeStaysText) {
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({TextCells({"1,2"})})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"\"1,2\""})));
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({TextCells({"1.10"}), TextCells({"1.1"})})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"\"1.10\"", "\"1.1\""})));
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({TextCells({"1.5"}), NumberCell("2")})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"1.5", "2"})));
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({TextCells({"1.50"}), NumberCell("2")})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Warns({"S!B2", "stored as text"}));
}

TEST_F(WorkbookCellTest, ADummyResultIsNone) {
  const WorkbookExtras stale = {.calculation = "fullCalcOnLoad='1'"};
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({Formula("0")})}}, stale);
  EXPECT_TRUE(Compile({"t.xlsx"}).IsBadData({"S!B2", "without its result"}));
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({Formula("7")})}}, stale);
  EXPECT_TRUE(Compile({"t.xlsx"}).Warns({"S!B2", "[stale-formula]"}));
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({Formula("0")})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).IsSilent());
}

TEST_F(WorkbookCellTest, AnErrorMattersOnlyWhereItIsRead) {
  const std::string error = "<c t='e'><v>#DIV/0!</v></c>";
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({error, "<c><f>A1</f></c>"})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).IsBadData({"S!B2", "#DIV/0!", "S!B3"}));
  EXPECT_TRUE(Compile({"t.xlsx"}, {.kind = compiler::Kind::kStrings})
                  .IsBadData({"S!B2"}));
  Write("t.fbs", "table R { id: int; }");
  EXPECT_TRUE(Compile({"t.xlsx"}, {.schema = "t.fbs"}).Succeeds());
  EXPECT_TRUE(
      Compile({"t.xlsx"}, {.source = {.ignored_columns = {"v"}}}).IsSilent());
  EXPECT_TRUE(Compile({"t.xlsx"}, {.kind = compiler::Kind::kIndex}).IsSilent());
  EXPECT_TRUE(Compile({"t.xlsx"}, {.kind = compiler::Kind::kIndex, .key = "v"})
                  .IsBadData({"S!B2"}));
  WriteWorkbook("t.xlsx", {{"S", ColumnOf({error}) + Row("<c/>" + error)}});
  EXPECT_TRUE(Compile({"t.xlsx"}, {.schema = "t.fbs"}).Gives({R"({"id": 0})"}));
  WriteWorkbook("t.xlsx", {{"S", Row(error) + Row(error)}});
  EXPECT_TRUE(Compile({"t.xlsx"}, {.source = {.header_row = 1}})
                  .IsBadData({"S!A1", "#DIV/0!"}));
}

TEST_F(WorkbookCellTest, AMergeHidesWhatIsUnderIt) {
  WriteWorkbook("t.xlsx",
                {{"S",
                  ColumnOf({NumberCell("3"), NumberCell("9"), NumberCell("4")}),
                  {"B2:B3"}}});
  const Outcome table = Compile({"t.xlsx"});
  EXPECT_TRUE(table.Gives(RowsWith({"3", "null", "4"})));
  EXPECT_TRUE(table.Warns({"S!B3", "[merged-cells]"}));
}

TEST_F(WorkbookCellTest, IndentationIsNoText) {
  WriteWorkbook("t.xlsx",
                {{"S", ColumnOf({TextCells({"\n  a\n"}), TextCells({" b "}),
                                 NumberCell("\n 1\n"),
                                 "<c t='inlineStr'><is><t "
                                 "xml:space='preserve'>c\n</t></is></c>"})}});
  EXPECT_TRUE(Compile({"t.xlsx"})
                  .Gives(RowsWith({"\"a\"", "\" b \"", "\"1\"", "\"c\\n\""})));
}

TEST_F(WorkbookCellTest, OddNamesOfPartsAndMissingOnesAreForgiven) {
  for (const std::string prefix : {"", "/", "./"}) {
    ZipEntries parts =
        WorkbookParts({{"S", ColumnOf({"<c r='b2'><v>5</v></c>"})}});
    std::erase_if(parts, [](const auto& part) {
      return part.first == "xl/styles.xml" || part.first == "xl/texts.xml";
    });
    for (auto& [name, content] : parts) {
      name = absl::StrReplaceAll(name, {{"/", "\\"}}).insert(0, prefix);
      content =
          absl::StrReplaceAll(content, {{"/xl/sheets/", R"(\xl\she%65ts\)"}});
    }
    ASSERT_TRUE(WriteZip("t.xlsx", parts, ZipMethod::kStore));
    EXPECT_TRUE(Compile({"t.xlsx"}).Gives(RowsWith({"5"}))) << prefix;
  }
}

}  // namespace
}  // namespace bijou::test
