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

TEST_F(FolderTest, WhatToolsLeaveBehindIsPackedWithAWarning) {
  for (const std::string& name :
       Texts{".DS_Store", "sub/thumbs.db", "Desktop.ini", ".git/HEAD",
             "._a.png", "~$a.xlsx", "a.txt~", ".a.swp"}) {
    Write("in/" + name, "x");
  }
  const Outcome pack = Compile({"in"});
  EXPECT_TRUE(pack.Warns({"in/.DS_Store: warning", "--exclude '.DS_Store'",
                          "'thumbs.db'", "'Desktop.ini'", "'.git'", "'._*'",
                          "'~$*'", "'*~'", "'.*.sw[op]'", "[hidden-file]"}));
  EXPECT_EQ(pack.asset().Property("keys"), "8");
  EXPECT_TRUE(
      Compile({"in"}, {.excluded = {".*", "*.db", "*.ini", "*~*"}}).IsSilent());
  Write("list", "a/.git/HEAD\tin/.git/HEAD\n");
  EXPECT_TRUE(
      Compile({"list"}, {.manifest = true}).Warns({"--exclude '.git'"}));
}

TEST_F(FolderTest, ADecomposedNameGetsAWarning) {
  // A manifest gives the names, which some file systems would change.
  Write("file", "x");
  const auto pack_as = [](const std::string& name) {
    Write("list", name + "\tfile\n");
    return Compile({"list"}, {.manifest = true});
  };
  for (const char* name : {"cafe\u0301.png", "\u0438\u0306/a", "\u304b\u3099",
                           "\u1112\u1161\u11ab"}) {
    EXPECT_TRUE(pack_as(name).Warns({"[unicode-form]"})) << name;
  }
  for (const char* name :
       {"caf\u00e9.png", "\u304c", "\ud55c", "\u0430\u0301"}) {
    EXPECT_TRUE(pack_as(name).IsSilent()) << name;
  }
}

TEST_F(FolderTest, ExcludedFilesAreLeftOut) {
  for (const char* name :
       {"a.psd", "b.png", "raw/c.png", "ui/raw/d.png", "ui/e.psd"}) {
    Write(std::string("in/") + name, "x");
  }
  const Texts kept = {R"("b.png")", R"("ui/raw/d.png")"};
  EXPECT_EQ(Compile({"in"}, {.excluded = {"*.psd", "/raw"}}).asset().Keys(),
            kept);
  Write("list", "b.png\tin/b.png\nraw/c.png\tin/raw/c.png\nui\tin/ui\n");
  EXPECT_EQ(Compile({"list"}, {.manifest = true, .excluded = {"*.psd", "/raw"}})
                .asset()
                .Keys(),
            kept);
  EXPECT_TRUE(Compile({"in"}, {.excluded = {""}}).IsWrongUsage({"--exclude"}));
}

TEST(NamePatternTest, FollowsGitignore) {
  const auto matches = [](const char* pattern, const char* path) {
    return compiler::NamePattern(pattern).Matches(path, /*is_folder=*/false);
  };
  EXPECT_TRUE(matches("a*b*c", "x/abbxc"));
  EXPECT_FALSE(matches("a*b*c", "abcx"));
  EXPECT_TRUE(matches("caf?", "café"));
  EXPECT_TRUE(matches("[a-c][!0-9][*]", "bx*"));
  EXPECT_FALSE(matches("[a-c][!0-9][*]", "b1*"));
  EXPECT_TRUE(matches("[", "["));
  EXPECT_TRUE(matches("ui/*.png", "ui/a.png"));
  EXPECT_FALSE(matches("ui/*.png", "ui/deep/a.png"));
  EXPECT_FALSE(matches("ui/*.png", "old/ui/a.png"));
  EXPECT_TRUE(matches("ui/**/*.png", "ui/a.png"));
  EXPECT_TRUE(matches("ui/**", "ui/deep/a.png"));
  EXPECT_FALSE(matches("ui/**", "ui"));
  EXPECT_FALSE(matches("ui/", "ui"));
  EXPECT_TRUE(
      compiler::NamePattern("ui/").Matches("old/ui", /*is_folder=*/true));
}

}  // namespace
}  // namespace bijou::test
