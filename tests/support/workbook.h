// Builds .xlsx workbooks:
//
//   WriteWorkbook("t.xlsx", {{"Items", TextRow({"id"}) +
//   Row(NumberCell("1"))}});
//
// Rows and cells are plain XML, so a test can spell out any that it is about.

#ifndef BIJOU_TESTS_SUPPORT_WORKBOOK_H_
#define BIJOU_TESTS_SUPPORT_WORKBOOK_H_

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/texts.h"
#include "tests/support/zip.h"

namespace bijou::test {

struct WorkbookSheet {
  std::string name;
  std::string rows;
  Texts merges = {};  // Such as "B2:B3".
};

// What the sheets of a workbook share.
struct WorkbookExtras {
  std::string strings = "";      // The <si> elements that cells of type s name.
  std::string styles = "";       // The contents of <styleSheet>.
  std::string settings = "";     // The attributes of <workbookPr>.
  std::string calculation = "";  // Those of <calcPr>.
};

void WriteWorkbook(const std::string& path,
                   const std::vector<WorkbookSheet>& sheets,
                   const WorkbookExtras& extras = {});

// The files that WriteWorkbook zips, for a test that alters them. The sheets
// come last.
ZipEntries WorkbookParts(const std::vector<WorkbookSheet>& sheets,
                         const WorkbookExtras& extras = {});

// Writes the cells as t.csv and as the sheet S of t.xlsx, and returns both
// names.
Texts WriteBothWays(const std::vector<Texts>& rows);

// In quotes, if it needs them.
std::string CsvCell(std::string_view text);

// A sheet of these cells. Those that are plain numbers are stored as numbers.
std::string RowsOf(const std::vector<Texts>& rows);

// The texts are not escaped.
std::string TextCells(const Texts& texts);
std::string NumberCell(std::string_view number);
std::string Row(std::string_view cells);
std::string TextRow(const Texts& texts);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_WORKBOOK_H_
