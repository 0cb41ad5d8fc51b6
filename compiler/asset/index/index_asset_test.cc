#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using IndexAssetTest = InEmptyFolder;

TEST_F(IndexAssetTest, The32BitHashFindsASeedUpToItsLimit) {
  const CompileOptions small_hash = {.key_hash = KeyHash::kXxh32};
  const std::string keys = Numbered("key number @\n", 1, 131'072);
  Write("k.txt", keys);
  EXPECT_EQ(Compile({"k.txt"}, small_hash)
                .asset()
                .CountDistinctAnswers(LinesOf(keys)),
            131'072);
  Write("k.txt", keys + "more\n");
  EXPECT_TRUE(Compile({"k.txt"}, small_hash)
                  .IsBadData({"k.txt:131073: error", "use xxh3"}));
}

TEST_F(IndexAssetTest, MayHaveSpareSlots) {
  Write("k.txt", Numbered("@\n", 1, 1000));
  const AssetFile index =
      Compile({"k.txt"}, {.index = "pthash:alpha=0.8,minimal=false"}).asset();
  EXPECT_EQ(index.Property("keys"), "1000");
  EXPECT_EQ(index.Property("range"), "1250");
}

TEST_F(IndexAssetTest, AnOrderedIndexOfATableGivesRanks) {
  Write("t.csv", "id,name\n7,b\n-3,ab\n100,ac\n");
  const Outcome index = Compile(
      {"t.csv"}, {.kind = compiler::Kind::kIndex, .index = "lemonhash"});
  EXPECT_EQ(index.asset().Answers({"-3", "7", "100"}), Texts({"0", "1", "2"}));
}

}  // namespace
}  // namespace bijou::test
