// The runtime as a program sees it, through the headers that the rules make.

#include <cstring>
#include <map>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include "bijou/index.h"
#include "bijou/pack_stream.h"
#include "bijou/table.h"
#include "gtest/gtest.h"
#include "tests/data/awkward.h"
#include "tests/data/large.h"
#include "tests/data/points.h"
#include "tests/data/self_contained.h"
#include "tests/data/signals.h"
#include "tests/data/tools.h"
#include "tests/data/words.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;

static_assert(std::is_trivially_copyable_v<Table<Tool>>);
static_assert(std::is_trivially_copyable_v<Index>);
static_assert(kTools.size() == 5 && kTools.ignores_case());
constexpr Table<Tool> kAnyTools = kTools;

// What would refer to a temporary does not compile.
template <typename View>
constexpr bool kGivesRanges = requires {
  std::declval<View>().RangeFrom(1);
};
static_assert(kGivesRanges<Table<Tool>&> && !kGivesRanges<Table<Tool>>);
static_assert(std::is_convertible_v<std::vector<char>&, Bytes> &&
              std::is_convertible_v<std::string_view, Bytes> &&
              !std::is_convertible_v<std::vector<char>, Bytes> &&
              !std::is_convertible_v<std::string, Bytes>);
static_assert(std::is_constructible_v<PackStream, Pack&, Buffer> &&
              !std::is_constructible_v<PackStream, Pack, Buffer>);

TEST(Linked, TableRowsHoldTheirCells) {
  const Tool* axe = kTools.Find("axe");
  ASSERT_NE(axe, nullptr);
  EXPECT_EQ(axe->name()->str(), "Axe");
  EXPECT_EQ(axe->grade(), Grade_Fine);
  EXPECT_EQ(axe->price(), 9.5);
  EXPECT_FALSE(axe->charges().has_value());

  const Tool* hammer = kTools.Find(std::string("HAMMER"));
  EXPECT_EQ(hammer->grade(), Grade_Poor);
  EXPECT_EQ(hammer->power(), 7);
  EXPECT_EQ(hammer->charges(), 0);
  EXPECT_EQ(hammer->note()->str(), "");

  EXPECT_EQ(kTools.Find("é")->note()->str(), "say \"hi\"");
  EXPECT_EQ(kTools.Find("")->note()->str(), "the empty key");
  EXPECT_EQ(
      kTools.Find("a TOOL with a name of more than thirty-two BYTES")->power(),
      2);
  EXPECT_EQ(kTools.Find("É"), nullptr);
  EXPECT_EQ(kTools.Find(0), nullptr);
  EXPECT_EQ(kAnyTools.Find("Axe"), axe);
}

TEST(Linked, StructRowsTakeStringsAndIntegers) {
  EXPECT_EQ(kPoints.Find("west")->x(), -4);
  EXPECT_EQ(kPoints.Find("West"), nullptr);
  EXPECT_EQ(reinterpret_cast<uintptr_t>(kPoints.Find("north")) % 16, 0);

  enum class Id { kSpeed = 0x100 };
  EXPECT_EQ(kSignals.Find(0)->length(), 1);
  EXPECT_EQ(kSignals.Find(Id::kSpeed)->length(), 8);
  EXPECT_EQ(kSignals.Find(0xffffffffU)->length(), 3);
  EXPECT_EQ(kSignals.Find(-1), nullptr);
  EXPECT_EQ(kSignals.Find(uint64_t{1} << 32), nullptr);
  EXPECT_EQ(kSignals.Find("0"), nullptr);
}

TEST(Linked, IndexesComeInEveryFormOfData) {
  for (const Index& index : {Index(kWords), Index(kSelfContained)}) {
    EXPECT_EQ(
        (std::set{index.Find("one"), index.Find("two"), index.Find("three")}),
        (std::set<std::optional<size_t>>{0, 1, 2}));
  }
  EXPECT_FALSE(kWords.Find("four"));
}

TEST(Linked, AwkwardColumnNamesCompile) {
  const AwkwardRow* row = kAwkward.Find(-5);
  ASSERT_NE(row, nullptr);
  EXPECT_EQ(row->class_(), 1);
  EXPECT_EQ(row->Max_HP(), 5);
  EXPECT_EQ(row->max_hp_2(), 6);
}

