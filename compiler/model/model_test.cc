#include <string>
#include <vector>

#include "compiler/model/inference.h"
#include "compiler/model/names.h"
#include "compiler/model/scalar.h"
#include "compiler/model/schema_text.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

std::string RoundTrip(std::string_view text, BaseType type,
                      Radix radix = Radix::kDecimal) {
  const std::optional<uint64_t> value = ParseScalar(text, type, radix);
  if (!value) return "refused";
  uint8_t bytes[8];
  StoreScalar(*value, type, bytes);
  std::string out;
  AppendScalar(LoadScalar(bytes, type), type, out);
  return out;
}

TEST(Scalar, TakesExactlyItsRange) {
  struct Range {
    BaseType type;
    const char *below, *lowest, *highest, *above;
  };
  for (const Range& range : std::vector<Range>{
           {reflection::Byte, "-129", "-128", "127", "128"},
           {reflection::UByte, "-1", "0", "255", "256"},
           {reflection::Short, "-32769", "-32768", "32767", "32768"},
           {reflection::UInt, "-1", "0", "4294967295", "4294967296"},
           {reflection::Long, "-9223372036854775809", "-9223372036854775808",
            "9223372036854775807", "9223372036854775808"},
           {reflection::ULong, "-1", "0", "18446744073709551615",
            "18446744073709551616"},
           {reflection::Float, "-4e38", "-3.4e+38", "0.1", "4e38"},
           {reflection::Bool, "maybe", "false", "true", "2"},
       }) {
    EXPECT_EQ(RoundTrip(range.below, range.type), "refused");
    EXPECT_EQ(RoundTrip(range.lowest, range.type), range.lowest);
    EXPECT_EQ(RoundTrip(range.highest, range.type), range.highest);
    EXPECT_EQ(RoundTrip(range.above, range.type), "refused");
  }
}

TEST(Scalar, ReadsAllOfTheCellOrNothing) {
  for (const char* text :
       {"", "1.5", "1 2", "12abc", "--1", "+-1", "0x", "1e3"}) {
    EXPECT_EQ(RoundTrip(text, reflection::Int), "refused") << text;
  }
  EXPECT_EQ(RoundTrip(" 0x1F ", reflection::Int), "31");
  EXPECT_EQ(RoundTrip("100", reflection::Int, Radix::kHex), "256");
  EXPECT_EQ(RoundTrip("TRUE", reflection::Bool), "true");
}

std::string Infer(const std::vector<std::string>& cells,
                  Diagnostics& diagnostics) {
  SheetBlock block;
  block.file = "t.csv";
  for (const std::string& cell : cells) {
    block.text += cell;
    block.EndCell();
    block.lines.push_back(block.size() + 2);
  }
  Sheet sheet({"c"}, {"t.csv", 1});
  sheet.AddBlock(block);
  ThreadPool pool(1);
  const Field field =
      InferFields(sheet, std::vector<size_t>{0}, pool, diagnostics)[0];
  return Cat(TypeName(field.type), field.is_optional ? "?" : "");
}

TEST(Inference, LosesNothing) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"1", "-2147483648", "2147483647"}, "int"},
      {{"1", ""}, "int?"},
      {{"2147483648"}, "long"},
      {{"9007199254740993"}, "long"},
      {{"9223372036854775808"}, "ulong"},
      {{"9223372036854775808", "-1"}, "string"},
      {{"18446744073709551616"}, "string"},
      {{"1", "2.5", "1e-05", "1.000000"}, "double"},
      {{"0.5", "9007199254740993"}, "string"},
      {{"0.12345678901234567890123"}, "string"},
      {{"TRUE", "false", ""}, "bool?"},
      {{"0", "1"}, "int"},
      {{"1", "007"}, "string"},
      {{"1", "04e8"}, "string"},
      {{"1", "12e4"}, "string"},
      {{"+44"}, "string"},
      {{"1.2.3"}, "string"},
      {{"nan"}, "string"},
      {{"", ""}, "string"},
  };
  for (const auto& [cells, type] : cases) {
    Diagnostics diagnostics;
    EXPECT_EQ(Infer(cells, diagnostics), type) << cells.back();
    EXPECT_EQ(diagnostics.warnings(), "");
  }
}

TEST(Inference, WarnsOfAStrayWord) {
  Diagnostics diagnostics;
  EXPECT_EQ(Infer({"1", "2", "n/a", "4"}, diagnostics), "string");
  EXPECT_TRUE(
      diagnostics.warnings().starts_with("t.csv:4:1: warning: \"n/a\""));
}

TEST(Names, StayAsTypedWhereTheyCan) {
  const std::vector<std::string> columns = {"---",    "Max HP", "2nd",  "class",
                                            "class_", "Name",   "name", "Row",
                                            "größe",  ""};
  EXPECT_EQ(FieldNames(columns, "Row"),
            (std::vector<std::string>{"RowName", "Max_HP", "_2nd", "class",
                                      "class__2", "Name", "name_2", "Row_",
                                      "gr__e", "_"}));
}

RowSchema RowOf(const std::string& text) {
  const auto compiled = CompileSchema(text, "t.fbs");
  EXPECT_TRUE(compiled.ok()) << compiled.status() << text;
  return ChooseRowType(compiled.value(), "", "t.fbs").value();
}

TEST(SchemaText, PrintsWhatItRead) {
  const std::string types =
      "enum Global : short { Low = -5, High, Zero = 0 }\n"
      "namespace a.b; enum Flags : ulong (bit_flags) { X, Y = 63 }\nnamespace "
      "c;\n";
  for (const char* row : {
           "table T { k:string (key); g:Global = High; f:a.b.Flags; x:float = "
           "0.1;"
           " n:long = null; old:int (deprecated); s:string (required); b:bool "
           "= true;"
           " far:double = -inf; }",
           "struct T (force_align: 16) { a:byte; g:Global; d:double; }",
       }) {
    const RowSchema first = RowOf(types + row);
    const RowSchema second = RowOf(PrintSchema(first));
    EXPECT_EQ(PrintSchema(second), PrintSchema(first));
    EXPECT_EQ(second.name, "c.T");
    EXPECT_EQ(second.struct_size, first.struct_size);
    ASSERT_EQ(second.Facts().size(), first.Facts().size());
    for (size_t i = 0; i < first.Facts().size(); ++i) {
      EXPECT_EQ(second.Facts()[i].value, first.Facts()[i].value);
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
