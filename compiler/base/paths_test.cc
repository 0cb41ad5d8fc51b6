#include <filesystem>
#include <string>

#include "compiler/base/paths.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

constexpr PathStyle kPosix = PathStyle::kPosix;
constexpr PathStyle kWindows = PathStyle::kWindows;

TEST(Paths, AgreeWithTheStandardLibrary) {
  for (const char* text :
       {"", "a", "a.csv", "d/a.b.csv", "d//a", "/a", "d/", ".hidden", "d/.a.b",
        "a.", ".", "..", "d/..", "x.d/a"}) {
    const std::filesystem::path path(text);
    EXPECT_EQ(FileNameOf(text), path.filename().string()) << text;
    EXPECT_EQ(StemOf(text), path.stem().string()) << text;
    EXPECT_EQ(ExtensionOf(text), path.extension().string()) << text;
    EXPECT_EQ(FolderOf(text), path.parent_path().string()) << text;
  }
}

TEST(Paths, HaveBackslashesAndDrivesOnlyOnWindows) {
  EXPECT_EQ(FileNameOf(R"(C:\de\ui.po)", kWindows), "ui.po");
  EXPECT_EQ(FileNameOf(R"(C:\de\ui.po)", kPosix), R"(C:\de\ui.po)");
  EXPECT_EQ(FileNameOf("C:ui.po", kWindows), "ui.po");
  EXPECT_EQ(FolderOf(R"(C:\de\ui.po)", kWindows), R"(C:\de)");
  EXPECT_EQ(FolderOf(R"(C:\ui.po)", kWindows), R"(C:\)");
  EXPECT_EQ(FolderOf("C:ui.po", kWindows), "C:");
  EXPECT_EQ(ExtensionOf(R"(v1.0\keys)", kWindows), "");
  EXPECT_EQ(WithForwardSlashes(R"(a\b)", kWindows), "a/b");
  EXPECT_EQ(WithForwardSlashes(R"(a\b)", kPosix), R"(a\b)");
}

TEST(Paths, JoinInTheStyleOfTheFolder) {
  EXPECT_EQ(JoinPath("a", "b", kWindows), "a/b");
  EXPECT_EQ(JoinPath(R"(C:\a)", "b", kWindows), R"(C:\a\b)");
  EXPECT_EQ(JoinPath(R"(a\)", "b", kWindows), R"(a\b)");
  EXPECT_EQ(JoinPath("C:", "b", kWindows), "C:b");
  EXPECT_EQ(JoinPath(R"(a\)", "b", kPosix), R"(a\/b)");
  EXPECT_EQ(JoinPath("", "b", kPosix), "b");
}

}  // namespace
}  // namespace bijou::compiler