TEST(Linked, AHundredMegabytesLink) {
  static_assert(kLarge.size() == 500'000);
  const LargeRow* row = kLarge.Find("row-499999");
  ASSERT_NE(row, nullptr);
  EXPECT_EQ(row->text()->size(), 200);
  EXPECT_TRUE(row->text()->string_view().ends_with("0499999"));
}

TEST(Lookup, AHashedKeyServesEveryAsset) {
  for (const Case letters : {Case::kSensitive, Case::kIgnored}) {
    EXPECT_EQ(kTools.Find(HashedKey("AXE", letters)), kTools.Find("Axe"));
    EXPECT_EQ(kPoints.Find(HashedKey("west", letters)), kPoints.Find("west"));
    EXPECT_EQ(kPoints.Find(HashedKey("WEST", letters)), nullptr);
    EXPECT_EQ(kWords.Find(HashedKey("two", letters)), kWords.Find("two"));
  }
}

TEST(Lookup, IterationVisitsEveryRowOnce) {
  std::map<uint64_t, int> lengths;
  for (const auto [key, row] : kSignals) lengths[key.number] += row->length();
  EXPECT_EQ(lengths, (std::map<uint64_t, int>{
                         {0, 1}, {0x100, 8}, {0x7ff, 2}, {0xffffffff, 3}}));
}

std::string Points(std::string_view csv) {
  compiler::CompileOptions options;
  options.schema = "tests/data/rows.fbs";
  options.row_type = "Point";
  return TableOf(csv, "", options);
}

TEST(Lookup, APlainCharIsUnsignedEverywhere) {
  const std::string numbers = Points("id,x,y\n233,1,0\n-23,2,0\n");
  EXPECT_EQ(Table<Point>::Open(numbers)->Find('\xe9')->x(), 1);
  EXPECT_EQ(Table<Point>::Open(numbers)->Find(int8_t{-23})->x(), 2);
  const std::string tuples = Points("name,x,y\n\"233\t-23\",3,0\n");
  EXPECT_NE(Table<Point>::Open(tuples)->Find(Tuple('\xe9', int8_t{-23})),
            nullptr);
}

// Small tables pack their keys, and large ones do not.
TEST(Lookup, BatchesOfEverySizeAgreeWithFind) {
  for (const size_t rows : {0, 100, 20'000}) {
    const std::vector<std::string> keys = Names(rows + 200);
    std::string csv = "name,x,y\n";
    for (size_t i = 0; i < rows; ++i) csv += Cat(keys[i], ",", i, ",0\n");
    const std::string bytes = Points(csv);
    const Table<Point> table = *Table<Point>::Open(bytes);
    std::vector<const Point*> found(keys.size());
    for (size_t first = 0, count = 0; first < keys.size(); first += count) {
      count = std::min(count + 1, keys.size() - first);
      table.FindBatch(&keys[first], count, &found[first]);
    }
    for (size_t i = 0; i < keys.size(); ++i) {
      ASSERT_EQ(found[i], table.Find(keys[i]));
      ASSERT_EQ(found[i] == nullptr ? -1 : found[i]->x(),
                i < rows ? static_cast<int>(i) : -1);
    }
  }
}

TEST(Open, NamesTheCause) {
  const std::string table = Points("name,x,y\na,1,2\n");
  const std::string index = IndexOf(Names(3), {"phast"});
  EXPECT_EQ(Index::Open(table).status(), Status::kWrongKind);
  EXPECT_EQ(Table<Point>::Open(index).status(), Status::kWrongKind);
  EXPECT_EQ(BasicIndex<Pilot8>::Open(index).status(), Status::kWrongIndex);
  EXPECT_EQ(BasicIndex<Phast>::Open(index).status(), Status::kOk);
  const std::string text(200, 'x');
  EXPECT_EQ(Index::Open(text).status(), Status::kNotAnAsset);
  EXPECT_EQ(Index::Open({}).status(), Status::kTruncated);
  const std::string padded = index + "padding";
  EXPECT_EQ(Index::Open(padded).status(), Status::kOk);

  const std::string shifted = std::string(4, ' ') + index;
  EXPECT_EQ(Index::Open({shifted.data() + 4, index.size()}).status(),
            Status::kMisaligned);

  std::string damaged = index;
  damaged.back() ^= 1;
  EXPECT_EQ(Index::Open(damaged).status(), Status::kChecksumMismatch);
  EXPECT_EQ(Index::OpenTrusted(damaged).status(), Status::kOk);
  EXPECT_FALSE(Index::Open(damaged)->Find("key-0"));

  std::string newer = index;
  auto* stamp = const_cast<fb::Stamp*>(fb::GetAsset(newer.data())->stamp());
  *stamp = fb::Stamp(0, stamp->size(), internal::kFormatVersion + 1);
  EXPECT_EQ(Index::OpenTrusted(newer).status(), Status::kNewerFormat);
}

// Opens as Tool a file whose row type has these fields and grades.
Status OpenAsTool(std::string_view fields,
                  std::string_view grades = "Poor = -1, Plain, Fine") {
  const std::string bytes =
      TableOf("name\nAxe\n",
              Cat("enum Grade : byte {", grades, "} table T {", fields, "}"));
  EXPECT_EQ(Table<Tool>::OpenTrusted(bytes).status(),
            Table<Tool>::Open(bytes).status());
  return Table<Tool>::Open(bytes).status();
}

TEST(Open, TakesOnlyARowTypeThatFits) {
  const std::string start = "name:string (key); grade:Grade; ";
  const std::string all =
      start + "power:short=7; price:double; charges:ubyte=null; note:string;";
  EXPECT_EQ(OpenAsTool(all), Status::kOk);
  EXPECT_EQ(OpenAsTool(all + "appended:int;"), Status::kOk);
  EXPECT_EQ(OpenAsTool(start), Status::kOk);
  EXPECT_EQ(OpenAsTool(all, "Poor = -1, Plain, Fine, Superb"), Status::kOk);

  EXPECT_EQ(OpenAsTool(all, "Poor = -1, Fine, Plain"), Status::kWrongRowType);
  EXPECT_EQ(OpenAsTool(start + "power:int=7;"), Status::kWrongRowType);
  EXPECT_EQ(OpenAsTool(start + "power:short=8;"), Status::kWrongRowType);
  EXPECT_EQ(OpenAsTool(start + "speed:short=7;"), Status::kWrongRowType);
  EXPECT_EQ(OpenAsTool("name:string;"), Status::kWrongRowType);

  const std::string swapped = TableOf(
      "k,x,y\na,1,2\n", "struct P (force_align: 16) { y:float; x:int; }");
  EXPECT_EQ(Table<Point>::OpenTrusted(swapped).status(), Status::kWrongRowType);
  EXPECT_EQ(Table<Tool>::OpenTrusted(swapped).status(), Status::kWrongRowType);
}

}  // namespace
}  // namespace bijou::test
