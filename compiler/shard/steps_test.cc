// A build in three steps: partition, shard and merge.

#include <string>
#include <utility>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using StepsTest = InEmptyFolder;
using compiler::DuplicatePolicy;

std::string NameOf(const std::string& prefix, uint32_t shard) {
  return prefix + "." + std::to_string(shard);
}

// Partitions each source apart, so a.txt gives a.txt.0 and so on. Then builds
// the shards s.0 and so on, up to the first that fails.
Outcome BuildShards(const Texts& sources, uint32_t count,
                    const CompileOptions& options = {}) {
  for (const std::string& source : sources) {
    EXPECT_TRUE(Partition({source}, source, {.shards = count}).Succeeds());
  }
  for (uint32_t shard = 0;; ++shard) {
    Texts parts = sources;
    for (std::string& part : parts) part = NameOf(part, shard);
    Outcome built = BuildShard(parts, NameOf("s", shard), options);
    if (shard + 1 == count || !built.Succeeds()) return built;
  }
}

Outcome Merge(const Texts& shards, CompileOptions options = {}) {
  options.shard_files = shards;
  return Compile(options.sources, options);
}

TEST_F(StepsTest, GiveTheBytesOfOneCommand) {
  Write("a.txt", Numbered("a@\n", 1, 30'000));
  Write("b.txt", Numbered("b@\n", 1, 9000));
  const Texts sources = {"a.txt", "b.txt"};
  const Texts keys = LinesOf(Read("a.txt") + Read("b.txt"));
  for (CompileOptions options : {CompileOptions{.fingerprint_bits = 11},
                                 {.index = "small"},
                                 {.index = "pthash:minimal=false"}}) {
    SCOPED_TRACE(options.index);
    ASSERT_TRUE(BuildShards(sources, 3, options).Succeeds());
    options.shards = 3;
    const AssetFile merged = Merge({"s.2", "s.0", "s.1"}).asset();
    EXPECT_EQ(merged, Compile(sources, options).asset());
    EXPECT_EQ(merged,
              Merge({"s.0", "s.1", "s.2"}, {.sources = sources}).asset());
    EXPECT_EQ(merged.CountDistinctAnswers(keys), 39'000);
    EXPECT_EQ(merged.Property("shards"), "3");
  }
  EXPECT_EQ(Merge({"s.0", "s.1", "s.2"}).asset().Property("index"), "pthash");
}

TEST_F(StepsTest, ADuplicateAcrossSourcesIsFoundByItsShard) {
  Write("a.txt", Numbered("@\n", 1, 5000));
  Write("b.txt", "new\n4321\n");
  EXPECT_TRUE(
      BuildShards({"a.txt", "b.txt"}, 4)
          .IsBadData(
              {R"(b.txt:2: error: duplicate key "4321", first at a.txt:4321)"}));
  ASSERT_TRUE(BuildShards({"a.txt", "b.txt"}, 4,
                          {.duplicates = DuplicatePolicy::kFirst})
                  .Succeeds());
  EXPECT_EQ(Merge({"s.0", "s.1", "s.2", "s.3"}).asset().Property("keys"),
            "5001");
}

TEST_F(StepsTest, ThereMayBe4096ShardsAndNoOrder) {
  Write("a.txt", Numbered("@\n", 1, 1000));
  EXPECT_TRUE(Compile({"a.txt"}, {.shards = 4096}).Succeeds());
  EXPECT_TRUE(Compile({"a.txt"}, {.shards = 4097}).IsWrongUsage({"4096"}));
  EXPECT_TRUE(Compile({"a.txt"}, {.index = "lemonhash", .shards = 2})
                  .IsWrongUsage({"lemonhash"}));
}

// Starts with the five shards of a table that has two sources and an overlay.
class TableStepsTest : public InEmptyFolder {
 protected:
  static CompileOptions Table() {
    return {.sources = {"a.csv", "b.csv"},
            .overlays = {"patch.csv"},
            .secondary = {"kind"}};
  }
  static Texts Shards() { return LinesOf(Numbered("s.@\n", 0, 4)); }

  void SetUp() override {
    Write("a.csv", "id,kind,v\n1,x,1\n2,y,2\n2,y,2\n");
    Write("b.csv", "v,id,kind\n3.5,three,x\n");
    Write("patch.csv", "id,kind,v\n1,y,9\n");
    CompileOptions options = Table();
    options.shards = 5;
    ASSERT_TRUE(Partition(options.sources, "p", options).Succeeds());
    for (uint32_t i = 0; i < options.shards; ++i) {
      ASSERT_TRUE(BuildShard({NameOf("p", i)}, NameOf("s", i)).Succeeds());
    }
  }
};

TEST_F(TableStepsTest, TheTableHasEveryRow) {
  const AssetFile merged = Merge(Shards(), Table()).asset();
  EXPECT_TRUE(merged.IsSound());
  EXPECT_EQ(merged.Keys(), Texts({R"("1")", R"("2")", R"("three")"}));
  EXPECT_EQ(Compile(Table().sources, Table()).asset().ChangesTo(merged),
            Texts());
  EXPECT_EQ(merged.Answers({"four", "five", "six", "seven"}), Texts(4, "null"));
}

TEST_F(TableStepsTest, OtherSourcesAreRefused) {
  EXPECT_TRUE(
      Merge(Shards(), {.sources = {"a.csv"}})
          .IsBadData({"s.0: error: the shards were built from other keys"}));
}

TEST_F(TableStepsTest, RowsAndFlagsForKeysNeedTheSources) {
  EXPECT_TRUE(Merge(Shards(), {.kind = compiler::Kind::kTable})
                  .IsWrongUsage({"--source"}));
  for (const auto& [flag, options] : {
           std::pair<std::string, CompileOptions>{"--ignore-case",
                                                  {.ignore_case = true}},
           {"--key-type", {.key_type = compiler::KeyFormat{reflection::ULong}}},
           {"--key-hash", {.key_hash = KeyHash::kXxh32}},
           {"--key", {.key = "v"}},
           {"--duplicates", {.duplicates = DuplicatePolicy::kLast}},
       }) {
    EXPECT_TRUE(
        Merge(Shards(), options).IsWrongUsage({flag + " needs the sources"}));
  }
}

TEST_F(TableStepsTest, ATableNeedsOnePartition) {
  ASSERT_TRUE(Partition({"b.csv"}, "q", {.key = "id", .shards = 5}).Succeeds());
  EXPECT_TRUE(BuildShard({"p.0", "q.0"}, "s.0")
                  .IsBadData({"q.0: error", "one `bijou partition`"}));
}

// Starts with the three shards of two key lists.
class WrongStepTest : public InEmptyFolder {
 protected:
  void SetUp() override {
    Write("a.txt", Numbered("@\n", 1, 1000));
    Write("b.txt", Numbered("@\n", 1001, 2000));
    ASSERT_TRUE(BuildShards({"a.txt", "b.txt"}, 3).Succeeds());
  }
};

TEST_F(WrongStepTest, AMissingOrRepeatedShardIsNamed) {
  EXPECT_TRUE(Merge({"s.0", "s.2"}).IsBadData({"shard 1 is missing"}));
  Write("copy", Read("s.2"));
  EXPECT_TRUE(Merge({"s.0", "s.1", "s.2", "copy"})
                  .IsBadData({"copy: error: shard 2 is given twice"}));
}

TEST_F(WrongStepTest, AShardOfAnotherBuildIsNamed) {
  ASSERT_TRUE(BuildShard({"a.txt.1"}, "half.1").Succeeds());
  EXPECT_TRUE(Merge({"half.1", "s.0", "s.2"})
                  .IsBadData({"half.1: error: this shard does not belong"}));
  ASSERT_TRUE(BuildShard({"a.txt.1", "b.txt.1"}, "other.1", {.index = "bdz"})
                  .Succeeds());
  EXPECT_TRUE(Merge({"s.0", "other.1", "s.2"}).IsBadData({"other.1: error"}));
}

TEST_F(WrongStepTest, WhatIsNoWholeShardIsNamed) {
  std::string shard = Read("s.1");
  Write("short", shard.substr(0, 200));
  shard.at(200) ^= 1;
  Write("altered", shard);
  for (const std::string& path :
       Texts{"short", "altered", "a.txt.1", "a.txt", "absent"}) {
    EXPECT_TRUE(Merge({"s.0", path, "s.2"}).IsBadData({path + ": error"}));
  }
}

TEST_F(WrongStepTest, APartOfAnotherShardIsNamed) {
  EXPECT_TRUE(BuildShard({"a.txt.0", "b.txt.1"}, "s.0")
                  .IsBadData({"b.txt.1: error: this part is for shard 1"}));
}

TEST_F(WrongStepTest, ADamagedPartIsNamed) {
  std::string part = Read("a.txt.0");
  part.at(9) = 'X';
  Write("a.txt.0", part);
  EXPECT_TRUE(BuildShard({"a.txt.0"}, "s.0")
                  .IsBadData({"a.txt.0: error: the file is damaged"}));
}

}  // namespace
}  // namespace bijou::test
