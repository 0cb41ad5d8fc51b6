#include "tests/support/workbook.h"

#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "gtest/gtest.h"
#include "tests/support/test_folder.h"

namespace bijou::test {
namespace {

using compiler::Append;
using compiler::Cat;

std::string Link(std::string_view id, std::string_view type,
                 std::string_view target) {
  return Cat("<Relationship Id='", id, "' Type='x/", type, "' Target='", target,
             "'/>");
}

}  // namespace

// The parts do not have the names that Excel gives them, and their links are
// both absolute and relative, so a reader must follow the links.
ZipEntries WorkbookParts(const std::vector<WorkbookSheet>& sheets,
                         const WorkbookExtras& extras) {
  std::string tabs;
  std::string links = Link("t", "sharedStrings", "texts.xml") +
                      Link("u", "styles", "styles.xml");
  for (size_t i = 0; i < sheets.size(); ++i) {
    Append(tabs, "<sheet name='", sheets[i].name, "' r:id='s", i, "'/>");
    links += Link(Cat("s", i), "worksheet", Cat("/xl/sheets/", i, ".xml"));
  }
  ZipEntries parts = {
      {"xl/", ""},
      {"_rels/.rels",
       Cat("<R>", Link("a", "officeDocument", "xl/book.xml"), "</R>")},
      {"xl/book.xml",
       Cat("<workbook xmlns:r='r'><workbookPr ", extras.settings, "/><sheets>",
           tabs, "</sheets><calcPr ", extras.calculation, "/></workbook>")},
      {"xl/_rels/book.xml.rels", Cat("<R>", links, "</R>")},
      {"xl/styles.xml", Cat("<styleSheet>", extras.styles, "</styleSheet>")}};
  parts.emplace_back("xl/texts.xml", Cat("<sst>", extras.strings, "</sst>"));
  for (size_t i = 0; i < sheets.size(); ++i) {
    std::string merges;
    for (const std::string& range : sheets[i].merges) {
      Append(merges, "<mergeCell ref='", range, "'/>");
    }
    parts.emplace_back(
        Cat("xl/sheets/", i, ".xml"),
        Cat("<x:worksheet xmlns:x='x'><sheetData>", sheets[i].rows,
            "</sheetData>", merges, "</x:worksheet>"));
  }
  return parts;
}

void WriteWorkbook(const std::string& path,
                   const std::vector<WorkbookSheet>& sheets,
                   const WorkbookExtras& extras) {
  EXPECT_TRUE(
      WriteZip(path, WorkbookParts(sheets, extras), ZipMethod::kDeflate));
}

Texts WriteBothWays(const std::vector<Texts>& rows) {
  std::string csv;
  for (const Texts& row : rows) {
    for (const std::string& cell : row) {
      Append(csv, &cell == row.data() ? "" : ",", CsvCell(cell));
    }
    csv += '\n';
  }
  Write("t.csv", csv);
  WriteWorkbook("t.xlsx", {{"S", RowsOf(rows)}});
  return {"t.csv", "t.xlsx"};
}

std::string CsvCell(std::string_view text) {
  if (text.find_first_of(",\"\n") == text.npos) return std::string(text);
  return Cat("\"",
             absl::StrReplaceAll(compiler::ToAbsl(text), {{"\"", "\"\""}}),
             "\"");
}

std::string RowsOf(const std::vector<Texts>& rows) {
  std::string xml;
  for (const Texts& row : rows) {
    std::string cells;
    for (const std::string& cell : row) {
      const bool is_number =
          !cell.empty() && cell.find_first_not_of("0123456789.") == cell.npos;
      cells +=
          is_number ? NumberCell(cell) : TextCells({compiler::XmlText(cell)});
    }
    xml += Row(cells);
  }
  return xml;
}

std::string TextCells(const Texts& texts) {
  std::string cells;
  for (const std::string& text : texts) {
    Append(cells, "<c t='inlineStr'><is><t>", text, "</t></is></c>");
  }
  return cells;
}

std::string NumberCell(std::string_view number) {
  return Cat("<c><v>", number, "</v></c>");
}

std::string Row(std::string_view cells) {
  return Cat("<row>", cells, "</row>");
}

std::string TextRow(const Texts& texts) { return Row(TextCells(texts)); }

}  // namespace bijou::test
