// Every form of lookup, through every call, beside a plain map.

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "bijou/index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "gtest/gtest.h"
#include "tests/data/points.h"
#include "tests/support/lookup_forms.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;

uint32_t VersionOf(const std::string& bytes) {
  return fb::GetAsset(bytes.data())->stamp()->version();
}

KeyHash HashOf(const std::string& bytes) {
  return static_cast<KeyHash>(fb::GetAsset(bytes.data())->keys()->hash());
}

// Each call must give row expected[i] for keys[i], where -1 is a miss.
template <typename Key>
void ExpectAnswers(const Table<Point>& table, const std::vector<Key>& keys,
                   const std::vector<int>& expected) {
  const Point fallback(-1, 0);
  std::vector<const Point*> batch(keys.size(), &fallback);
  table.FindBatch(keys.data(), keys.size(), batch.data());
  for (size_t i = 0; i < keys.size(); ++i) {
    const Point* row = table.Find(keys[i]);
    ASSERT_EQ(row == nullptr ? -1 : row->x(), expected[i]) << i;
    ASSERT_EQ(batch[i], row) << i;
    ASSERT_EQ(table.FindOr(keys[i], fallback).x(), expected[i]) << i;
    ASSERT_EQ(table.Contains(keys[i]), row != nullptr) << i;
    const std::optional<size_t> slot = table.FindSlot(keys[i]);
    ASSERT_EQ(slot ? table.At(*slot).row : nullptr, row) << i;
  }
}

// The keys of a form, and others that differ from them as little as can be.
class Queries {
 public:
  Queries(const LookupForm& form, size_t count) : form_(form) {
    for (size_t i = 0; i < count; ++i) {
      rows_[Folded(form.key(i))] = static_cast<int>(i);
    }
    for (size_t i = 0; i < count + 70; i += 1 + count / 3000) {
      const std::string key = form.key(i);
      Add(key);
      if (form.keys == LookupForm::kNumbers) {
        const auto bits = static_cast<uint64_t>(std::stoll(key));
        for (const uint64_t other :
             {bits - 1, bits + 1, bits ^ uint64_t{1} << 32}) {
          Add(Cat(static_cast<int64_t>(other)));
        }
      } else {
        AddTextsNear(key, i);
      }
    }
  }

  const std::vector<std::string>& texts() const { return texts_; }
  const std::vector<int>& expected() const { return expected_; }

  std::vector<int64_t> Numbers() const {
    std::vector<int64_t> numbers;
    numbers.reserve(texts_.size());
    for (const std::string& text : texts_) numbers.push_back(std::stoll(text));
    return numbers;
  }

  int RowOf(const std::string& key) const {
    const auto found = rows_.find(Folded(key));
    return found == rows_.end() ? -1 : found->second;
  }

 private:
  std::string Folded(const std::string& key) const {
    return form_.ignore_case ? absl::AsciiStrToLower(key) : key;
  }

  void Add(const std::string& key) {
    texts_.push_back(key);
    expected_.push_back(RowOf(key));
  }

  void AddTextsNear(std::string key, size_t i) {
    Add(key + '\0');
    Add('0' + key);
    Add(absl::AsciiStrToUpper(key));
    if (key.empty()) return;
    Add(key.substr(0, key.size() - 1));
    key[i / 3 % key.size()] ^= 0x20;
    Add(key);
  }

  const LookupForm& form_;
  std::map<std::string, int> rows_;
  std::vector<std::string> texts_;
  std::vector<int> expected_;
};

class Lookup : public testing::TestWithParam<LookupForm> {
 protected:
  static void ExpectRightTable(const std::string& bytes, size_t count) {
    const LookupForm& form = GetParam();
    const Result<Table<Point>> table = Table<Point>::Open(bytes);
    ASSERT_TRUE(table.ok()) << table.message();
    ASSERT_EQ(table->size(), count);
    for (const auto [key, row] : *table) {
      ASSERT_EQ(table->Find(key), row);
      ASSERT_EQ(form.keys == LookupForm::kNumbers
                    ? Cat(static_cast<int64_t>(key.number))
                    : std::string(key.text),
                form.key(static_cast<size_t>(row->x())));
    }
    const Queries queries(form, count);
    if (form.keys == LookupForm::kNumbers) {
      ExpectRightNumbers(*table, queries);
    } else {
      ExpectRightTexts(*table, queries);
    }
    if (form.keys == LookupForm::kTuples) ExpectRightTuples(*table, queries);
  }

