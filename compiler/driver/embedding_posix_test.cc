// An editor that embeds the compiler gets a status for every failure. Nothing
// is printed, and the process goes on.

#include <sys/stat.h>
#include <unistd.h>

#include <new>
#include <stdexcept>
#include <string>

#include "compiler/base/text.h"
#include "compiler/compile.h"
#include "gmock/gmock.h"
#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using ::testing::HasSubstr;

class EmbeddingTest : public InEmptyFolder {
 protected:
  // Compiles many keys, and calls `interfere` during the search.
  static absl::Status CompileWhile(const compiler::ProgressListener& interfere,
                                   CompileOptions options = {}) {
    std::string keys;
    for (int i = 0; i < 1'500'000; ++i) compiler::Append(keys, i, "\n");
    Write("keys.txt", keys);
    Write("t.bijou", "old");
    options.sources = {"keys.txt"};
    options.index = "pthash";
    options.threads = 4;
    compiler::Diagnostics diagnostics;
    testing::internal::CaptureStdout();
    testing::internal::CaptureStderr();
    absl::Status status =
        CompileToFiles(options, {.output = "t.bijou"}, diagnostics, interfere);
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
    EXPECT_EQ(Read("t.bijou"), "old");
    return status;
  }
};

TEST_F(EmbeddingTest, ReportsThatAWorkerRanOutOfMemory) {
  const absl::Status status = CompileWhile([](double share) {
    if (share > 0.3) throw std::bad_alloc();
  });
  EXPECT_EQ(status.message(), "bijou: error: out of memory");
}

TEST_F(EmbeddingTest, ReportsWhatAListenerThrows) {
  const absl::Status status =
      CompileWhile([](double) { throw std::runtime_error("cancelled"); });
  EXPECT_EQ(status.message(), "bijou: error: cancelled");
}

TEST_F(EmbeddingTest, ReportsTheLossOfItsTemporaryFile) {
  int emptied = 0;
  // The hashes are in the one large open file that has no name.
  const auto empty_the_file = [&](double) {
    for (int descriptor = 0; descriptor < 1024; ++descriptor) {
      struct stat facts = {};
      if (fstat(descriptor, &facts) == 0 && S_ISREG(facts.st_mode) &&
          facts.st_nlink == 0 && facts.st_size > 1 << 20) {
        emptied += ftruncate(descriptor, 0) == 0;
      }
    }
  };
  const absl::Status status =
      CompileWhile(empty_the_file, {.max_memory = 32 << 20, .temp_dir = "."});
  EXPECT_EQ(emptied, 1);
  EXPECT_THAT(std::string(status.message()),
              HasSubstr("a temporary file in .: error"));
}

}  // namespace
}  // namespace bijou::test
