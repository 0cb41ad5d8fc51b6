#include <chrono>
#include <filesystem>
#include <string>

#include "compiler/driver/in_memory.h"
#include "compiler/source/folder/folder_objects.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using FolderTest = InEmptyFolder;

void WriteFolder(const std::string& folder) {
  Write(folder + "/a b.txt", "hello\n");
  Write(folder + "/sub/nothing", "");
  Write(folder + "/sub/deep/numbers", Numbered("@\n", 1, 100'000));
  MakeFolder(folder + "/empty");
}

TEST_F(FolderTest, TheBytesDependOnNamesAndContentsAlone) {
  WriteFolder("in");
  WriteFolder("other");
  std::filesystem::last_write_time(
      "other/sub/nothing", std::filesystem::file_time_type::clock::now() -
                               std::chrono::hours(100'000));
  const AssetFile pack = Compile({"in"}).asset();
  // The second run finds its own output in the folder.
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(Compile({"other/"}, {.threads = 1}, {.output = "other/p.bijou"})
                  .asset(),
              pack);
  }
  Write("list", "sub\tin/sub\na b.txt\tin/a b.txt\n");
  EXPECT_EQ(Compile({"list"}, {.manifest = true}).asset(), pack);
}

TEST_F(FolderTest, APointerOfGitLfsIsNotPacked) {
  WriteFolder("in");
  Write("in/hero.png", kGitLfsPointer);
  EXPECT_TRUE(
      Compile({"in"}).IsBadData({"in/hero.png: error", "git lfs pull"}));
}

TEST_F(FolderTest, AFileThatChangesWhileThePackIsBuiltIsNamed) {
  Write("changing.txt", "before");
  compiler::Diagnostics diagnostics;
  compiler::FolderObjects objects({}, diagnostics);
  objects.AddSource("changing.txt", 0);
  Write("changing.txt", "before and after");
  compiler::ThreadPool pool(1);
  compiler::MemoryOutput out;
  EXPECT_TRUE(
      Has(std::string(BuildPack(objects, {}, pool, out, diagnostics).message()),
          {"changing.txt: error: the file changed"}));
}

}  // namespace
}  // namespace bijou::test
