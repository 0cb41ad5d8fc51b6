#include <algorithm>
#include <cstdint>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "bijou/compact_table.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/base/text.h"
#include "compiler/inspect/entries.h"
#include "compiler/inspect/query.h"
#include "tests/support/fixture.h"
#include "tests/support/lookup_forms.h"

namespace bijou::test {
namespace {

using compiler::Append;
using compiler::Cat;
using compiler::Layout;

using CompactTest = InEmptyFolder;

// Makes rows of Relic. Each field keeps one style through a table, and the
// styles lead the writer to each of its encodings.
class RelicMaker {
 public:
  explicit RelicMaker(uint32_t seed) : random_(seed), styles_(random_()) {}

  // The members of row `i`, without its key.
  std::string Members(size_t i) {
    row_ = i;
    std::string out = Cat("\"number\": ", 3 * static_cast<int>(i) - 50);
    const auto add = [&](const char* name, const std::string& value) {
      const size_t rarity = StyleOf(name) / 8 % 4;
      if (rarity == 0 || (rarity == 1 && random_() % 3 == 0)) return;
      Append(out, ", \"", name, "\": ", value);
    };
    add("grade", Grade());
    add("is_rare", Draw("is_rare") % 2 == 0 ? "true" : "false");
    add("power", Cat(static_cast<int16_t>(Draw("power"))));
    add("charges", Cat(Draw("charges") % 256));
    add("serial", Cat(Draw("serial")));
    add("weight", Cat(static_cast<int16_t>(Draw("weight")), ".25"));
    add("price", Cat(static_cast<int32_t>(Draw("price")), ".1"));
    add("note", Text("note"));
    add("box", Cat("{\"size\": ", Size(), ", \"corners\": [-1, ",
                   Draw("corners") % 100, "]}"));
    add("main", Socket());
    add("tags", List([&] { return Text("tag"); }));
    add("odds", List([&] { return Cat(Draw("odd") % 1000, ".3"); }));
    add("grades", List([&] { return Grade(); }));
    add("sockets", List([&] { return Socket(); }));
    return out;
  }

 private:
  size_t StyleOf(std::string_view field) const {
    return XXH3_64bits_withSeed(field.data(), field.size(), styles_) >> 40;
  }

  uint64_t Draw(std::string_view field) {
    const uint64_t number = random_();
    const uint64_t by_style[] = {42,
                                 number,
                                 number % 9 - 4,
                                 number % 5 * 0x9e3779b97f4a7c15,
                                 1000 + 7 * row_,
                                 200 * row_ + number % 3,
                                 (number % 2 << 31) - number / 2 % 2,
                                 number % 1000};
    return by_style[StyleOf(field) % std::size(by_style)];
  }

  std::string Grade() { return Cat(static_cast<int>(Draw("grade") % 3) - 1); }
  std::string Text(std::string_view field) {
    return Cat("\"t", Draw(field) % 5000, "\"");
  }
  std::string Size() {
    return Cat("{\"width\": ", static_cast<int16_t>(Draw("width")),
               ", \"height\": ", row_ % 7, "}");
  }

  std::string Socket() {
    std::string out = Cat("{\"gem\": ", Text("gem"));
    if (random_() % 2 == 0) {
      Append(out, ", \"bonus\": ", static_cast<int64_t>(Draw("bonus")));
    }
    if (random_() % 2 == 0) {
      Append(out, ", \"sizes\": ", List([&] { return Size(); }));
    }
    return out + "}";
  }

  template <typename Element>
  std::string List(Element element) {
    std::string out = "[";
    for (size_t i = Draw("length") % 4; i != 0; --i) {
      Append(out, element(), i == 1 ? "" : ", ");
    }
    return out + "]";
  }

