// OpenUpdate, and views that include only some constructions.

#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "bijou/compact_table.h"
#include "bijou/index.h"
#include "bijou/pack.h"
#include "bijou/secondary_index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "gtest/gtest.h"
#include "tests/data/names.h"
#include "tests/data/names_c.h"
#include "tests/data/points.h"
#include "tests/data/signals.h"
#include "tests/data/signals_c.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;
using compiler::CompileOptions;

std::string SignalsOf(const std::vector<uint64_t>& ids) {
  std::string csv = "id,length\n";
  for (const uint64_t id : ids) compiler::Append(csv, id, ",", id % 100, "\n");
  CompileOptions options;
  options.schema = "tests/data/rows.fbs";
  options.row_type = "Signal";
  return TableOf(csv, "", options);
}

std::string KeyedBy(const char* key, std::string_view csv) {
  CompileOptions options;
  options.key = key;
  return TableOf(csv, "", options);
}

TEST(Update, OfALinkedInTableMayHaveAnyNumberOfIds) {
  for (const auto& [ids, index] :
       {std::pair(Multiples(9, 1), fb::Index::Direct),
        std::pair(Multiples(300, 1013), fb::Index::Pilot8),
        std::pair(Multiples(100'001, 1013), fb::Index::Phast)}) {
    const std::string bytes = SignalsOf(ids);
    ASSERT_EQ(fb::GetAsset(bytes.data())->index_type(), index);
    const auto update = kSignals.OpenUpdate(bytes);
    ASSERT_EQ(update->size(), ids.size());
    for (const uint64_t id : ids) {
      ASSERT_EQ(update->Find(id)->length(), id % 100);
    }
    EXPECT_EQ(update->Find(1012), nullptr);
    EXPECT_EQ(kSignals.OpenUpdate<Pilot8>(bytes).status(),
              index == fb::Index::Phast ? Status::kWrongIndex : Status::kOk);

    // One variable holds first the constant and then the update.
    Table<Signal, IndexAmong<Pilot8, Phast>> current = kSignals;
    EXPECT_EQ(current.Find(kSignals.At(0).key), kSignals.At(0).row);
    current = *update;
    const Table<Signal> widest = current;
    EXPECT_EQ(widest.Find(ids.back()), update->Find(ids.back()));
  }
}

TEST(Update, IsCheckedAsOpenChecks) {
  std::string bytes = SignalsOf(Multiples(9, 1));
  EXPECT_EQ(kPoints.OpenUpdate(bytes).status(), Status::kWrongRowType);
  EXPECT_EQ(kSignals.OpenUpdate({bytes.data(), bytes.size() - 1}).status(),
            Status::kTruncated);
  bytes[bytes.size() / 2] ^= 1;
  EXPECT_FALSE(kSignals.OpenUpdate(bytes).ok());
  EXPECT_TRUE(kSignals.OpenUpdate(bytes)->empty());
}

TEST(Update, TakesEveryFormOfTheSameTypeOfKeyAndNoOther) {
  std::vector<std::pair<LookupForm, std::string>> tables;
  for (const LookupForm& form : LookupForms()) {
    tables.emplace_back(form, form.Compile(40));
  }
  for (const auto& [old_form, old_bytes] : tables) {
    const auto old = Table<Point, Pilot8>::Open(old_bytes);
    ASSERT_TRUE(old.ok());
    for (const auto& [form, bytes] : tables) {
      const auto update = old->OpenUpdate(bytes);
      ASSERT_EQ(update.status(), form.keys == old_form.keys
                                     ? Status::kOk
                                     : Status::kWrongKeyType)
          << old_form.name << " to " << form.name;
      for (const auto [key, row] : *update) ASSERT_EQ(update->Find(key), row);
    }
  }
}

TEST(Update, TellsTuplesApartByTheirPartsButNotByTheirSigns) {
  constexpr std::string_view kCsv = "a,b,c,text\n1,-2,3,x\n4,5,6,y\n";
  const std::string bytes = KeyedBy("a,text", kCsv);
  const Table<AnyRow> old = *Table<AnyRow>::Open(bytes);
  for (const auto& [key, fits] :
       {std::pair("b,text", true), std::pair("text,a", false),
        std::pair("a,b", false), std::pair("a,b,text", false),
        std::pair("a,text,c", false), std::pair("text", false),
        std::pair("a", false)}) {
    const std::string update = KeyedBy(key, kCsv);
    EXPECT_EQ(old.OpenUpdate(update).status(),
              fits ? Status::kOk : Status::kWrongKeyType)
        << key;
  }
}

TEST(Update, OfALinkedInConstantKnowsItsTuples) {
  const std::string same = KeyedBy("a,b", "a,b\n1,x\n");
  const std::string other = KeyedBy("a,b", "a,b\n1,2\n");
  const Table<AnyRow, Pilot8> keys({kNames.parts(), nullptr, 0});
  EXPECT_TRUE(kNames.OpenUpdate(bijou_test_names_data).ok());
  EXPECT_TRUE(keys.OpenUpdate(same).ok());
  EXPECT_EQ(keys.OpenUpdate(other).status(), Status::kWrongKeyType);
}

TEST(Update, MayHaveNoKeysOrFollowOneThatHadNone) {
  const std::string empty = SignalsOf({});
  const auto update = kSignals.OpenUpdate(empty);
  ASSERT_TRUE(update.ok());
  EXPECT_TRUE(update->OpenUpdate(bijou_test_signals_data).ok());
}

TEST(Update, OfAnIndexFollowsItsPreset) {
  const std::string first = IndexOf(Multiples(3000, 7), {"small"});
  const auto old = BasicIndex<BucketPlacement>::Open(first);
  ASSERT_TRUE(old.ok());
  for (const size_t count : {50, 6001}) {
    const std::string bytes = IndexOf(Multiples(count, 7), {"small"});
    EXPECT_EQ(old->OpenUpdate(bytes)->Find(14), Index::Open(bytes)->Find(14));
    EXPECT_EQ(old->OpenUpdate(bytes)->size(), count);
  }
  const std::string texts = IndexOf(Names(50), {"small"});
  EXPECT_EQ(old->OpenUpdate(texts).status(), Status::kWrongKeyType);
}

TEST(Update, OfStringsASecondaryIndexAndAPack) {
  CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  const std::string hello = TableOf("key,text\nhi,Hello\n", "", options);
  const std::string hallo = TableOf("key,text\nhi,Hallo\nho,Ho\n", "", options);
  options.key_type = {reflection::UInt};
  const std::string numbered = TableOf("key,text\n1,One\n", "", options);
  const Strings strings = *Strings::Open(hello);
  EXPECT_STREQ(strings.OpenUpdate(hallo)->Find("hi"), "Hallo");
  EXPECT_EQ(strings.OpenUpdate(numbered).status(), Status::kWrongKeyType);

  EXPECT_EQ(
      kNamesBySpecies.OpenUpdate(bijou_test_names_data, "species")->size(),
      kNamesBySpecies.size());
  options = {};
  options.secondary = {"group"};
  const std::string by_number = TableOf("id,group\n1,5\n", "", options);
  const std::string by_text = TableOf("id,group\n1,five\n", "", options);
  EXPECT_EQ(SecondaryIndex<AnyRow>::Open(by_number, "group")
                ->OpenUpdate(by_text, "group")
                .status(),
            Status::kWrongKeyType);

  const std::string pack = PackOf({{"a", "bc"}});
  EXPECT_EQ(Pack().OpenUpdate(pack)->Find("a")->size(), 2);
}

TEST(Update, OfACompactTable) {
  CompileOptions options;
  options.layout = compiler::Layout::kCompact;
  const std::string dense = TableOf("id,x\n1,2\n2,3\n", "", options);
  const std::string scattered = TableOf("id,x\n1,2\n9000,3\n", "", options);
  const std::string named = TableOf("id,x\none,2\n", "", options);
  const auto old = CompactTable<CompactPlace, Pilot8>::Open(dense);
  EXPECT_TRUE(old->OpenUpdate(scattered)->Contains(9000));
  EXPECT_EQ(old->OpenUpdate(named).status(), Status::kWrongKeyType);
}

TEST(IndexAmong, OpensItsOwnConstructionsAndAnswersAsAnyIndexDoes) {
  using Some = BasicIndex<IndexAmong<Bdz, Phast, LemonHash>>;
  static_assert(std::is_convertible_v<BasicIndex<Bdz>, Some> &&
                std::is_convertible_v<Some, Index> &&
                !std::is_convertible_v<BasicIndex<Pilot8>, Some> &&
                !std::is_convertible_v<Index, Some>);
  const std::vector<std::string> keys = Names(200);
  for (const std::string& name : ConstructionNames()) {
    const std::string bytes = IndexOf(keys, {name});
    const Result<Some> some = Some::Open(bytes);
    if (name != "bdz" && name != "phast" && name != "lemonhash") {
      EXPECT_EQ(some.status(), Status::kWrongIndex) << name;
      continue;
    }
    EXPECT_EQ(some->is_ordered(), name == "lemonhash");
    const Index any = *Index::Open(bytes);
    for (const std::string& key : keys) {
      ASSERT_EQ(some->Find(key), any.Find(key)) << name;
    }
  }
}

}  // namespace
}  // namespace bijou::test
