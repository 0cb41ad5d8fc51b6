// No output harms a source, and a failure harms no output.

#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using OutputsTest = InEmptyFolder;

TEST_F(OutputsTest, AFailureLeavesTheOldOutputWhole) {
  Write("t.csv", "k,v\na,1\n");
  const AssetFile old = Compile({"t.csv"}, {}, {.output = "t.bijou"}).asset();
  Write("ragged.csv", "k,v\na\n");
  for (const char* path : {"ragged.csv", "missing.csv"}) {
    EXPECT_TRUE(Compile({path}, {}, {.output = "t.bijou"}).IsBadData({path}));
    EXPECT_EQ(AssetFile(Read("t.bijou")), old);
  }
  EXPECT_EQ(NamesIn("."), Texts({"ragged.csv", "t.bijou", "t.csv"}));
}

TEST_F(OutputsTest, OneWithoutAPlaceIsRefusedBeforeTheSourcesAreRead) {
  MakeFolder("folder");
  Write("file", "");
  for (const std::string& path : Texts{"absent/t", "folder", "file/t"}) {
    const Texts error = {path + ": error: cannot write"};
    EXPECT_TRUE(Compile({"unread.csv"}, {}, {.output = path}).IsBadData(error));
    EXPECT_TRUE(Compile({"unread.csv"}, {}, {.header = path}).IsBadData(error));
    EXPECT_TRUE(BuildShard({"unread.0"}, path).IsBadData(error));
  }
  EXPECT_TRUE(Partition({"unread.txt"}, "absent/t", {.shards = 2})
                  .IsBadData({"absent/t.0: error: cannot write"}));
}

TEST_F(OutputsTest, NoneOverwritesWhatTheSchemaIncludes) {
  Write("kind.fbs", "enum Kind : byte { A }");
  Write("t.fbs", R"(include "kind.fbs"; table T { k: string; kind: Kind; })");
  Write("t.csv", "k,kind\nx,A\n");
  EXPECT_TRUE(
      Compile({"t.csv"}, {.schema = "t.fbs"}, {.write_schema = "kind.fbs"})
          .IsWrongUsage({"would overwrite"}));
  EXPECT_EQ(Read("kind.fbs"), "enum Kind : byte { A }");
}

TEST_F(OutputsTest, APackNeverReplacesOneOfItsFiles) {
  Write("in/a b.txt", "hello");
  Write("in/sub/deep/numbers", Numbered("@\n", 1, 100'000));
  Write("list", "name\tin/a b.txt\n");
  const Texts error = {"would overwrite in/a b.txt"};
  const OutputOptions onto_file = {.output = "in/a b.txt"};
  EXPECT_TRUE(Compile({"in"}, {}, onto_file).IsWrongUsage(error));
  EXPECT_TRUE(
      Compile({"list"}, {.manifest = true}, onto_file).IsWrongUsage(error));
  EXPECT_EQ(Read("in/a b.txt"), "hello");
  EXPECT_TRUE(
      Compile({"in"}, {}, {.output = "in/sub/deep/numbers", .header = "p.h"})
          .IsWrongUsage({"would overwrite in/sub/deep/numbers"}));
  EXPECT_TRUE(Compile({"in"}, {}, {.output = "list"}).asset().IsSound());
}

TEST_F(OutputsTest, NoneReplacesASourceThatTheBuildDoesNotName) {
  Write("t.csv", "k,v\na,1\n");
  Write("k.words", "a\n");
  for (const std::string& path :
       Texts{"a.csv", "a.JSON", "a.txt", "a.fbs", "main.c", "a.words"}) {
    Write(path, "mine");
    const Texts error = {"would overwrite " + path};
    for (const auto flag :
         {&OutputOptions::output, &OutputOptions::header,
          &OutputOptions::c_header, &OutputOptions::keys_header,
          &OutputOptions::data, &OutputOptions::depfile,
          &OutputOptions::missing, &OutputOptions::write_schema}) {
      OutputOptions outputs;
      outputs.*flag = path;
      EXPECT_TRUE(Compile({"k.words"}, {}, outputs).IsWrongUsage(error));
    }
    EXPECT_TRUE(BuildShard({"k.words"}, path).IsWrongUsage(error));
    EXPECT_EQ(Read(path), "mine");
  }
}

TEST_F(OutputsTest, AnEarlierOutputIsReplacedWhateverItsName) {
  Write("t.csv", "k,v\na,1\n");
  Write("texts.csv", "keys,en,de\na,x,\n");
  Write("empty.csv", "");
  Write("damaged.bijou", "damaged");
  for (int run = 0; run < 2; ++run) {
    EXPECT_TRUE(Compile({"t.csv"}, {},
                        {.output = "empty.csv",
                         .header = "t.h",
                         .c_header = "t_c.h",
                         .data = "t.S",
                         .write_schema = "t.fbs",
                         .keys_header = "keys.h",
                         .depfile = "inputs.txt"})
                    .Succeeds());
    EXPECT_TRUE(Compile({"texts.csv"}, {},
                        {.output = "damaged.bijou", .missing = "missing.jsonl"})
                    .Succeeds());
  }
  EXPECT_TRUE(Has(Read("missing.jsonl"), {R"("de")"}));
}

TEST_F(OutputsTest, AStepReplacesOnlyItsOwnKindOfFile) {
  Write("a.txt", "a\n");
  Write("list.0", "b\n");
  Write("mine.0", "c\n");
  for (int run = 0; run < 2; ++run) {
    EXPECT_TRUE(Partition({"a.txt"}, "a", {.shards = 1}).Succeeds());
    EXPECT_TRUE(Partition({"list.0"}, "b", {.shards = 1}).Succeeds());
    EXPECT_TRUE(BuildShard({"a.0", "b.0"}, "shard.0").Succeeds());
  }
  const Texts error = {"would overwrite"};
  EXPECT_TRUE(Partition({"list.0"}, "mine", {.shards = 1}).IsWrongUsage(error));
  EXPECT_TRUE(BuildShard({"b.0"}, "a.0").IsWrongUsage(error));
  EXPECT_TRUE(Compile({}, {.shard_files = {"shard.0"}}, {.output = "a.0"})
                  .IsWrongUsage(error));
}

TEST_F(OutputsTest, AGeneratorNeverReplacesAFileOfThePack) {
  Write("in/notes", "mine");
  EXPECT_TRUE(Compile({"in"}, {}, {.depfile = "in/notes"})
                  .IsWrongUsage({"would overwrite in/notes"}));
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(Compile({"in"}, {}, {.depfile = "in/p.d"}).asset().Keys(),
              Texts{R"("notes")"});
  }
}

}  // namespace
}  // namespace bijou::test