 private:
  static void ExpectRightNumbers(const Table<Point>& table,
                                 const Queries& queries) {
    const std::vector<int64_t> numbers = queries.Numbers();
    ExpectAnswers(table, numbers, queries.expected());
    std::vector<int32_t> narrow;
    std::vector<int> expected;
    for (const int64_t number : numbers) {
      narrow.push_back(static_cast<int32_t>(number));
      expected.push_back(queries.RowOf(Cat(narrow.back())));
    }
    ExpectAnswers(table, narrow, expected);
    ExpectAnswers(table, queries.texts(), std::vector(numbers.size(), -1));
  }

  static void ExpectRightTexts(const Table<Point>& table,
                               const Queries& queries) {
    ExpectAnswers(table, queries.texts(), queries.expected());
    std::vector<std::u16string> wide;
    std::vector<HashedKey> hashed;
    for (const std::string& text : queries.texts()) {
      wide.emplace_back(text.begin(), text.end());
      hashed.emplace_back(text);
    }
    ExpectAnswers(table, wide, queries.expected());
    ExpectAnswers(table, hashed, queries.expected());
    ExpectAnswers<int64_t>(table, {0, 1}, {-1, -1});
  }

  static void ExpectRightTuples(const Table<Point>& table,
                                const Queries& queries) {
    std::vector<JoinedKey<2>> tuples;
    std::vector<int> expected;
    for (const int64_t a :
         {-9, -8, -7, -6, -1, 0, 6, 7, 8, 16, 70'001, 1 << 18}) {
      for (const int64_t b : {-1, 0, 1, 2, 4, 8, 1 << 14, 1'000'003, 1 << 30}) {
        tuples.push_back(Tuple(a, b));
        expected.push_back(queries.RowOf(Cat(a, "\t", b)));
      }
    }
    ExpectAnswers(table, tuples, expected);
    EXPECT_EQ(table.Find(Tuple("0", 0)), table.Find(Tuple(0, 0)));
    EXPECT_FALSE(table.Contains(Tuple(UINT64_MAX, 0)));
    EXPECT_FALSE(table.Contains(Tuple(0)));
    EXPECT_FALSE(table.Contains(Tuple(0, 0, 0)));
    EXPECT_FALSE(table.Contains(JoinedKey<2>(',', 0, 0)));
  }
};

// The sizes are of a table that fits the cache, one that has fingerprints, and
// one that has phast.
TEST_P(Lookup, TheCompilerChoosesTheFormAndItIsRight) {
  for (const size_t count : {300, 21'000, 101'000}) {
    SCOPED_TRACE(count);
    const std::string bytes = GetParam().Compile(count);
    EXPECT_EQ(HashOf(bytes), GetParam().hash);
    EXPECT_EQ(VersionOf(bytes), GetParam().hash == KeyHash::kXxh3 ? 1 : 2);
    ExpectRightTable(bytes, count);
    // Programs name the construction that release 1.0 chose for this size.
    EXPECT_TRUE(count > 100'000 ? (Table<Point, Phast>::Open(bytes).ok())
                                : (Table<Point, Pilot8>::Open(bytes).ok()));
  }
}

TEST_P(Lookup, TinyTablesAreRight) {
  for (const size_t count : {0, 1, 2, 3, 9}) {
    SCOPED_TRACE(count);
    ExpectRightTable(GetParam().Compile(count), count);
  }
}

TEST_P(Lookup, FingerprintsChangeNoAnswer) {
  compiler::CompileOptions options;
  options.fingerprint_bits = 8;
  ExpectRightTable(GetParam().Compile(300, options), 300);
  options.fingerprint_bits = 0;
  ExpectRightTable(GetParam().Compile(21'000, options), 21'000);
}

TEST_P(Lookup, FormatVersion1HasNothingNew) {
  compiler::CompileOptions options;
  options.format_version = 1;
  const std::string bytes = GetParam().Compile(300, options);
  EXPECT_EQ(VersionOf(bytes), 1);
  ExpectRightTable(bytes, 300);
  options = {};
  options.index = "pilot8";
  EXPECT_TRUE(GetParam().Compile(300, options) == bytes);
}

TEST_P(Lookup, StringsAreRight) {
  if (GetParam().keys == LookupForm::kTuples) {
    GTEST_SKIP() << "They have one key column.";
  }
  compiler::CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  const std::string bytes = GetParam().Compile(300, options);
  EXPECT_EQ(HashOf(bytes), GetParam().hash);
  const Strings strings = *Strings::Open(bytes);
  const Queries queries(GetParam(), 300);
  const auto expect_answers = [&](const auto& keys) {
    std::vector<const char*> batch(keys.size());
    strings.FindBatch(keys.data(), keys.size(), batch.data());
    for (size_t i = 0; i < keys.size(); ++i) {
      ASSERT_EQ(strings.FindOr(keys[i], "-1"), Cat(queries.expected()[i]));
      ASSERT_EQ(strings.Find(keys[i]), strings.FindOr(keys[i], nullptr));
      ASSERT_EQ(strings.Find(keys[i]), batch[i]);
    }
  };
  if (GetParam().keys == LookupForm::kNumbers) {
    expect_answers(queries.Numbers());
  } else {
    expect_answers(queries.texts());
  }
}

INSTANTIATE_TEST_SUITE_P(Forms, Lookup, testing::ValuesIn(LookupForms()),
                         testing::PrintToStringParamName());

// Keys that differ only in their highest bits share the low half of Square64.
TEST(CheapHashes, KeysThatDefeatThemFallBack) {
  for (const size_t count : {500, 150'000}) {
    const std::vector<uint64_t> keys = Multiples(count, uint64_t{1} << 44);
    const std::string bytes = IndexOf(keys);
    EXPECT_EQ(HashOf(bytes), KeyHash::kXxh3) << count;
    EXPECT_TRUE(bytes == IndexOf(keys, {count == 500 ? "pilot8" : "phast"}));
  }
  // Half a word that cancels its salt multiplies the other by zero, under any
  // seed.
  const uint32_t salt =
      flatbuffers::EndianScalar(static_cast<uint32_t>(internal::kTextSalts[0]));
  const std::string head(reinterpret_cast<const char*>(&salt), sizeof(salt));
  const std::vector<std::string> texts = {head + "one", head + "two"};
  const std::string bytes = IndexOf(texts);
  EXPECT_EQ(HashOf(bytes), KeyHash::kXxh3);
  EXPECT_NE(Index::Open(bytes)->Find(texts[0]),
            Index::Open(bytes)->Find(texts[1]));
}

TEST(CheapHashes, SuitCountersAndNumberedNames) {
  for (const size_t count : {50, 5000, 300'000}) {
    // Phast needs the hash's lowest bits too, and even keys leave them 0.
    for (const uint64_t step : {1, count > 100'000 ? 5 : 10, 999}) {
      EXPECT_EQ(HashOf(IndexOf(Multiples(count, step))), KeyHash::kSquare64)
          << count << " " << step;
    }
    std::vector<std::string> names;
    for (size_t i = 0; i < count; ++i) names.push_back(Cat("item", i));
    EXPECT_EQ(HashOf(IndexOf(names)), KeyHash::kText16) << count;
  }
}

TEST(CheapHashes, AnIndexRejectsAsManyAsItsFingerprintsPromise) {
  const std::string bytes =
      IndexOf(Multiples(5000, 3), {.fingerprint_bits = 8});
  const Index index = *Index::Open(bytes);
  for (const uint64_t offset :
       {uint64_t{1}, uint64_t{1} << 32, uint64_t{1} << 63}) {
    size_t accepted = 0;
    for (const uint64_t key : Multiples(5000, 3, offset)) {
      accepted += index.FindOr(key, SIZE_MAX) != SIZE_MAX;
    }
    EXPECT_LT(accepted, 2 * 5000 / 256) << offset;
  }
}

TEST(DenseIds, ReachTheEndsOfTheirType) {
  compiler::CompileOptions options;
  options.kind = compiler::Kind::kStrings;
  options.key_type = {reflection::ULong};
  const std::string top = TableOf(
      Cat("key,text\n", UINT64_MAX, ",last\n", UINT64_MAX - 2, ",first\n"), "",
      options);
  EXPECT_EQ(HashOf(top), KeyHash::kNone);
  EXPECT_STREQ(Strings::Open(top)->Find(UINT64_MAX), "last");
  EXPECT_FALSE(Strings::Open(top)->Contains(UINT64_MAX - 1));
  EXPECT_FALSE(Strings::Open(top)->Contains(0));
  // These are neighbours only if the numbers wrap around.
  const std::string ends =
      TableOf(Cat("key,text\n0,a\n", UINT64_MAX, ",b\n"), "", options);
  EXPECT_EQ(HashOf(ends), KeyHash::kSquare64);
}

TEST(DenseIds, TakeAsManyGapsAsAnEntryCanCount) {
  for (const size_t gaps : {65'534, 65'535}) {
    constexpr size_t kKeys = 140'000;
    std::string csv = "key,text\n";
    for (size_t i = 0; i < kKeys; ++i) {
      csv += Cat(i == 0 ? 0 : i + gaps, ",a\n");
    }
    compiler::CompileOptions options;
    options.kind = compiler::Kind::kStrings;
    options.key_type = {reflection::UInt};
    const std::string bytes = TableOf(csv, "", options);
    EXPECT_EQ(HashOf(bytes) == KeyHash::kNone, gaps == 65'534);
    EXPECT_TRUE(Strings::Open(bytes)->Contains(kKeys - 1 + gaps));
    EXPECT_FALSE(Strings::Open(bytes)->Contains(gaps));
  }
}

}  // namespace
}  // namespace bijou::test
