// What only Windows does: files that other programs hold, and Ctrl-C.

#define NOMINMAX
#include <windows.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "compiler/base/files.h"
#include "compiler/base/os/file.h"
#include "compiler/base/os/process.h"
#include "compiler/base/os/system_calls.h"
#include "compiler/base/text.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// Another program's hold on a file.
class Held {
 public:
  Held(const std::string& path, DWORD access, DWORD sharing)
      : handle_(CreateFileA(path.c_str(), access, sharing, nullptr,
                            OPEN_EXISTING, 0, nullptr)) {
    EXPECT_NE(handle_, INVALID_HANDLE_VALUE) << path;
  }
  ~Held() { CloseHandle(handle_); }

 private:
  HANDLE handle_;
};

class WindowsFileTest : public testing::Test {
 protected:
  WindowsFileTest() {
    std::filesystem::remove_all(folder_);
    std::filesystem::create_directories(folder_);
    std::ofstream(a_) << "old a";
    std::ofstream(b_) << "old b";
  }

  static std::string Contents(const std::string& path) {
    ThreadPool pool(1);
    const absl::StatusOr<LargeArray<char>> bytes = ReadFile(path, pool);
    return bytes.ok() ? Cat(AsText(*bytes)) : Cat(bytes.status().message());
  }

  absl::Status ReplaceBoth() const {
    return WriteFiles(std::vector<OutputFile>{{a_, "new a"}, {b_, "new b"}});
  }

  const std::string& folder() const { return folder_; }
  const std::string& a() const { return a_; }
  const std::string& b() const { return b_; }

 private:
  const std::string folder_ = testing::TempDir() + "windows_files";
  const std::string a_ = folder_ + "\\a";
  const std::string b_ = folder_ + "\\b";
};

TEST_F(WindowsFileTest, ReadsAFileThatIsOpenAsExcelOpensIt) {
  const Held by_excel(a(), GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ);
  EXPECT_EQ(Contents(a()), "old a");
}

TEST_F(WindowsFileTest, NamesAnInputThatIsLockedAgainstReaders) {
  const Held exclusively(a(), GENERIC_READ, 0);
  EXPECT_THAT(
      Contents(a()),
      HasSubstr(a() + ": error: cannot read: another program has locked"));
}

TEST_F(WindowsFileTest, ReplacesNoOutputIfOneIsLocked) {
  {
    const Held by_a_game(b(), GENERIC_READ, FILE_SHARE_READ);
    const std::string expected =
        b() + ": error: cannot write: another program has locked";
    EXPECT_THAT(std::string(CheckWritable(b()).message()), HasSubstr(expected));
    EXPECT_THAT(std::string(ReplaceBoth().message()), HasSubstr(expected));
    EXPECT_EQ(Contents(a()), "old a");
    EXPECT_THAT(*ListFolder(folder()), ElementsAre("a", "b"));
  }
  EXPECT_EQ(ReplaceBoth(), absl::OkStatus());
  EXPECT_EQ(Contents(b()), "new b");
}

TEST_F(WindowsFileTest, SaysThatAnOutputIsReadOnly) {
  ASSERT_TRUE(SetFileAttributesA(b().c_str(), FILE_ATTRIBUTE_READONLY));
  EXPECT_THAT(std::string(ReplaceBoth().message()),
              HasSubstr("the file is read-only"));
  EXPECT_EQ(Contents(a()), "old a");
  ASSERT_TRUE(SetFileAttributesA(b().c_str(), FILE_ATTRIBUTE_NORMAL));
}

TEST_F(WindowsFileTest, KnowsAFileUnderAnotherSpelling) {
  EXPECT_TRUE(IsSameFile(a(), folder() + "/./A"));
  EXPECT_TRUE(IsSameFile(folder() + "\\new", folder() + "/NEW"));
  EXPECT_FALSE(IsSameFile(a(), b()));
}

TEST_F(WindowsFileTest, TakesAPathOfMoreThan260Characters) {
  const std::string name = std::string(250, 'n') + "é";
  const std::string path = folder() + "/" + name;
  ASSERT_EQ(WriteFiles(std::vector<OutputFile>{{path, "far"}}),
            absl::OkStatus());
  EXPECT_EQ(Contents(path), "far");
  EXPECT_THAT(*ListFolder(folder()), ElementsAre("a", "b", name));
  os::Remove(path);
}

// It stands for the system's handler, which would end the process.
std::atomic<bool> would_have_ended = false;

template <typename Condition>
bool Eventually(Condition condition) {
  for (int i = 0; i < 3000 && !condition(); ++i) Sleep(10);
  return condition();
}

// Handlers are called newest first, so this one must be older than Bijou's.
const BOOL kIsStandInInstalled = SetConsoleCtrlHandler(
    [](DWORD) -> BOOL { return would_have_ended = true; }, TRUE);

TEST_F(WindowsFileTest, CtrlCWaitsUntilTheNewFilesAreGone) {
  ASSERT_TRUE(kIsStandInInstalled);
  // The event goes to all who share the console, so this takes one of its own.
  FreeConsole();
  ASSERT_TRUE(AllocConsole());
  ASSERT_TRUE(SetConsoleCtrlHandler(nullptr, FALSE));
  {
    const DeferredInterrupts while_writing;
    ASSERT_TRUE(GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0));
    ASSERT_TRUE(Eventually(IsInterruptPending));
    EXPECT_FALSE(ReplaceBoth().ok());
    EXPECT_FALSE(would_have_ended);
  }
  EXPECT_TRUE(Eventually([] { return would_have_ended.load(); }));
  EXPECT_EQ(Contents(a()), "old a");
  EXPECT_THAT(*ListFolder(folder()), ElementsAre("a", "b"));
}

}  // namespace
}  // namespace bijou::compiler
