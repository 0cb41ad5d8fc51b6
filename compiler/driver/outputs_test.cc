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

}  // namespace
}  // namespace bijou::test
