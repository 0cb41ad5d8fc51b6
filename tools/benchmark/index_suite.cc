#include <algorithm>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "BooPHF.h"
#include "bijou/index.h"
#include "cmph.h"
#include "compiler/asset/index/index_asset.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/driver/in_memory.h"
#include "compiler/index/registry.h"
#include "compiler/index/simd/instruction_set.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

using compiler::Asset;
using compiler::Cat;
using Keys = std::vector<std::string_view>;
using Slice = std::span<const std::string_view>;

Asset BuildBijou(const Keys& keys, const std::string& spec, size_t threads = 1,
                 std::string_view simd = "auto") {
  compiler::ThreadPool pool(threads);
  compiler::Diagnostics diagnostics;
  return OrFail(compiler::BuildIndexAsset(
      compiler::KeyArray(keys), {spec}, 0,
      {pool, *OrFail(compiler::FindKernels(simd))}, diagnostics));
}

bool IsQuick(const compiler::Construction& construction, size_t keys) {
  return keys <= construction.practical_keys &&
         OrFail(compiler::ChooseIndex(construction.name, keys)).Seconds(keys) <
             10;
}

// Each function is built from keys in memory, and then looks keys up.
class BijouFunction {
 public:
  BijouFunction(const Keys& keys, const std::string& spec)
      : asset_(BuildBijou(keys, spec)),
        index_(*Index::OpenTrusted(asset_.bytes())) {}

  size_t Bytes() const {
    return OrFail(compiler::AssetReader::Open(asset_.bytes(), "index"))
        .Sections()[0]
        .bytes;
  }
  auto Finder() const {
    return [index = index_](std::string_view key) { return *index.Find(key); };
  }
  const Asset& asset() const { return asset_; }
  const Index& index() const { return index_; }

 private:
  Asset asset_;
  Index index_;
};

class CmphFunction {
 public:
  CmphFunction(const Keys& keys, CMPH_ALGO algorithm) {
    // Hands out the keys in place, where cmph's own adapters copy each.
    struct Reader {
      const Keys& keys;
      size_t next;
    } reader{keys, 0};
    cmph_io_adapter_t source = {
        &reader, static_cast<cmph_uint32>(keys.size()),
        [](void* data, char** key, cmph_uint32* size) {
          auto& from = *static_cast<Reader*>(data);
          *key = const_cast<char*>(from.keys[from.next].data());
          *size = static_cast<cmph_uint32>(from.keys[from.next++].size());
          return static_cast<int>(*size);
        },
        [](void*, char*, cmph_uint32) {},
        [](void* data) { static_cast<Reader*>(data)->next = 0; }};
    cmph_config_t* config = cmph_config_new(&source);
    cmph_config_set_algo(config, algorithm);
    if (algorithm == CMPH_CHD) {
      cmph_config_set_b(config, 4);
      cmph_config_set_graphsize(config, 0.99);
    }
    cmph_t* function = cmph_new(config);
    cmph_config_destroy(config);
    if (function == nullptr) Fail("cmph found no function");
    packed_.resize(cmph_packed_size(function));
    cmph_pack(function, packed_.data());
    cmph_destroy(function);
  }

  size_t Bytes() const { return packed_.size(); }
  auto Finder() {
    return [packed = packed_.data()](std::string_view key) {
      return cmph_search_packed(packed, key.data(),
                                static_cast<cmph_uint32>(key.size()));
    };
  }

 private:
  std::vector<char> packed_;
};

// BBHash takes integers, so it gets the XXH3 of each key.
class BbhashFunction {
 public:
  explicit BbhashFunction(const Keys& keys) {
    std::vector<uint64_t> hashes(keys.size());
    std::transform(keys.begin(), keys.end(), hashes.begin(), Hash);
    function_ =
        std::make_unique<Function>(hashes.size(), hashes, /*threads=*/1,
                                   /*gamma=*/2.0, /*write_levels=*/false,
                                   /*progress=*/false);
  }

