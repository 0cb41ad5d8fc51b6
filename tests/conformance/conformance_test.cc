// What every construction in the registry must do. damage_test.cc adds its
// behaviour on bad bytes, and allocation_test.cc that it uses no heap. What is
// particular to one is tested in its folder of compiler/index.

#include <algorithm>
#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "bijou/index.h"
#include "bijou/strings.h"
#include "bijou/table.h"
#include "compiler/index/registry.h"
#include "compiler/index/simd/instruction_set.h"
#include "compiler/inspect/query.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::Cat;

class Conformance : public testing::TestWithParam<std::string> {
 protected:
  static size_t LargeSize() {
    const compiler::IndexChoice choice = *compiler::ChooseIndex(GetParam(), 0);
    if (choice.Seconds(300'000) > 0.2) return 30'000;
    return std::min<size_t>(choice.construction->practical_keys / 4,
                            GetParam() == "phast" ? 1'200'000 : 300'000);
  }

  // Returns the asset.
  template <typename Key>
  static std::string ExpectBijection(const std::vector<Key>& keys) {
    SCOPED_TRACE(Cat(keys.size(), " keys"));
    std::string bytes = IndexOf(keys, {GetParam()});
    const Result<Index> index = Index::Open(bytes);
    EXPECT_EQ(index.status(), Status::kOk);
    EXPECT_EQ(index->size(), keys.size());
    std::vector<std::optional<size_t>> batch(keys.size());
    index->FindBatch(keys.data(), keys.size(), batch.data());
    std::vector<bool> taken(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) {
      const std::optional<size_t> number = index->Find(keys[i]);
      if (!number || *number >= keys.size() || taken[*number] ||
          number != batch[i]) {
        ADD_FAILURE() << "key " << i << " has no number of its own";
        break;
      }
      taken[*number] = true;
    }
    return bytes;
  }
};

TEST_P(Conformance, IsABijectionAtEverySmallSize) {
  for (size_t count = 0; count <= 300; ++count) {
    ExpectBijection(Names(count, count * 1000));
    ExpectBijection(Multiples(count, 1));
  }
}

TEST_P(Conformance, IsABijectionAtLargeSizes) {
  for (const size_t count : {1023, 1024, 4096, 4097, 5000, 65'537}) {
    ExpectBijection(Names(count));
  }
  ExpectBijection(Names(LargeSize()));
}

// A weak mixer would need another seed, or more space.
TEST_P(Conformance, RegularIdsAreAsEasyAsRandomOnes) {
  constexpr size_t kCount = 30'000;
  std::vector<uint64_t> random_ids(kCount);
  std::generate(random_ids.begin(), random_ids.end(), std::mt19937_64(1));
  const size_t usual = ExpectBijection(random_ids).size();
  for (const uint64_t step :
       {1ULL, 250ULL, 1ULL << 16, 1'000'000ULL, 1ULL << 32, (1ULL << 32) + 1,
        1ULL << 48, ~0ULL}) {
    const std::string bytes = ExpectBijection(Multiples(kCount, step));
    EXPECT_EQ(Index::Open(bytes)->parts().scheme.seed, 0) << step;
    EXPECT_LT(bytes.size(), usual + usual / 25) << step;
  }
}

TEST_P(Conformance, FindsAwkwardStrings) {
  std::vector<std::string> keys = {"", "é", "\xff\xfe"};
  for (size_t size = 1; size <= 80; ++size) {
    keys.emplace_back(size, '\0');
    keys.emplace_back(size, 'a');
  }
  for (size_t at = 0; at < 1000; ++at) {
    keys.emplace_back(1000, 'x');
    keys.back()[at] = 'y';
  }
  ExpectBijection(keys);
}

TEST_P(Conformance, TakesAnotherSeedWhenHashesCollide) {
  const std::vector<std::string> keys = CollidingKeys();
  ASSERT_EQ(HashedKey(keys[0]).hash(), HashedKey(keys[1]).hash());
  const std::string bytes = ExpectBijection(keys);
  const Index index = *Index::Open(bytes);
  EXPECT_EQ(index.Find(HashedKey(keys[0])), index.Find(keys[0]));
  EXPECT_EQ(index.Find(HashedKey(keys[1])), index.Find(keys[1]));
}

// The mixer can be inverted, so ids can be chosen to share their high bits.
TEST_P(Conformance, EndsOnContrivedIds) {
  const auto inverse = [](uint64_t odd) {
    uint64_t x = odd;
    for (int i = 0; i < 5; ++i) x *= 2 - odd * x;
    return x;
  };
  std::vector<uint64_t> ids = Multiples(20'000, 1);
  for (uint64_t& id : ids) {
    id *= inverse(0xc4ceb9fe1a85ec53);
    id = (id ^ id >> 31 ^ id >> 62) * inverse(0xff51afd7ed558ccd);
    id ^= id >> 33;
  }
  ASSERT_EQ(internal::HashInteger(ids[12345], 0), 12345);
  ExpectBijection(ids);
}

TEST_P(Conformance, UnknownKeysStayInRange) {
  const std::vector<std::string> unknown = Names(50'000, 1'000'000);
  for (const size_t count : {0, 1, 2, 100, 5000, 50'000}) {
    const std::string bytes = IndexOf(Names(count), {GetParam()});
    const Index index = *Index::Open(bytes);
    for (const std::string& key : unknown) {
      const std::optional<size_t> number = index.Find(key);
      ASSERT_EQ(number.has_value(), count != 0);
      ASSERT_TRUE(!number || *number < count);
    }
  }
}

TEST_P(Conformance, FingerprintsTurnAwayTheirShare) {
  const std::vector<uint64_t> keys = Multiples(10'000, 1);
  for (const uint32_t bits : {1, 7, 32}) {
    const std::string bytes = IndexOf(keys, {GetParam(), bits});
    const Index index = *Index::Open(bytes);
    for (const uint64_t key : keys) ASSERT_TRUE(index.Find(key));
    double accepted = 0;
    for (const uint64_t key : Multiples(200'000, 1, 10'000)) {
      accepted += index.Find(key) ? 1 : 0;
    }
    const double expected = 200'000 / static_cast<double>(uint64_t{1} << bits);
    EXPECT_NEAR(accepted, expected, expected / 8 + 0.5) << bits;
  }
}

TEST_P(Conformance, BytesDependOnTheKeysAlone) {
  for (const size_t count : {size_t{100}, size_t{20'000}, LargeSize()}) {
    std::vector<uint64_t> keys = Multiples(count, 3);
    const std::string expected = IndexOf(keys, {GetParam(), 0, 1});
    std::shuffle(keys.begin(), keys.end(), std::mt19937(1));
    size_t threads = 2;
    for (const compiler::Kernels* kernels : compiler::AvailableKernels()) {
      EXPECT_TRUE(IndexOf(keys, {GetParam(), 0, threads, kernels->name}) ==
                  expected)
          << count << " keys, " << kernels->name << ", " << threads
          << " threads";
      threads += 3;
    }
  }
}

TEST_P(Conformance, ServesATableWhoseMissesAreExact) {
  for (const size_t count : {0, 1, 2, 9000}) {
    std::string csv = "key,number\n";
    const std::vector<std::string> keys = Names(count);
    for (size_t i = 0; i < count; ++i) {
      compiler::Append(csv, keys[i], ",", i, "\n");
    }
    compiler::CompileOptions options;
    options.index = GetParam();
    const std::string bytes = TableOf(csv, "", options);
    const auto table = compiler::AssetReader::Open(bytes, "table").value();
    const compiler::QueryOptions plain;
    const compiler::Query query = compiler::Query::Create(table, plain).value();
    for (size_t i = 0; i < count; ++i) {
      std::string json;
      query.Answer(keys[i], json);
      ASSERT_EQ(json, Cat(R"({"key": ")", keys[i], R"(", "number": )", i, "}"));
    }
    for (const std::string& key : Names(5000, count)) {
      ASSERT_EQ(table.table()->Find(key), nullptr);
    }
  }
}

// Also holds the default's overhead to 6 bytes an entry under 64 KiB, and 10
// above.
TEST_P(Conformance, ServesStringsUnderEitherHash) {
  for (const size_t count : {0, 1, 1000, 9000}) {
    const std::vector<std::string> keys = Names(count);
    std::string csv = "key,text\n";
    size_t payload = 0;
    for (const std::string& key : keys) {
      compiler::Append(csv, key, ",of ", key, "\n");
      payload += 2 * key.size() + 3;
    }
    for (const KeyHash hash : {KeyHash::kXxh3, KeyHash::kXxh32}) {
      compiler::CompileOptions options;
      options.kind = compiler::Kind::kStrings;
      options.index = GetParam();
      options.key_hash = hash;
      options.ignore_case = count % 2 == 0;
      const std::string bytes = TableOf(csv, "", options);
      const Strings strings = *Strings::Open(bytes);
      for (const std::string& key : keys) {
        ASSERT_STREQ(strings.Find(key), ("of " + key).c_str());
        ASSERT_EQ(strings.Find(HashedKey(key)), strings.Find(key));
        ASSERT_EQ(strings.Find("KEY" + key.substr(3)) != nullptr,
                  *options.ignore_case);
      }
      for (const std::string& key : Names(1000, count)) {
        ASSERT_EQ(strings.Find(key), nullptr);
      }
      if (count < 1000 || GetParam() != "pilot8") continue;
      EXPECT_LE(bytes.size() - payload,
                count * (bytes.size() < 65536 ? 6 : 10));
    }
  }
}

TEST_P(Conformance, IsSmallAtAThousandKeysAndKnowsItsName) {
  const std::string bytes = IndexOf(Names(1000), {GetParam()});
  // The order of strings alone takes most of a KiB.
  EXPECT_LT(bytes.size(), Index::Open(bytes)->is_ordered() ? 1536 : 1024);
  EXPECT_EQ(compiler::AssetReader::Open(bytes, "index")->index_name(),
            GetParam());
}

TEST_P(Conformance, IsABijectionInShards) {
  if (compiler::ChooseIndex(GetParam(), 0)->is_ordered()) {
    GTEST_SKIP() << "shards keep no order";
  }
  // Some shards are empty, and one needs another seed.
  for (const size_t count : {0, 3, 20'000}) {
    std::vector<std::string> keys = Names(count);
    for (const std::string& key : CollidingKeys()) keys.push_back(key);
    const std::string bytes =
        IndexOf(keys, {.spec = GetParam(), .shards = count == 3 ? 40U : 4U});
    const Index index = *Index::Open(bytes);
    ASSERT_EQ(index.size(), keys.size());
    std::vector<std::optional<size_t>> batch(keys.size());
    index.FindBatch(keys.data(), keys.size(), batch.data());
    std::vector<char> room(1 + index.preload_size());
    EXPECT_EQ(index.Preload({&room[2], room.size() - 2}).status(),
              Status::kBufferTooSmall);
    const Index preloaded = *index.Preload({&room[1], room.size() - 1});
    std::set<size_t> numbers;
    for (size_t i = 0; i < keys.size(); ++i) {
      numbers.insert(index.Find(keys[i]).value());
      EXPECT_EQ(preloaded.Find(keys[i]), batch[i]);
      EXPECT_EQ(index.Find(HashedKey(keys[i])), batch[i]);
    }
    EXPECT_EQ(numbers.size(), keys.size());
    EXPECT_EQ(index.Find(JoinedKey<2>(',', keys.back().substr(0, 16),
                                      keys.back().substr(17))),
              batch.back());
    for (const std::string& unknown : Names(500, count)) {
      numbers.insert(index.Find(unknown).value());
    }
    EXPECT_EQ(*numbers.rbegin(), keys.size() - 1);
  }
}

// Each parameter at each end of its range, or with each of its choices.
TEST_P(Conformance, BuildsOrRefusesAnyParameter) {
  const auto parameters =
      compiler::ChooseIndex(GetParam(), 0)->construction->parameters;
  if (parameters.empty()) GTEST_SKIP() << "it has no parameters";
  for (const compiler::Parameter& parameter : parameters) {
    const auto spec_with = [&](const auto& value) {
      return Cat(GetParam(), ":", parameter.name, "=", value);
    };
    std::vector<std::string> specs = {spec_with(parameter.least),
                                      spec_with(parameter.most)};
    if (parameter.kind == compiler::Parameter::kChoice) {
      specs.clear();
      for (const std::string_view choice :
           compiler::Split(parameter.choices, '|')) {
        specs.push_back(spec_with(choice));
      }
    }
    size_t built = 0;
    for (const std::string& spec : specs) {
      for (const size_t count : {0, 3, 33, 700, 20'000}) {
        const auto choice = compiler::ChooseIndex(spec, count);
        if (!choice.ok() || choice->Seconds(count) > 0.2) continue;
        ++built;
        const std::vector<uint64_t> keys = Multiples(count, 7);
        const std::string bytes = IndexOf(keys, {spec, 3});
        const Result<Index> index = Index::Open(bytes);
        std::set<size_t> numbers;
        for (const uint64_t key : keys) {
          numbers.insert(index->Find(key).value());
        }
        EXPECT_EQ(numbers.size(), count) << spec;
        EXPECT_TRUE(count == 0 || *numbers.rbegin() < index->range()) << spec;
        EXPECT_TRUE(index->range() == count || spec.ends_with("minimal=false"))
            << spec;
      }
    }
    EXPECT_GT(built, 0) << "no value of " << parameter.name << " was taken";
    for (const std::string& bad : {spec_with(parameter.most * 1.01 + 1),
                                   spec_with("nan"), spec_with("")}) {
      EXPECT_TRUE(
          absl::IsInvalidArgument(compiler::ChooseIndex(bad, 10).status()))
          << bad;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Registry, Conformance,
                         testing::ValuesIn(ConstructionNames()));

TEST(Presets, KeepTheirSizes) {
  const std::vector<uint64_t> keys = Multiples(1'000'000, 1);
  EXPECT_LE(8.0 * IndexOf(keys, {"small"}).size() / keys.size(), 1.62);
  EXPECT_LE(8.0 * IndexOf(keys, {"smallest"}).size() / keys.size(), 1.457);
}

TEST(Presets, AreNeverLargerThanTheDefault) {
  std::vector<size_t> counts = {100'000, 100'001};
  for (size_t count = 0; count < 9000; count += 1 + count / 16) {
    counts.push_back(count);
  }
  for (size_t count = 2801; count < 2830; ++count) counts.push_back(count);
  for (const size_t count : counts) {
    const std::vector<uint64_t> keys = Multiples(count, count + 1);
    // Under its cheap hash the default may be luckier, by a few bytes.
    const size_t usual =
        IndexOf(keys, {count > 100'000 ? "phast" : "pilot8"}).size();
    EXPECT_LE(IndexOf(keys, {"small"}).size(), usual) << count;
    EXPECT_LE(IndexOf(keys, {"smallest"}).size(), usual) << count;
  }
}

TEST(DefaultIndex, KeepsItsSizes) {
  EXPECT_LT(IndexOf(Names(100)).size(), 256);
  EXPECT_LT(IndexOf(Multiples(100'000, 1)).size() * 8, 270'000);
  EXPECT_LT(IndexOf(Multiples(1'000'000, 1)).size() * 8, 2'000'000);
}

}  // namespace
}  // namespace bijou::test
