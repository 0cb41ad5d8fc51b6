// The OpenCL device against the CPU. It needs a driver, such as PoCL.

#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

#include "compiler/driver/in_memory.h"
#include "compiler/index/bucket_placement/bucket_placement_kernel.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/index/recsplit/recsplit_kernel.h"
#include "compiler/index/registry.h"
#include "compiler/index/shockhash/shockhash_kernel.h"
#include "compiler/index/splitting_tree/split_kernel.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::DeviceLimits;
using compiler::OpenClDevice;
using testing::HasSubstr;

std::unique_ptr<OpenClDevice> OpenDevice(
    const DeviceLimits& limits = {},
    const char* program = compiler::OpenClProgram().data()) {
  // PoCL needs a folder that it can write to.
  setenv("POCL_CACHE_DIR", testing::TempDir().c_str(), 0);
  return OpenClDevice::Open("opencl", limits, program).value();
}

// The CPU's searches are taken away, so only the device can have found the
// seeds.
absl::StatusOr<std::string> BuildOn(OpenClDevice& device,
                                    const std::string& spec, size_t count) {
  compiler::Kernels kernels = *compiler::AvailableKernels()[0];
  const void* const searches[] = {
      &kernels.Of<compiler::SplitKernels>(),
      &kernels.Of<compiler::RecSplitKernels>(),
      &kernels.Of<compiler::ShockHashKernels>(),
      &kernels.Of<compiler::BucketPlacementKernels>()};
  kernels.withheld = searches;
  EXPECT_EQ(kernels.Of<compiler::SplitKernels>().split_nodes, nullptr);
  compiler::ThreadPool pool(5);
  compiler::Diagnostics diagnostics;
  const std::vector<uint64_t> keys = Multiples(count, 3);
  const auto asset =
      BuildIndexAsset(compiler::KeyArray(keys), {spec}, 0,
                      {pool, kernels, nullptr, &device}, diagnostics);
  if (!asset.ok()) return asset.status();
  return std::string(asset->content());
}

void ExpectTheSameBytes(OpenClDevice& device, const std::string& spec,
                        size_t count) {
  const absl::StatusOr<std::string> bytes = BuildOn(device, spec, count);
  ASSERT_EQ(bytes.status(), absl::OkStatus()) << spec;
  EXPECT_TRUE(*bytes == IndexOf(Multiples(count, 3), {spec}))
      << spec << ", " << count << " keys";
}

TEST(OpenCl, GivesTheSameBytesForEveryIndexThatItTakes) {
  const auto device = OpenDevice();
  for (const compiler::Construction& construction : compiler::Constructions()) {
    const std::string spec(construction.name);
    if (construction.devices == compiler::Devices::kCpuOnly) {
      EXPECT_THAT(std::string(BuildOn(*device, spec, 10).status().message()),
                  HasSubstr("no GPU path"));
      continue;
    }
    for (const size_t count :
         {0, 1, 2, 3, 9, 41, 65, 300,
          construction.estimate == nullptr ? 70'000 : 2500}) {
      ExpectTheSameBytes(*device, spec, count);
    }
  }
  ExpectTheSameBytes(*device, "recsplit", 70'000);
  EXPECT_THAT(device->meter().Read().launches,
              testing::ElementsAre(
                  testing::Key("FilterBipartite"), testing::Key("FilterShock"),
                  testing::Key("FindBijection"), testing::Key("PlaceBuckets"),
                  testing::Key("Split")));
}

TEST(OpenCl, GivesTheSameBytesForEveryLeaf) {
  const auto device = OpenDevice();
  for (const auto& [prefix, largest] : {std::pair{"recsplit:leaf=", 14},
                                        {"recsplit:rotations=false,leaf=", 10},
                                        {"shockhash:leaf=", 42},
                                        {"shockhash-bipartite:leaf=", 101}}) {
    for (int leaf = 2; leaf <= largest; leaf += leaf < 67 ? 1 : 17) {
      ExpectTheSameBytes(*device, compiler::Cat(prefix, leaf, ",bucket=2000"),
                         333);
    }
  }
}

// Odd work-groups, many batches, keys beyond local memory, and launches so
// short that most searches resume.
TEST(OpenCl, GivesTheSameBytesUnderTightLimits) {
  for (const size_t group_size : {1, 7, 64}) {
    const auto device = OpenDevice({group_size, 600'000, 200, 400'000});
    for (const char* spec :
         {"recsplit:leaf=9,bucket=700", "shockhash:leaf=21,bucket=100",
          "shockhash:leaf=34,bucket=200",
          "shockhash-bipartite:leaf=29,bucket=100",
          "shockhash-bipartite:leaf=51,bucket=200"}) {
      ExpectTheSameBytes(*device, spec, 5000);
    }
    ExpectTheSameBytes(*device, "phobic", 17'000);
    // Three partitions.
    EXPECT_GT(device->meter().Read().launches["PlaceBuckets"], 30);
  }
}

TEST(OpenCl, NamesWhatWentWrong) {
  const auto message_of = [](const auto& result) {
    return compiler::Cat(result.status().message());
  };
  EXPECT_THAT(message_of(compiler::OpenCl::Load("libNoOpenCL.so")),
              HasSubstr("not installed"));
  EXPECT_THAT(message_of(OpenClDevice::Open("opencl:99")),
              HasSubstr("no device opencl:99"));
  EXPECT_THAT(message_of(BuildOn(
                  *OpenDevice({}, "__kernel void Split() { undeclared; }"),
                  "recsplit", 100)),
              testing::AllOf(HasSubstr("failed to build the kernels"),
                             HasSubstr("undeclared")));
  for (const char* spec : {"recsplit", "shockhash", "phobic"}) {
    EXPECT_THAT(message_of(BuildOn(*OpenDevice({.memory = 500}), spec, 1000)),
                HasSubstr("lacks the memory"));
  }
}

}  // namespace
}  // namespace bijou::test
