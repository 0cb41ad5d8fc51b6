#include <algorithm>
#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "compiler/driver/in_memory.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/index/registry.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

constexpr const char* kSearches[] = {
    "phobic",
    "recsplit:leaf=8,bucket=100",
    "recsplit:leaf=14,bucket=2000",
    "shockhash:leaf=40,bucket=2000",
    "shockhash-bipartite:leaf=64,bucket=2000",
    "shockhash-flat:leaf=100",
    "consensus:bucket=512,overhead=0.03",
};

std::string SearchWith(const std::vector<std::string_view>& keys,
                       const std::string& spec, size_t threads,
                       const compiler::Kernels& kernels,
                       compiler::Device* device = nullptr) {
  compiler::ThreadPool pool(ThreadsFor(threads, device));
  compiler::Diagnostics diagnostics;
  return std::string(
      OrFail(BuildIndexAsset(compiler::KeyArray(keys), {spec}, 0,
                             {pool, kernels, nullptr, device}, diagnostics))
          .content());
}

// The first build also compiles the kernels, so the second is timed.
void RecordDevice(const std::vector<std::string_view>& keys,
                  const std::string& spec, compiler::OpenClDevice& device,
                  Race& race) {
  const compiler::Kernels& kernels = *compiler::AvailableKernels()[0];
  const std::vector<std::string_view> few(
      keys.begin(), keys.begin() + std::min<ptrdiff_t>(std::ssize(keys), 500));
  SearchWith(few, spec, 0, kernels, &device);
  const double busy_before = device.meter().Read().busy_seconds;
  const auto start = std::chrono::steady_clock::now();
  const std::string bytes = SearchWith(keys, spec, 0, kernels, &device);
  const double seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
          .count();
  if (bytes != SearchWith(keys, spec, 0, kernels)) {
    Fail(spec + " differs on the device");
  }
  const double idle =
      seconds - (device.meter().Read().busy_seconds - busy_before);
  race.Record(device.name(), "build_ns",
              1e9 * seconds / static_cast<double>(keys.size()));
  race.Record(device.name(), "host_alone_ns",
              1e9 * idle / static_cast<double>(keys.size()));
  race.Record(device.name(), "host_alone_percent", 100 * idle / seconds);
}

}  // namespace

void SearchSuite(const Settings& settings, Report& report) {
  const std::unique_ptr<compiler::OpenClDevice> device =
      OrFail(compiler::OpenClDevice::Open(settings.device));
  for (const std::string spec : kSearches) {
    // As many keys as the vector kernels take in about half a second.
    const compiler::IndexChoice choice = OrFail(compiler::ChooseIndex(spec, 0));
    size_t count = 1 << 21;
    while (choice.Seconds(count) > 0.8) count /= 2;
    const Texts texts = RandomStrings(std::min(count, settings.max_keys));
    const std::vector<std::string_view>& keys = texts.keys();
    Race race("search", spec, keys.size());
    race.SetBaseline("scalar");
    const std::vector<const compiler::Kernels*> available =
        compiler::AvailableKernels();
    for (const compiler::Kernels* kernels : available) {
      race.Time(kernels->name, "build_ns", keys.size(),
                [&, kernels] { SearchWith(keys, spec, 1, *kernels); });
    }
    race.Time(compiler::Cat(available[0]->name, " on 2 threads"), "build_ns",
              keys.size(), [&] { SearchWith(keys, spec, 2, *available[0]); });
    race.Run(std::min<size_t>(settings.rounds, 3));
    if (device != nullptr &&
        choice.construction->devices == compiler::Devices::kAny) {
      RecordDevice(keys, spec, *device, race);
    }
    report.Add(race);
  }
}

}  // namespace bijou::benchmark
