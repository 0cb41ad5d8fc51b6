#include "bijou/internal/ribbon.h"

#include <algorithm>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "compiler/index/ribbon/ribbon_builder.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

// Returns the bytes.
std::string ExpectRetrieval(size_t count, RibbonOptions options, size_t threads,
                            const Kernels& kernels) {
  std::mt19937_64 random(count);
  std::vector<uint64_t> hashes(count);
  std::generate(hashes.begin(), hashes.end(), std::ref(random));
  std::sort(hashes.begin(), hashes.end());
  std::vector<uint32_t> values(count);
  for (uint32_t& value : values) {
    value = static_cast<uint32_t>(random() >> (64 - options.value_bits));
  }
  ThreadPool pool(threads);
  flatbuffers::FlatBufferBuilder out;
  const auto stored =
      WriteRibbon<uint32_t>(hashes, values, options, {pool, kernels}, out)
          .value();
  internal::Ribbon ribbon;
  EXPECT_TRUE(ribbon.Load(*GetTemporaryPointer(out, stored)));
  size_t wrong = 0;
  for (size_t i = 0; i < count; ++i) wrong += ribbon[hashes[i]] != values[i];
  EXPECT_EQ(wrong, 0) << count << " values of " << options.value_bits
                      << " bits";
  return {reinterpret_cast<const char*>(out.GetCurrentBufferPointer()),
          out.GetSize()};
}

TEST(Ribbon, GivesBackValuesOfEveryWidth) {
  for (const bool is_wide : {false, true}) {
    for (uint32_t bits = 1; bits <= 32; ++bits) {
      for (const size_t count : {bits - 1, 40 * bits, 3000 + bits}) {
        ExpectRetrieval(count, {bits, is_wide}, 1, *AvailableKernels()[0]);
      }
    }
  }
}

TEST(Ribbon, IsSmallAndTheSameOnAnyMachine) {
  constexpr size_t kCount = 500'000;
  for (const bool is_wide : {false, true}) {
    const std::string expected =
        ExpectRetrieval(kCount, {1, is_wide}, 1, *AvailableKernels().back());
    EXPECT_LT(8.0 * expected.size() / kCount, is_wide ? 1.01 : 1.025);
    EXPECT_TRUE(ExpectRetrieval(kCount, {1, is_wide}, 5,
                                *AvailableKernels()[0]) == expected);
  }
}

}  // namespace
}  // namespace bijou::compiler
