#include "tests/support/workbook.h"

#include "compiler/base/text.h"
#include "gtest/gtest.h"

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
      {"xl/book.xml", Cat("<workbook xmlns:r='r'><workbookPr ", extras.settings,
                          "/><sheets>", tabs, "</sheets></workbook>")},
      {"xl/_rels/book.xml.rels", Cat("<R>", links, "</R>")},
      {"xl/styles.xml", Cat("<styleSheet>", extras.styles, "</styleSheet>")}};
  parts.emplace_back("xl/texts.xml", Cat("<sst>", extras.strings, "</sst>"));
  for (size_t i = 0; i < sheets.size(); ++i) {
    parts.emplace_back(Cat("xl/sheets/", i, ".xml"),
                       Cat("<x:worksheet xmlns:x='x'><sheetData>",
                           sheets[i].rows, "</sheetData></x:worksheet>"));
  }
  return parts;
}

void WriteWorkbook(const std::string& path,
                   const std::vector<WorkbookSheet>& sheets,
                   const WorkbookExtras& extras) {
  EXPECT_TRUE(
      WriteZip(path, WorkbookParts(sheets, extras), ZipMethod::kDeflate));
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
