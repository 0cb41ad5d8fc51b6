#include "compiler/tune/tuner.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <random>
#include <utility>

#include "bijou/index.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/base/status.h"
#include "compiler/driver/in_memory.h"
#include "compiler/index/registry.h"
#include "compiler/index/simd/instruction_set.h"

namespace bijou::compiler {
namespace {

// Beside each construction's defaults.
constexpr const char* kMoreCandidates[] = {
    "small",
    "smallest",
    "pthash:alpha=0.95,encoding=elias-fano",
    "phobic:lambda=4,encoding=compact",
    "phobic:lambda=8",
    "recsplit:leaf=12,bucket=1000",
    "shockhash-flat:leaf=100",
    "consensus:bucket=512,overhead=0.1",
};

class Stopwatch {
 public:
  double Seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                         start_)
        .count();
  }

 private:
  std::chrono::steady_clock::time_point start_ =
      std::chrono::steady_clock::now();
};

// The least of as many runs as fit in 50 ms.
template <typename Run>
double LeastSeconds(Run run) {
  double least = 1e30;
  for (const Stopwatch all; all.Seconds() < 0.05;) {
    const Stopwatch one;
    run();
    least = std::min(least, one.Seconds());
  }
  return least;
}

// Keys in random order. They lie together, so that fetching them is not timed.
class LookupSample {
 public:
  explicit LookupSample(const KeyVector& keys) {
    std::mt19937_64 random(1);
    std::vector<size_t> ends;
    for (size_t i = 0; i < kSize; ++i) {
      const StoredKey key = keys.At(random() % keys.size());
      if (keys.format().is_text()) {
        ends.push_back((bytes_ += key.text).size());
      } else {
        numbers_.push_back(key.number);
      }
    }
    size_t start = 0;
    for (const size_t end : ends) {
      texts_.emplace_back(&bytes_[start], end - start);
      start = end;
    }
  }

  double Nanoseconds(const Index& index) const {
    return 1e9 / kSize * LeastSeconds([&] {
             size_t sum = 0;
             KeyBlock{0, texts_, numbers_}.Visit([&](auto keys) {
               for (const auto& key : keys) sum += index.Find(key).value_or(0);
             });
             [[maybe_unused]] const volatile size_t kept = sum;
           });
  }

 private:
  static constexpr size_t kSize = 50'000;

  std::string bytes_;
  std::vector<std::string_view> texts_;
  std::vector<uint64_t> numbers_;
};

// With the time that each would take, quickest first.
absl::StatusOr<std::vector<SkippedTrial>> Candidates(
    std::vector<std::string> specs, size_t keys) {
  if (specs.empty()) {
    for (const Construction& construction : Constructions()) {
      if (keys <= construction.practical_keys) {
        specs.emplace_back(construction.name);
      }
    }
    specs.insert(specs.end(), std::begin(kMoreCandidates),
                 std::end(kMoreCandidates));
  }
  std::vector<SkippedTrial> candidates;
  for (std::string& spec : specs) {
    BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice, ChooseIndex(spec, keys));
    candidates.push_back({std::move(spec), choice.Seconds(keys)});
  }
  std::stable_sort(
      candidates.begin(), candidates.end(),
      [](const auto& a, const auto& b) { return a.seconds < b.seconds; });
  return candidates;
}

absl::StatusOr<Trial> Try(const KeySet& keys, const IndexOptions& options,
                          const KeyRules& rules, const Machine& machine,
                          const LookupSample& sample) {
  Diagnostics reported_before;
  absl::StatusOr<Asset> asset;
  const double seconds = LeastSeconds([&] {
    asset = BuildIndexAsset(keys, options, 0, machine, reported_before, rules);
  });
  BIJOU_RETURN_IF_ERROR(asset.status());
  BIJOU_ASSIGN_OR_RETURN(const AssetReader reader,
                         AssetReader::Open(asset->bytes(), options.spec));
  const size_t bytes = reader.Sections()[0].bytes;
  const double count = reader.scheme().count;
  return Trial{options.spec, bytes, 8 * static_cast<double>(bytes) / count,
               1e9 * seconds / count, sample.Nanoseconds(*reader.index())};
}

}  // namespace

absl::StatusOr<Tuning> Tune(CompileOptions sources, const TuneOptions& options,
                            Diagnostics& diagnostics,
                            const ProgressListener& progress) {
  BIJOU_RETURN_IF_ERROR(Candidates(options.specs, 0).status());
  std::optional<KeyVector> keys;
  sources.index = "fast";
  BIJOU_ASSIGN_OR_RETURN(
      const Asset usual,
      Compile(sources, diagnostics,
              {.keys = [&](const KeySet& all) { keys = CopyOf(all); }}));
  BIJOU_ASSIGN_OR_RETURN(const AssetReader reader,
                         AssetReader::Open(usual.bytes(), sources.sources[0]));
  const internal::KeyScheme& scheme = reader.scheme();
  if (scheme.count == 0) {
    return FileError(sources.sources[0], "there are no keys to tune for");
  }

  BIJOU_ASSIGN_OR_RETURN(const Kernels* kernels, FindKernels(sources.simd));
  BIJOU_ASSIGN_OR_RETURN(std::vector<SkippedTrial> candidates,
                         Candidates(options.specs, scheme.count));
  ThreadPool pool(sources.threads);
  const LookupSample sample(*keys);
  const KeyRules rules = {.ignore_case = scheme.ignore_case,
                          .hash = sources.key_hash,
                          .duplicates = {DuplicatePolicy::kFirst}};
  Tuning tuning = {scheme.count, pool.size(), {}, {}};
  // The estimates are for another machine, so the builds so far correct them.
  double expected = 1e-9;
  double taken = 0;
  const Stopwatch spent;
  for (SkippedTrial& candidate : candidates) {
    if (const double seconds = candidate.seconds * taken / expected;
        !tuning.trials.empty() && spent.Seconds() + seconds > options.seconds) {
      tuning.skipped.push_back({std::move(candidate.spec), seconds});
      continue;
    }
    BIJOU_ASSIGN_OR_RETURN(tuning.trials.emplace_back(),
                           Try(*keys, {candidate.spec}, rules,
                               {pool, *kernels, &progress}, sample));
    expected += candidate.seconds;
    taken += 1e-9 * tuning.trials.back().build_ns * scheme.count;
  }
  std::stable_sort(
      tuning.trials.begin(), tuning.trials.end(),
      [](const Trial& a, const Trial& b) { return a.bytes < b.bytes; });
  MarkOptimal(tuning.trials);
  return tuning;
}

void MarkOptimal(std::span<Trial> trials) {
  const auto is_as_good = [](const Trial& a, const Trial& b) {
    return a.bytes <= b.bytes && a.build_ns <= b.build_ns &&
           a.lookup_ns <= b.lookup_ns;
  };
  for (Trial& trial : trials) {
    trial.is_optimal =
        std::none_of(trials.begin(), trials.end(), [&](const Trial& other) {
          return is_as_good(other, trial) && !is_as_good(trial, other);
        });
  }
}

}  // namespace bijou::compiler
