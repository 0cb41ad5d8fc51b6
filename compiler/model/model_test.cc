#include <string>
#include <vector>

#include "bijou/internal/plural_rule.h"
#include "compiler/base/names.h"
#include "compiler/base/warnings.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/inference.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/model/strings/placeholders.h"
#include "compiler/model/strings/plural_forms.h"
#include "compiler/model/values/scalar.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(KeyFormat, OrdersTuplesPartByPart) {
  using std::string_view_literals::operator""sv;
  KeyFormat format;
  format.parts.resize(2);
  format.parts[1].type = reflection::Long;
  const std::vector<std::string_view> keys = {"a\0\t1"sv, "a\t10", "\t7",
                                              "a\t-3",    "a\t9",  "a\1\t0"};
  EXPECT_EQ(format.Order(keys.size(),
                         [&](uint32_t i) {
                           return StoredKey{keys[i], 0};
                         }),
            std::vector<uint32_t>({2, 3, 4, 1, 0, 5}));
}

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

std::string Describe(const RowSchema& schema, const Field& field) {
  std::string type;
  if (field.type == reflection::Obj) {
    for (const Field& member : schema.objects[field.object].fields) {
      Append(type, type.empty() ? "{" : " ", member.name, ":",
             Describe(schema, member));
    }
    type += "}";
  } else {
    type = Cat(TypeName(field.type), field.is_optional ? "?" : "");
  }
  return field.is_vector ? Cat("[", type, "]") : type;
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
  block.width = 1;
  const Heading headings[] = {{"c", {1, 1}}};
  Sheet sheet("t.csv", headings);
  sheet.AddBlock(block);
  ThreadPool pool(1);
  const RowSchema schema =
      InferRowSchema(sheet, "Row", {}, "", pool, diagnostics);
  return Describe(schema, schema.row().fields[0]);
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
      {{"(X=1.7,Y=2)", "(Y=3,Z=True)", "", "None"},
       "{X:double? Y:int Z:bool?}"},
      {{"(A,B)", "()", "(C)"}, "[string]"},
      {{"(A=(1),B=(2,3))"}, "{A:[int] B:[int]}"},
      {{"((X=0),(X=1))"}, "[{X:int}]"},
      {{"((1,2),(3))"}, "[{items:[int]}]"},
      {{"(Tags=)", "(Tags=(\"a,b\"))"}, "{Tags:[string]}"},
      {{"(N=\"1\",Id=007)"}, "{N:string Id:string}"},
      {{R"((T=DataTable'"/Game/a,b).T"',RowName="S"))"},
       "{T:string RowName:string}"},
      {{R"x(INVTEXT("a"))x", "b"}, "string"},
      {{R"x((T=NSLOCTEXT("n", "k", "a\")")))x"},
       "{T:{source:string namespace:string key:string table:string}}"},
      {{"(unused) old text"}, "string"},
      {{"(unused)"}, "string"},
      {{"(well, not yet)"}, "string"},
      {{"(1)", "one"}, "string"},
  };
  for (const auto& [cells, type] : cases) {
    Diagnostics diagnostics;
    diagnostics.SetPolicy(/*is_strict=*/false, {Warn::kBrackets});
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

TEST(PluralForms, FollowTheRulesOfC) {
  const auto form = [](const std::string& expression, uint64_t n) {
    const std::string code =
        CompilePluralForms("nplurals=6; plural=" + expression, "").value().code;
    return internal::ChoosePluralForm(
        reinterpret_cast<const uint8_t*>(code.data()), code.size(), 0, n);
  };
  for (uint64_t n = 0; n < 300; ++n) {
    EXPECT_EQ(
        form("n==0?0:n==1?1:n==2?2:n%100>=3&&n%100<=10?3:n%100>=11?4:5;", n),
        n < 3                           ? n
        : n % 100 >= 3 && n % 100 <= 10 ? 3
        : n % 100 >= 11                 ? 4
                                        : 5);
    EXPECT_EQ(form("1 + n * 3 - n / 2 - 1", n), n * 3 - n / 2);
    EXPECT_EQ(form("!(n > 5) || n < 9 == 0 && n != 20", n),
              n <= 5 || (n >= 9 && n != 20));
    EXPECT_EQ(form("n % 0", n), 0);
  }
  for (const std::string& bad : std::vector<std::string>{
           "", "n ? 1", "(n", "n n", "m", "n = 1", "99999999999",
           std::string(5000, '('), std::string(20, '!') + "n"}) {
    EXPECT_FALSE(CompilePluralForms("nplurals=2; plural=" + bad, "").ok())
        << bad;
  }
}

TEST(Placeholders, AreEqualIfOneCallFitsBoth) {
  EXPECT_EQ(FindPlaceholders("%s has %5.2f, {0} {name:N2}").names,
            FindPlaceholders("{name} %2$f %1$s {0}{0}").names);
  EXPECT_NE(FindPlaceholders("%s %d").names, FindPlaceholders("%d %s").names);
  EXPECT_NE(FindPlaceholders("%(a)s").names, FindPlaceholders("%(b)s").names);
  EXPECT_NE(FindPlaceholders("{} {}").names, FindPlaceholders("{}").names);
  EXPECT_TRUE(
      FindPlaceholders("50%off, 5 % of, %%d, { x }, a {b:c;}").names.empty());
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
           "struct S { g:[Global:3]; } table U { t:[T]; s:S; } table T { u:U; "
           "s:[S]; n:[string]; } root_type T;",
       }) {
    const RowSchema first = RowOf(types + row);
    const RowSchema second = RowOf(PrintSchema(first));
    EXPECT_EQ(PrintSchema(second), PrintSchema(first));
    EXPECT_EQ(second.row().name, "c.T");
    EXPECT_EQ(second.row().struct_size, first.row().struct_size);
    ASSERT_EQ(second.Facts().size(), first.Facts().size());
    for (size_t i = 0; i < first.Facts().size(); ++i) {
      EXPECT_EQ(second.Facts()[i].value, first.Facts()[i].value);
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