  size_t Bytes() const {
    std::ostringstream saved;
    function_->save(saved);
    return saved.str().size();
  }
  auto Finder() {
    return [function = function_.get()](std::string_view key) {
      return function->lookup(Hash(key));
    };
  }

 private:
  using Function =
      boomphf::mphf<uint64_t, boomphf::SingleHashFunctor<uint64_t>>;

  static uint64_t Hash(std::string_view key) {
    return XXH3_64bits(key.data(), key.size());
  }

  std::unique_ptr<Function> function_;
};

class IndexRace {
 public:
  IndexRace(const std::string& name, Texts keys, const Texts& unknown,
            const Settings& settings)
      : race_("index", name, keys.keys().size()),
        keys_(std::move(keys)),
        hits_(Queries(keys_, settings.queries)),
        misses_(Queries(unknown, settings.queries)) {
    race_.SetBaseline("cmph CHD");
  }

  const Race& Run(const Settings& settings) {
    for (const compiler::Construction& construction :
         compiler::Constructions()) {
      const std::string spec(construction.name);
      if (!IsQuick(construction, keys_.keys().size())) continue;
      const auto function = Add<BijouFunction>(Cat("bijou ", spec), spec);
      AddBijouExtras(Cat("bijou ", spec), function);
    }
    Add<CmphFunction>("cmph CHD", CMPH_CHD);
    Add<CmphFunction>("cmph BDZ", CMPH_BDZ);
    Add<BbhashFunction>("BBHash");
    race_.Run(std::min<size_t>(settings.rounds, 3));
    for (const auto& add_lookups : lookups_) add_lookups();
    race_.Run(settings.rounds);
    return race_;
  }

 private:
  // The result is filled by the first round of builds.
  template <typename Function, typename... Arguments>
  std::shared_ptr<std::optional<Function>> Add(const std::string& name,
                                               Arguments... arguments) {
    const Keys& keys = keys_.keys();
    auto function = std::make_shared<std::optional<Function>>();
    const size_t repeats = std::max<size_t>(1, 10'000 / keys.size());
    race_.Time(name, "build_ns", keys.size() * repeats, [=, &keys] {
      for (size_t i = 0; i < repeats; ++i) {
        function->emplace(keys, arguments...);
      }
    });
    lookups_.push_back([=, this, &keys] {
      const auto find = (*function)->Finder();
      if (SumLookups(Slice(keys), find) !=
          keys.size() * (keys.size() - 1) / 2) {
        Fail(name + " is not a bijection");
      }
      race_.Record(name, "bits_per_key",
                   8.0 * static_cast<double>((*function)->Bytes()) /
                       static_cast<double>(keys.size()));
      const auto sum = [find](Slice slice, size_t) {
        Opaque(SumLookups(slice, find));
      };
      race_.TimeSlices(name, "hit_ns", hits_.keys(), sum);
      race_.TimeSlices(name, "unknown_ns", misses_.keys(), sum);
      race_.TimeSlices(
          name, "chain_ns", hits_.keys(),
          [find](Slice slice, size_t) { Opaque(ChainLookups(slice, find)); });
    });
    return function;
  }

  void AddBijouExtras(
      const std::string& name,
      const std::shared_ptr<std::optional<BijouFunction>>& function) {
    race_.Time(name, "check_ns", keys_.keys().size(), [=, this] {
      compiler::ThreadPool pool(1);
      if (!CheckIndexAsset((*function)->asset(),
                           compiler::KeyArray(keys_.keys()), pool)
               .ok()) {
        Fail(name + " failed its check");
      }
    });
    lookups_.push_back([=, this] {
      race_.TimeSlices(
          name + ", batch", "hit_ns", hits_.keys(), [=](Slice keys, size_t) {
            std::optional<size_t> results[256];
            for (size_t i = 0; i < keys.size(); i += std::size(results)) {
              (*function)->index().FindBatch(
                  &keys[i], std::min(std::size(results), keys.size() - i),
                  Opaque(&results[0]));
            }
          });
    });
  }

  Race race_;
  Texts keys_;
  Texts hits_;
  Texts misses_;
  std::vector<std::function<void()>> lookups_;
};

Race ConstructionBuilds(const Keys& keys, const Settings& settings) {
  Race race("build", "random strings, by construction", keys.size());
  for (const compiler::Construction& construction : compiler::Constructions()) {
    if (!IsQuick(construction, keys.size()) ||
        construction.estimate != nullptr) {
      continue;
    }
    const std::string spec(construction.name);
    race.Record(spec, "peak_bytes_a_key",
                PeakBytes([&] { BuildBijou(keys, spec, 2); }) /
                    static_cast<double>(keys.size()));
    race.Time(spec, "scalar_ns", keys.size(),
              [=, &keys] { BuildBijou(keys, spec, 1, "scalar"); });
    race.Time(spec, "one_thread_ns", keys.size(),
              [=, &keys] { BuildBijou(keys, spec, 1); });
    race.Time(spec, "two_threads_ns", keys.size(),
              [=, &keys] { BuildBijou(keys, spec, 2); });
  }
  race.Run(std::min<size_t>(settings.rounds, 3));
  return race;
}

}  // namespace

