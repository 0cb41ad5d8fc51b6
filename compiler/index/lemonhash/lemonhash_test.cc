// What lemonhash does beyond the other indexes.

#include <algorithm>
#include <map>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "bijou/index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

// Returns the bits a key.
template <typename Key>
double ExpectRanks(const std::set<Key>& sorted,
                   const char* spec = "lemonhash") {
  std::vector<Key> keys(sorted.begin(), sorted.end());
  std::shuffle(keys.begin(), keys.end(), std::mt19937(1));
  const std::string bytes = IndexOf(keys, {spec});
  const Index index = *Index::Open(bytes);
  EXPECT_TRUE(index.is_ordered());
  size_t rank = 0;
  for (const Key& key : sorted) {
    if (index.Find(key) != rank++) {
      ADD_FAILURE() << "key " << rank - 1 << " of " << keys.size()
                    << " has another rank";
      break;
    }
  }
  return 8.0 * static_cast<double>(bytes.size()) /
         static_cast<double>(keys.size() + 1);
}

TEST(Ranks, OfKeysOverTheWholeRange) {
  std::mt19937_64 random(1);
  for (size_t count = 0; count <= 10'000; count += 1 + count / 8) {
    std::set<uint64_t> keys;
    while (keys.size() < count) keys.insert(random());
    ExpectRanks(keys);
    keys.insert({0, 1, UINT64_MAX - 1, UINT64_MAX});
    ExpectRanks(keys);
  }
}

