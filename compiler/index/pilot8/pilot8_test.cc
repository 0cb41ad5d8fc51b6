#include <numeric>
#include <vector>

#include "compiler/index/pilot8/pilot8_builder.h"
#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Pilot8, FillsEverySlotWithAByteForThreeKeys) {
  const std::vector<uint64_t> hashes = RisingHashes(3000);
  const Pilots pilots = FindPilots(hashes, *AvailableKernels()[0]).value();
  EXPECT_EQ(pilots.pilots.size(), 1001);
  std::vector<int> keys_in_slot(hashes.size());
  for (const uint64_t hash : hashes) {
    ++keys_in_slot.at(pilots.View().Slot(hash));
  }
  EXPECT_TRUE(keys_in_slot == std::vector<int>(hashes.size(), 1));
}

TEST(Pilot8, GivesUpOnHashesThatShareOneBucket) {
  std::vector<uint64_t> hashes(100);
  std::iota(hashes.begin(), hashes.end(), 0);
  EXPECT_FALSE(FindPilots(hashes, *AvailableKernels()[0]).has_value());
}

}  // namespace
}  // namespace bijou::compiler
