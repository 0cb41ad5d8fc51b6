#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using PosixOutputsTest = InEmptyFolder;

TEST_F(PosixOutputsTest, AFullDeviceLeavesTheOtherOutputsWhole) {
  Write("t.csv", "k,v\na,1\n");
  const AssetFile old = Compile({"t.csv"}, {}, {.output = "t.bijou"}).asset();
  EXPECT_TRUE(Compile({"t.csv"}, {.index = "phast"},
                      {.output = "t.bijou", .header = "/dev/full"})
                  .IsBadData({"/dev/full: error", "No space left"}));
  EXPECT_EQ(AssetFile(Read("t.bijou")), old);
  EXPECT_EQ(NamesIn("."), Texts({"t.bijou", "t.csv"}));
  EXPECT_TRUE(Compile({"t.csv"}, {}, {.output = "/dev/full"})
                  .IsBadData({"No space left"}));
}

TEST_F(PosixOutputsTest, AClosedDescriptorIsRefusedBeforeTheSourcesAreRead) {
  const char* path = "/dev/fd/77";
  const Texts error = {"/dev/fd/77: error: cannot write"};
  EXPECT_TRUE(Compile({"unread.csv"}, {}, {.output = path}).IsBadData(error));
  EXPECT_TRUE(Compile({"unread.csv"}, {}, {.header = path}).IsBadData(error));
  EXPECT_TRUE(BuildShard({"unread.0"}, path).IsBadData(error));
}

}  // namespace
}  // namespace bijou::test