void IndexSuite(const Settings& settings, Report& report) {
  constexpr size_t kUnknown = 60'000;
  for (const size_t count : {100, 10'000, 1'000'000, 10'000'000}) {
    if (count > settings.max_keys) break;
    report.Add(
        IndexRace("random strings", RandomStrings(count),
                  RandomStrings(std::min(count, settings.queries), count),
                  settings)
            .Run(settings));
  }
  const size_t words = std::min<size_t>(settings.max_keys, 600'000);
  report.Add(IndexRace("words", Words(words), Words(kUnknown, words), settings)
                 .Run(settings));
}

void BuildSuite(const Settings& settings, Report& report) {
  const Texts texts = RandomStrings(settings.max_keys);
  const Keys& keys = texts.keys();
  report.Add(ConstructionBuilds(keys, settings));
  Race race("build", "random strings", keys.size());
  race.SetBaseline("1 thread");
  for (size_t threads = 1; threads <= compiler::ProcessorCount();
       threads *= 2) {
    const std::string name = compiler::Counted(threads, "thread");
    race.Time(name, "build_ns", keys.size(),
              [&, threads] { BuildBijou(keys, "fast", threads); });
    // Processors that share a core do not scale, whatever the code.
    race.Time(name, "control_ns", keys.size(), [&, threads] {
      compiler::ThreadPool(threads).ForEachRange(
          keys.size(), [&](size_t begin, size_t end) {
            for (size_t i = 0; i < 8 * (end - begin); ++i) {
              Opaque(internal::Mix(Opaque(i)));
            }
          });
    });
  }
  for (const compiler::Kernels* kernels : compiler::AvailableKernels()) {
    race.Time(Cat(kernels->name, " on 1 thread"), "build_ns", keys.size(),
              [&, kernels] { BuildBijou(keys, "fast", 1, kernels->name); });
  }
  race.Run(settings.rounds);
  report.Add(race);
}

void ScaleSuite(const Settings& settings, Report& report) {
  const Texts texts = RandomStrings(10 * settings.max_keys);
  const Keys& all = texts.keys();
  const Keys tenth(all.begin(),
                   all.begin() + static_cast<ptrdiff_t>(settings.max_keys));
  Race race("scale", "random strings", all.size());
  race.SetBaseline("a tenth");
  for (const Keys* keys : {&tenth, &all}) {
    const std::string name = keys == &tenth ? "a tenth of them" : "all of them";
    race.Record(name, "peak_bytes_a_key",
                PeakBytes([&] { BuildBijou(*keys, "fast"); }) /
                    static_cast<double>(keys->size()));
    race.Time(name, "build_ns", keys->size(),
              [keys] { BuildBijou(*keys, "fast"); });
  }
  race.Run(std::min<size_t>(settings.rounds, 3));
  report.Add(race);
}

}  // namespace bijou::benchmark