  std::mt19937_64 random_;
  uint64_t styles_;
  size_t row_ = 0;
};

class CompactFormTest : public InEmptyFolder,
                        public testing::WithParamInterface<LookupForm> {
 protected:
  // Writes t.json and t.fbs, and returns the options that compile them.
  CompileOptions WriteRelic(size_t count, uint32_t seed) const {
    const LookupForm& form = GetParam();
    const bool is_tuple = form.keys == LookupForm::kTuples;
    RelicMaker maker(seed);
    std::string json = "[";
    for (size_t i = 0; i < count; ++i) {
      const std::string key = form.key(i);
      Append(json, i == 0 ? "" : ",\n", "{\"a\": ",
             is_tuple ? Replaced(key, "\t", ", \"b\": ")
             : form.keys == LookupForm::kTexts ? compiler::JsonString(key)
                                               : key,
             ", ", maker.Members(i), "}");
    }
    Write("t.json", json + "]");
    Write("grade.fbs", Read(RepositoryFile("tests/data/grade.fbs")));
    Write("t.fbs",
          Replaced(Read(RepositoryFile("tests/data/relic.fbs")),
                   "name: string (key);",
                   is_tuple                          ? "a: int; b: long;"
                   : form.keys == LookupForm::kTexts ? "a: string (key);"
                                                     : "a: long (key);"));
    return {.key = is_tuple ? "a,b" : "a",
            .ignore_case = form.ignore_case,
            .schema = "t.fbs",
            .row_type = "Relic"};
  }

  Texts KeysFrom(size_t first, size_t end) const {
    Texts keys;
    for (size_t i = first; i < end; ++i) keys.push_back(GetParam().key(i));
    return keys;
  }
};

TEST_P(CompactFormTest, GivesWhatTheDefaultLayoutGives) {
  const std::string_view name = GetParam().name;
  auto seed = static_cast<uint32_t>(XXH3_64bits(name.data(), name.size()));
  for (const size_t count : {1, 2, 3, 17, 64, 300}) {
    SCOPED_TRACE(count);
    CompileOptions options = WriteRelic(count, ++seed);
    if (count == 17) options.index = "lemonhash";
    if (count == 64) options.fingerprint_bits = 8;
    const AssetFile rows = Compile({"t.json"}, options).asset();
    options.layout = Layout::kCompact;
    const AssetFile compact = Compile({"t.json"}, options).asset();

    EXPECT_EQ(compact.Property("layout"), "compact");
    EXPECT_TRUE(compact.IsSound());
    EXPECT_EQ(compact.Keys(), rows.Keys());
    EXPECT_EQ(compact.Values(), rows.Values());
    EXPECT_EQ(compact.Schema(), rows.Schema());
    EXPECT_EQ(compact.ChangesTo(rows), Texts());
    Texts keys = KeysFrom(0, 2 * count + 20);
    for (size_t i = 0; i < count; ++i) {
      keys.push_back(compiler::LowerCase(keys[i]));
    }
    EXPECT_EQ(compact.Answers(keys), rows.Answers(keys));
    const Texts tags = {"t42", "t0", "t1000", "none"};
    EXPECT_EQ(compact.Answers(tags, {.by = "tags"}),
              rows.Answers(tags, {.by = "tags"}));
  }
}

TEST_P(CompactFormTest, KeepsEveryOtherFieldWithoutTheKeys) {
  for (const size_t count : {1, 90}) {
    CompileOptions options = WriteRelic(count, static_cast<uint32_t>(count));
    const Texts keys = KeysFrom(0, count);
    Texts expected = Compile({"t.json"}, options).asset().Answers(keys);
    for (std::string& row : expected) row.erase(1, row.find("\"number\"") - 1);
    options.drop_keys = true;
    options.fingerprint_bits = 32;
    const AssetFile keyless = Compile({"t.json"}, options).asset();
    EXPECT_EQ(keyless.Answers(keys), expected);
    EXPECT_EQ(keyless.Answers(KeysFrom(count, count + 50)), Texts(50, "null"));
  }
}

TEST_P(CompactFormTest, TakesNoRows) {
  for (const bool drop_keys : {false, true}) {
    const std::string bytes = GetParam().Compile(
        0, {.layout = Layout::kCompact, .drop_keys = drop_keys});
    const auto table = internal::AnyCompactTable::Open(bytes);
    ASSERT_TRUE(table.ok() && table->empty());
    EXPECT_FALSE(table->Contains(0) || table->Contains("") ||
                 table->Contains(Tuple(0, 0)));
  }
}

INSTANTIATE_TEST_SUITE_P(Forms, CompactFormTest,
                         testing::ValuesIn(LookupForms()),
                         testing::PrintToStringParamName());

TEST_F(CompactTest, FindsExactlyItsPackedTuples) {
  Write("t.csv", "a,b,v\n-3,0,1\n2,5000000000,2\n0,7,3\n");
  const AssetFile asset =
      Compile({"t.csv"}, {.key = "a,b", .layout = Layout::kCompact}).asset();
  const auto table = internal::AnyCompactTable::Open(asset.bytes());
  ASSERT_TRUE(table->parts().scheme.tuple.is_used());
  size_t found = 0;
  for (int a = -5; a <= 5; ++a) {
    for (const int64_t b : std::vector<int64_t>{0, 7, -1, 5'000'000'000,
                                                5'000'000'000 % (1LL << 32)}) {
      EXPECT_EQ(table->FindSlot(Tuple(a, b)), table->FindSlot(Cat(a, "\t", b)));
      found += table->Contains(Tuple(a, b));
    }
  }
  EXPECT_EQ(found, 3);
  EXPECT_FALSE(table->Contains("0\t07") || table->Contains("0\t7\t"));
}

TEST_F(CompactTest, DumpsBetweenBoundsAlsoOfTuples) {
  Write("t.csv", "a,b,v\nx,1,1\nx,2,2\ny,1,3\n");
  for (const char* key : {"v", "a,b"}) {
    std::ostringstream dumps[2];
    for (const Layout layout : {Layout::kRows, Layout::kCompact}) {
      const AssetFile asset =
          Compile({"t.csv"},
                  {.key = key, .index = "lemonhash", .layout = layout})
              .asset();
      compiler::DumpOptions bounds;
      bounds.from = key[0] == 'v' ? "2" : "x\t2";
      ASSERT_TRUE(Dump(*compiler::AssetReader::Open(asset.bytes(), "t"), bounds,
                       dumps[layout == Layout::kCompact])
                      .ok());
    }
    EXPECT_EQ(LinesOf(dumps[1].str()).size(), 2);
    EXPECT_EQ(dumps[1].str(), dumps[0].str());
  }
}

TEST_F(CompactTest, HoldsBothEndsOfAnOptionalNumber) {
  Write("t.fbs", "table T { id: int (key); v: int = null; }");
  Write("t.csv", "id,v\n1,0\n2,-2147483648\n3,2147483647\n4,\n5,1\n");
  EXPECT_EQ(Compile({"t.csv"}, {.schema = "t.fbs", .layout = Layout::kCompact})
                .asset()
                .Values(),
            Compile({"t.csv"}, {.schema = "t.fbs"}).asset().Values());
}

TEST_F(CompactTest, SpendsNoBitsOnConstantsAndCounters) {
  const auto size_for = [](size_t rows) {
    Write("t.csv", "id,copy,one,text\n" + Numbered("@,@,1,same\n", 1, rows));
    return Compile({"t.csv"}, {.layout = Layout::kCompact})
        .asset()
        .bytes()
        .size();
  };
  EXPECT_EQ(size_for(5000), size_for(5));
}

TEST_F(CompactTest, GivesIdsWithGapsAHash) {
  Write("t.csv", "id,v\n1,1\n2,1\n4,1\n5,1\n");
  EXPECT_EQ(Compile({"t.csv"}).asset().Property("index"), "direct");
  EXPECT_EQ(Compile({"t.csv"}, {.layout = Layout::kCompact})
                .asset()
                .Property("index"),
            "pilot8");
}

// Scattered keys, whose rows have so many different values.
void WriteLevels(size_t keys, size_t values) {
  std::string csv = "id,level\n";
  for (size_t i = 0; i < keys; ++i) {
    Append(csv, static_cast<uint32_t>(i * 2654435761U), ",", i % values, "\n");
  }
  Write("t.csv", csv);
}

TEST_F(CompactTest, RetrievesUpTo256Rows) {
  const auto index_of = [](CompileOptions options) {
    options.drop_keys = true;
    const AssetFile asset = Compile({"t.csv"}, options).asset();
    EXPECT_EQ(asset.Answers({"2654435761"}), Texts{R"({"level": 1})"});
    return asset.Property("index");
  };
  WriteLevels(5000, 256);
  EXPECT_EQ(index_of({}), "retrieval");
  EXPECT_EQ(index_of({.fingerprint_bits = 24}), "retrieval");
  EXPECT_EQ(index_of({.fingerprint_bits = 25}), "pilot8");
  EXPECT_EQ(index_of({.index = "phast"}), "phast");
  EXPECT_EQ(index_of({.secondary = {"level"}}), "pilot8");
  WriteLevels(5000, 257);
  EXPECT_EQ(index_of({}), "pilot8");
}

TEST_F(CompactTest, AnUnknownKeyFindsARealRowOrIsTurnedAway) {
  WriteLevels(5000, 5);
  const Texts unknown = LinesOf(Numbered("@\n", 1, 1600));
  Texts answers =
      Compile({"t.csv"}, {.drop_keys = true}).asset().Answers(unknown);
  std::sort(answers.begin(), answers.end());
  answers.erase(std::unique(answers.begin(), answers.end()), answers.end());
  EXPECT_EQ(answers, LinesOf(Numbered("{\"level\": @}\n", 0, 4)));

  answers = Compile({"t.csv"}, {.fingerprint_bits = 4, .drop_keys = true})
                .asset()
                .Answers(unknown);
  EXPECT_NEAR(std::count(answers.begin(), answers.end(), "null"), 1500, 40);
}

TEST_F(CompactTest, DropsTheKeyOfAStructAndKeepsAnEnumsNames) {
  Write("t.csv", "id,length\n3,1\n9,2\n");
  Write("t.fbs", "struct S { id: uint; length: ubyte; }");
  const CompileOptions options = {.schema = "t.fbs", .drop_keys = true};
  EXPECT_EQ(Compile({"t.csv"}, options).asset().Answers({"9"}),
            Texts{R"({"length": 2})"});
  Write("t.csv", "id\n3\n9\n");
  Write("t.fbs", "struct S { id: uint; }");
  EXPECT_EQ(Compile({"t.csv"}, options).asset().Answers({"9"}), Texts{"{}"});
  Write("t.csv", "id,v\nA,1\nB,2\n");
  Write("t.fbs", "enum E : byte { A, B } table T { id: E (key); v: int; }");
  EXPECT_EQ(Compile({"t.csv"}, options).asset().Answers({"B", "2"}),
            (Texts{R"({"v": 2})", "null"}));
}

TEST_F(CompactTest, IsReferredToOnlyWithItsKeys) {
  Write("t.csv", "name,v\nAxe,1\n");
  Write("u.csv", "id,tool\n1,Axe\n2,Axes\n");
  Write("u.fbs", R"(attribute "bijou_references";
      table U { id: int (key); tool: string (bijou_references: "t"); })");
  const CompileOptions referring = {.schema = "u.fbs",
                                    .references = {"t=t.bijou"},
                                    .layout = Layout::kCompact};
  Write("t.bijou",
        Compile({"t.csv"}, {.layout = Layout::kCompact}).asset().bytes());
  EXPECT_TRUE(Compile({"u.csv"}, referring)
                  .IsBadData({"u.csv:3", "the nearest is \"Axe\""}));
  Write("t.bijou", Compile({"t.csv"}, {.drop_keys = true}).asset().bytes());
  EXPECT_TRUE(
      Compile({"u.csv"}, referring).IsBadData({"t.bijou", "--drop-keys"}));
}

TEST_F(CompactTest, IsMergedFromShards) {
  WriteLevels(100, 7);
  ASSERT_TRUE(Partition({"t.csv"}, "part", {.shards = 1}).Succeeds());
  ASSERT_TRUE(BuildShard({"part.0"}, "shard").Succeeds());
  EXPECT_TRUE(
      Compile({"t.csv"}, {.layout = Layout::kCompact, .shard_files = {"shard"}})
          .Gives(Compile({"t.csv"}).asset().Values()));
}

TEST_F(CompactTest, RefusesFlagsThatContradictIt) {
  Write("t.csv", "id,v\n1,1\n");
  EXPECT_TRUE(Compile({"t.csv"}, {.layout = Layout::kRows, .drop_keys = true})
                  .IsWrongUsage({"--drop-keys", "--layout rows"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.format_version = 1, .layout = Layout::kCompact})
          .IsWrongUsage({"--layout compact", "--format-version 1"}));
  EXPECT_TRUE(Compile({"t.csv"}, {.format_version = 1, .drop_keys = true})
                  .IsWrongUsage({"--drop-keys", "--format-version 1"}));
  EXPECT_TRUE(
      Compile({"t.csv"}, {.kind = compiler::Kind::kIndex, .drop_keys = true})
          .IsWrongUsage({"--drop-keys does not apply"}));
}

TEST_F(CompactTest, RefusesATypeThatHoldsItself) {
  Write("t.csv", "id\n1\n");
  Write("t.fbs", "table T { id: int (key); next: [T]; }");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.schema = "t.fbs", .layout = Layout::kCompact})
          .IsBadData({"t.csv", "the field next of T", "--layout rows"}));
}

TEST_F(CompactTest, HasAtMost65535Columns) {
  // The strings' starts, `id` and `v` have 3 columns, and the key 2. Each Part
  // has 1,001, so 465 are left after 65 of them.
  const auto compile_with = [](size_t bytes) {
    Write("t.fbs", Cat("table Part {", Numbered("f@: long;", 1, 500),
                       "} table T { id: int (key); v: int;",
                       Numbered("p@: Part;", 1, 65),
                       Numbered("b@: byte;", 1, bytes), "} root_type T;"));
    return Compile({"t.csv"}, {.schema = "t.fbs", .layout = Layout::kCompact});
  };
  // `v` would get a dictionary, if there were a number left for one.
  Write("t.csv", "id,v\n1,1000000\n" + Numbered("@,0\n", 2, 40));
  EXPECT_TRUE(Has(compile_with(465).asset().Answers({"1"}).at(0),
                  {R"("v": 1000000,)", R"("b465": 0})"}));
  EXPECT_TRUE(compile_with(466).IsBadData(
      {"the field b466 of T", "65,535 columns", "--layout rows"}));
}

}  // namespace
}  // namespace bijou::test
