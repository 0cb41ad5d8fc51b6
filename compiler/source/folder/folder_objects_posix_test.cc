#include <sys/stat.h>
#include <filesystem>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using PosixFolderTest = InEmptyFolder;
using std::filesystem::create_symlink;

TEST_F(PosixFolderTest, ALinkIsFollowed) {
  Write("in/sub/file", "hello");
  create_symlink("sub", "in/link");
  EXPECT_EQ(Compile({"in"}).asset().Keys(),
            Texts({R"("link/file")", R"("sub/file")"}));
}

TEST_F(PosixFolderTest, WhatCannotBePackedIsNamed) {
  Write("in/sub/file", "hello");
  create_symlink("..", "in/sub/up");
  create_symlink("self", "in/self");
  create_symlink("nowhere", "in/dangling");
  ASSERT_EQ(mkfifo("in/pipe", S_IRUSR | S_IWUSR), 0);
  EXPECT_TRUE(Compile({"in"}).IsBadData(
      {"in/sub/up: error: this link leads back", "in/self: error",
       "in/dangling: error", "in/pipe: error"}));
  EXPECT_EQ(NamesIn("."), Texts{"in"});
}

}  // namespace
}  // namespace bijou::test
