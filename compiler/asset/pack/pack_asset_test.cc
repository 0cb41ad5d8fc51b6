// tests/conformance/pack_test.cc reads packs in each way that the runtime has.

#include <string>

#include "compiler/driver/in_memory.h"
#include "tests/support/fixture.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using PackAssetTest = InEmptyFolder;

TEST_F(PackAssetTest, OnlyAnOverlayMayRepeatAName) {
  Write("in/a b.txt", "hello");
  Write("patch/a b.txt", "changed");
  EXPECT_TRUE(Compile({"in", "patch"})
                  .IsBadData({R"(patch/a b.txt: error: the name "a b.txt" )"
                              "is also that of in/a b.txt"}));
  EXPECT_EQ(Compile({"in"}, {.overlays = {"patch"}}).asset(),
            Compile({"patch"}).asset());
}

TEST_F(PackAssetTest, NoticesAnObjectThatWasWrittenWrongly) {
  class FaultyOutput : public compiler::MemoryOutput {
    absl::Status WriteAt(uint64_t offset, std::string_view bytes) override {
      std::string written(bytes);
      if (const size_t at = written.find("victim"); at != written.npos) {
        written[at] = 'V';
      }
      return MemoryOutput::WriteAt(offset, written);
    }
  };
  // Small objects are checked in a window, and large ones through a stream.
  for (const size_t size : {10, 200'000}) {
    const std::string contents = Noise(size);
    compiler::MemoryObjects objects;
    objects.Add("victim", contents);
    compiler::Diagnostics diagnostics;
    compiler::ThreadPool pool(1);
    FaultyOutput out;
    EXPECT_TRUE(Has(
        std::string(BuildPack(objects, {}, pool, out, diagnostics).message()),
        {R"(does not find "victim")"}));
  }
}

}  // namespace
}  // namespace bijou::test
