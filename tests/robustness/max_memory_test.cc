// --max-memory, with more keys than fit in it.

#include <cstdint>
#include <string>

#include "tests/support/fixture.h"

namespace bijou::test {
namespace {

using MaxMemoryTest = InEmptyFolder;

constexpr uint64_t kMiB = 1 << 20;

// Saved as on Windows, with one key twice.
void WriteKeys() {
  Write("k.txt", "\xef\xbb\xbf" + Numbered("key @\r\n", 1, 1'500'000) +
                     "key 77\r\r\nlast\n\n");
}

TEST_F(MaxMemoryTest, KeepsTheBytesAndTheWarnings) {
  WriteKeys();
  for (CompileOptions options : {
           CompileOptions{},
           {.index = "pthash", .fingerprint_bits = 3},
           {.index = "bdz"},
           {.index = "fips"},
           {.index = "recsplit:leaf=5"},
           {.index = "consensus:overhead=0.5", .shards = 4},
       }) {
    SCOPED_TRACE(options.index);
    options.duplicates = compiler::DuplicatePolicy::kFirst;
    const Outcome unbounded = Compile({"k.txt"}, options);
    options.max_memory = 40 * kMiB;
    const Outcome bounded = Compile({"k.txt"}, options);
    EXPECT_EQ(bounded.asset(), unbounded.asset());
    EXPECT_EQ(bounded.warnings(), unbounded.warnings());
  }
}

TEST_F(MaxMemoryTest, AMissingFolderForTemporaryFilesIsNamed) {
  WriteKeys();
  EXPECT_TRUE(
      Compile({"k.txt"}, {.max_memory = 24 * kMiB, .temp_dir = "absent"})
          .IsBadData({"a temporary file in absent: error"}));
}

TEST_F(MaxMemoryTest, ALimitThatCannotHoldIsRefusedWithTheRemedy) {
  Write("k.txt", Numbered("@\n", 1, 1'500'000));
  EXPECT_TRUE(Compile({"k.txt"}, {.index = "sichash", .max_memory = 30 * kMiB})
                  .IsWrongUsage({"MiB for 1,500,000 keys", "--shards"}));
  EXPECT_TRUE(Compile({"k.txt"}, {.max_memory = kMiB})
                  .IsWrongUsage({"--max-memory must be at least"}));
  EXPECT_TRUE(Compile({"k.txt", "k.txt"}, {.max_memory = 30 * kMiB})
                  .IsBadData({"keys are duplicates", "sort -u"}));
}

}  // namespace
}  // namespace bijou::test
