// Replays the fuzzer's seeds, and each case that ever failed.

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>

#include "gtest/gtest.h"
#include "tests/fuzz/targets.h"

namespace bijou::test {
namespace {

// Returns how many files there were.
size_t Replay(const FuzzTarget& target, const std::filesystem::path& folder) {
  size_t count = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::cerr << entry.path() << '\n';
    std::ifstream file(entry.path(), std::ios::binary);
    target.run(std::string(std::istreambuf_iterator<char>(file), {}));
    ++count;
  }
  return count;
}

TEST(Fuzz, EveryCasePasses) {
  for (const FuzzTarget& target : kFuzzTargets) {
    EXPECT_GT(Replay(target, "tests/fuzz/cases/" + std::string(target.name)),
              0);
  }
  EXPECT_GT(Replay({"asset", FuzzAsset}, "tests/compatibility/v1"), 0);
}

}  // namespace
}  // namespace bijou::test