TEST(Ranks, DoNotDependOnWhetherTheKeysCameSorted) {
  std::vector<uint64_t> keys = Multiples(40'000, 7);
  const std::string from_sorted = IndexOf(keys, {"lemonhash"});
  std::swap(keys.front(), keys.back());
  EXPECT_EQ(IndexOf(keys, {"lemonhash"}), from_sorted);

  compiler::CompileOptions options;
  options.index = "lemonhash";
  const std::string repeated =
      TableOf("id,x\n-1,1\n2,2\n2,2\n3,3\n", "", options);
  EXPECT_EQ(Table<AnyRow>::Open(repeated)->size(), 3);
}

TEST(Ranks, OfClustersAndOutliers) {
  std::mt19937_64 random(2);
  std::set<uint64_t> counters = {UINT64_MAX, uint64_t{1} << 63};
  std::set<uint64_t> scales;
  for (uint64_t i = 0; i < 100'000; ++i) {
    counters.insert(i);
    scales.insert((random() % 50 << 56) + (random() >> (8 + random() % 56)));
  }
  EXPECT_LT(ExpectRanks(counters), 2.3);
  EXPECT_LT(ExpectRanks(scales), 6);
  for (const char* spec :
       {"lemonhash:epsilon=1", "lemonhash:epsilon=1000000"}) {
    ExpectRanks(scales, spec);
  }
}

TEST(Ranks, TakeThreeBitsForSmoothKeys) {
  std::mt19937_64 random(3);
  std::exponential_distribution<double> smooth(1e-15);
  std::vector<uint64_t> keys(2'500'000);
  for (uint64_t& key : keys) key = static_cast<uint64_t>(smooth(random));
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  const std::string bytes = IndexOf(keys, {"lemonhash"});
  EXPECT_LE(8 * bytes.size(), 3 * keys.size());
  const Index index = *Index::Open(bytes);
  for (size_t rank = 0; rank < keys.size(); ++rank) {
    ASSERT_EQ(index.Find(keys[rank]), rank);
  }
}

TEST(Ranks, OfStringsThatArePrefixesOrHoldAnyByte) {
  std::mt19937 random(4);
  std::set<std::string> keys;
  for (size_t size = 0; size < 600; ++size) {
    keys.insert({std::string(size, '\0'), std::string(size, 'a'),
                 std::string(size, '\xff')});
  }
  ExpectRanks(keys);
  for (const uint32_t symbols : {2, 5, 256}) {
    for (size_t i = 0; i < 20'000; ++i) {
      std::string key(random() % 3 * 30, '/');
      for (size_t size = random() % 20; size != 0; --size) {
        key += static_cast<char>(random() % symbols * 51);
      }
      keys.insert(key);
    }
    ExpectRanks(keys);
  }
}

std::string OrderedTable(const std::string& csv, bool ignore_case = false,
                         const char* key = "a") {
  compiler::CompileOptions options;
  options.index = "lemonhash";
  options.ignore_case = ignore_case;
  options.key = key;
  return TableOf(csv, "", options);
}

template <typename Range>
std::string TextsOf(const Range& entries) {
  std::string out;
  for (const auto [key, value] : entries) compiler::Append(out, key.text, " ");
  return out;
}

TEST(Ranges, AgreeWithAnOrderedSetForAnyBounds) {
  std::mt19937_64 random(5);
  std::set<int64_t> keys = {INT64_MIN, INT64_MAX};
  while (keys.size() < 300) {
    keys.insert(static_cast<int64_t>(random() % 2000) - 1000);
  }
  std::string csv = "a,b\n";
  for (const int64_t key : keys) compiler::Append(csv, key, ",1\n");
  const std::string bytes = OrderedTable(csv);
  const Table<AnyRow> table = *Table<AnyRow>::Open(bytes);
  for (int i = 0; i < 500; ++i) {
    const int from = static_cast<int>(random() % 2100) - 1050;
    const int to = static_cast<int>(random() % 2100) - 1050;
    std::vector<int64_t> found;
    for (const auto [key, row] : table.Range(from, to)) {
      found.push_back(static_cast<int64_t>(key.number));
    }
    ASSERT_EQ(found, std::vector(keys.lower_bound(from),
                                 keys.lower_bound(std::max(from, to))));
  }
  EXPECT_EQ(table.RangeFrom(INT64_MIN).size(), keys.size());
  EXPECT_EQ(table.RangeFrom(INT64_MAX).size(), 1);
  EXPECT_EQ(table.Range(INT64_MAX, UINT64_MAX).size(), 1);
  EXPECT_FALSE(table.WithPrefix("1").ok());
}

TEST(Ranges, OfTextsFollowTheCaseRuleAndTuples) {
  const std::string csv = "a,b\nSword,x\nsw,y\naxe,z\nSwan,z\n_,w\n";
  const std::string exact = OrderedTable(csv);
  const std::string folded = OrderedTable(csv, true);
  const std::string tuples = OrderedTable(csv, false, "b,a");
  EXPECT_EQ(TextsOf(*Table<AnyRow>::Open(exact)), "Swan Sword _ axe sw ");
  EXPECT_EQ(TextsOf(Table<AnyRow>::Open(exact)->WithPrefix("Sw")),
            "Swan Sword ");
  const Table<AnyRow> table = *Table<AnyRow>::Open(folded);
  EXPECT_EQ(TextsOf(table.WithPrefix("SW")), "sw Swan Sword ");
  EXPECT_EQ(TextsOf(table.Range("B", "swo")), "sw Swan ");
  EXPECT_EQ(table.WithPrefix("").size(), 5);
  EXPECT_TRUE(table.WithPrefix("swords").ok() &&
              table.WithPrefix("swords").empty());
  const Table<AnyRow> pairs = *Table<AnyRow>::Open(tuples);
  EXPECT_EQ(TextsOf(pairs.WithPrefix(Tuple("z", ""))), "z\tSwan z\taxe ");
  EXPECT_EQ(pairs.Find(Tuple("z", "axe")), pairs.At(4).row);
}

TEST(Ranges, SayWhenTheTableIsNotOrdered) {
  const std::string bytes = TableOf("a,b\nx,1\n");
  const Result<Table<AnyRow>> table = Table<AnyRow>::Open(bytes);
  ASSERT_NE(table->Find("x"), nullptr);
  EXPECT_FALSE(table->WithPrefix("x").ok());
}

}  // namespace
}  // namespace bijou::test
