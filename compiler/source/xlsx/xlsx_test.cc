#include <string>

#include "tests/support/fixture.h"
#include "tests/support/sample_rows.h"
#include "tests/support/workbook.h"

namespace bijou::test {
namespace {

using XlsxTest = InEmptyFolder;

// Cells name these by their numbers, which count from 0.
WorkbookExtras StringsAndStyles() {
  return {.strings = R"(
            <si><t>id</t></si>
            <si><r><t>Ép</t></r><r><t>ée</t></r><rPh><t>x</t></rPh></si>
            <si><t>a_x000D_&#10;b_x005F_x0041_</t></si>)",
          .styles = R"(
            <numFmts>
              <numFmt numFmtId='164' formatCode='d/m/yy\ h:mm'/>
              <numFmt numFmtId='165' formatCode='[Red]0.0 &quot;days&quot;'/>
              <numFmt numFmtId='166' formatCode='000'/>
            </numFmts>
            <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
            <cellXfs>
              <xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/>
              <xf numFmtId='165'/><xf numFmtId='166'/><xf numFmtId='46'/>
            </cellXfs>)"};
}

// A sheet whose header starts at B2.
WorkbookSheet Items(const std::string& rows) {
  return {"Items", "<row r='2'><c r='B2' t='s'><v>0</v></c>" +
                       TextCells({"name", "price", "rare"}) + "</row>" + rows};
}

TEST_F(XlsxTest, TheSheetWithATableIsReadUnlessAnotherIsNamed) {
  const WorkbookSheet items = Items(R"(
      <row>
        <c r='B3'><v>1</v></c><c t='s'><v>1</v></c>
        <c s='3'><f>A1*2</f><v>1.2505E3</v></c><c t='b'><v>1</v></c>
      </row>
      <row r='9'>
        <c r='B9'><v>2.0</v></c><c t='str'><f>X()</f><v>Bow</v></c>
        <c s='1'/><c r='E9' t='b'><v>0</v></c>
      </row>)");
  WriteWorkbook("t.xlsx",
                {{"Read me", TextRow({"Hello"})}, {"Empty", ""}, items},
                StringsAndStyles());
  const Outcome table = Compile({"t.xlsx"});
  EXPECT_TRUE(table.Gives(SwordAndBow()));
  EXPECT_TRUE(table.Warns({R"(only the sheet "Items" is read)", "--sheet"}));
  EXPECT_TRUE(Compile({"t.xlsx"}, {.source = {.sheet = "read me"}}).Gives({}));
  EXPECT_TRUE(Compile({"t.xlsx"}, {.source = {.sheet = "Nope"}})
                  .IsBadData({R"("Read me", "Empty", "Items")"}));
}

TEST_F(XlsxTest, AnEmptySheetGetsTheWarningOfAnEmptyFile) {
  WriteWorkbook("t.xlsx", {{"S", ""}});
  const Outcome table = Compile({"t.xlsx"});
  EXPECT_TRUE(table.Gives({}));
  EXPECT_TRUE(table.Warns({"t.xlsx:S: warning", "[empty-file]"}));
}

TEST_F(XlsxTest, KeepsDatesCodesAndLines) {
  const WorkbookSheet sheet = {
      "S", TextRow({"k", "a", "b", "c", "d", "e"}) + Row(TextCells({"x"}) + R"(
          <c s='1'><v>45322</v></c><c s='2'><v>59.75</v></c>
          <c s='4'><v>7</v></c><c s='5'><v>1.5</v></c><c t='s'><v>2</v></c>)")};
  WorkbookExtras extras = StringsAndStyles();
  WriteWorkbook("t.xlsx", {sheet}, extras);
  EXPECT_TRUE(
      Compile({"t.xlsx"})
          .Gives(
              {R"({"k": "x", "a": "2024-01-31", "b": "1900-02-28T18:00:00", )"
               R"("c": "007", "d": "36:00:00", "e": "a\nb_x0041_"})"}));

  extras.settings = "date1904='true'";
  WriteWorkbook("t.xlsx", {sheet}, extras);
  EXPECT_TRUE(Has(Compile({"t.xlsx"}).asset().Answers({"x"}).at(0),
                  {R"("a": "2028-02-01")"}));
}

TEST_F(XlsxTest, ANumberHasNoDecimalMarkToChoose) {
  const std::string numbers = NumberCell("1.125") + NumberCell("0.5");
  WriteWorkbook("t.xlsx", {{"S", TextRow({"k", "v", "w"}) +
                                     Row(TextCells({"a"}) + numbers) +
                                     TextRow({"b", "2,5", "1.000"})}});
  EXPECT_TRUE(Compile({"t.xlsx"}, {.decimal = compiler::DecimalMark::kComma})
                  .Gives({R"({"k": "a", "v": 1.125, "w": 0.5})",
                          R"({"k": "b", "v": 2.5, "w": 1000})"}));
}

TEST_F(XlsxTest, DropsRowsOfSpaces) {
  WriteWorkbook("t.xlsx", {{"S", TextRow({"k", "v"}) + TextRow({" ", " "}) +
                                     TextRow({"1", "b"})}});
  EXPECT_TRUE(Compile({"t.xlsx"}).Gives({R"({"k": 1, "v": "b"})"}));
}

TEST_F(XlsxTest, MayUseZip64AndDeclareNamespacesAnywhere) {
  WriteWorkbook("t.xlsx",
                {{"S", "<row xmlns:r='r' r='1'>" + TextCells({"k", "v"}) +
                           "</row>" + TextRow({"a", "b"})}});
  Write("wide.xlsx", WithZip64Directory(Read("t.xlsx")));
  EXPECT_TRUE(Compile({"wide.xlsx"}).Gives({R"({"k": "a", "v": "b"})"}));
}

TEST_F(XlsxTest, ABadCellIsReportedBySheetAndCell) {
  const WorkbookSheet items = Items(Row(R"(
      <c r='B3'><v>1</v></c><c t='e'><v>#REF!</v></c><c><f>1+1</f></c>
      <c r='AB3' t='s'><v>9</v></c>)"));
  WriteWorkbook("t.xlsx", {items}, StringsAndStyles());
  EXPECT_TRUE(Compile({"t.xlsx"})
                  .IsBadData({"t.xlsx:Items!C3: error", "#REF!",
                              "t.xlsx:Items!D3: error", "without its result",
                              "Items!AB3: error"}));
}

TEST_F(XlsxTest, ACellThatDoesNotFitTheSchemaIsReportedBySheetAndCell) {
  const std::string cells =
      "<c r='B3'><v>1</v></c>" + TextCells({"a", "b", "maybe"});
  WriteWorkbook("t.xlsx", {Items(Row(cells))}, StringsAndStyles());
  Write("t.fbs", "table T { rare: bool; }");
  EXPECT_TRUE(Compile({"t.xlsx"}, {.schema = "t.fbs"})
                  .IsBadData({"t.xlsx:Items!E3: error", "maybe"}));
}

TEST_F(XlsxTest, AFileThatIsCutShortIsRefused) {
  WriteWorkbook("t.xlsx", {Items("")}, StringsAndStyles());
  Write("short.xlsx", Read("t.xlsx").substr(0, 900));
  EXPECT_TRUE(Compile({"short.xlsx"}).IsBadData({"damaged"}));
}

TEST_F(XlsxTest, AnOldOrEncryptedFileIsRefused) {
  Write("old.xlsx", "\xd0\xcf\x11\xe0");
  EXPECT_TRUE(Compile({"old.xlsx"}).IsBadData({"password"}));
}

TEST_F(XlsxTest, ADoctypeIsRefused) {
  ZipEntries parts = WorkbookParts({{"S", ""}});
  parts.back().second = R"(<!DOCTYPE a [<!ENTITY b "c">]><a/>)";
  ASSERT_TRUE(WriteZip("t.xlsx", parts, ZipMethod::kDeflate));
  EXPECT_TRUE(Compile({"t.xlsx"}).IsBadData({"DOCTYPE"}));
}

TEST_F(XlsxTest, APartThatUnzipsPastTheLimitIsRefusedUnread) {
  WriteWorkbook("t.xlsx", {Items("")}, StringsAndStyles());
  std::string archive = Read("t.xlsx");
  // The directory's entry has the unzipped size 22 bytes before the name.
  archive.replace(archive.rfind("xl/texts.xml") - 22, 4, "\x01\0\0\x40", 4);
  Write("t.xlsx", archive);
  EXPECT_TRUE(Compile({"t.xlsx"}).IsBadData({"larger than 1 GiB"}));
}

}  // namespace
}  // namespace bijou::test
