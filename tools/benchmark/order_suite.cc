#include <algorithm>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "bijou/index.h"
#include "compiler/driver/in_memory.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

// Beside a binary search, which needs the keys.
template <typename Key>
Race RankRace(const std::string& name, std::vector<Key> keys,
              const Settings& settings) {
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  Race race("order", name, keys.size());
  race.SetBaseline("binary search");
  std::optional<compiler::Asset> asset;
  race.Time("bijou lemonhash", "build_ns", keys.size(), [&] {
    compiler::ThreadPool pool(1);
    compiler::Diagnostics diagnostics;
    asset = OrFail(BuildIndexAsset(compiler::KeyArray(keys), {"lemonhash"}, 0,
                                   {pool, *compiler::AvailableKernels()[0]},
                                   diagnostics));
  });
  race.Run(std::min<size_t>(settings.rounds, 3));
  race.Record("bijou lemonhash", "bits_per_key",
              8 * static_cast<double>(asset->bytes().size()) /
                  static_cast<double>(keys.size()));

  std::vector<Key> queries;
  for (size_t i = 0; i < settings.queries; ++i) {
    queries.push_back(keys[Pick(i, keys.size())]);
  }
  const auto rank = [index = *Index::Open(asset->bytes())](Key key) {
    return *index.Find(key);
  };
  const auto search = [&](Key key) {
    return static_cast<size_t>(std::lower_bound(keys.begin(), keys.end(), key) -
                               keys.begin());
  };
  if (SumLookups<Key>(queries, rank) != SumLookups<Key>(queries, search)) {
    Fail("lemonhash gives wrong ranks");
  }
  race.TimeSlices("bijou lemonhash", "hit_ns", queries,
                  [&](std::span<const Key> slice, size_t) {
                    Opaque(SumLookups(slice, rank));
                  });
  race.TimeSlices("binary search", "hit_ns", queries,
                  [&](std::span<const Key> slice, size_t) {
                    Opaque(SumLookups(slice, search));
                  });
  race.Run(std::min<size_t>(settings.rounds, 3));
  return race;
}

template <typename Distribution>
std::vector<uint64_t> Draw(size_t count, Distribution distribution) {
  std::mt19937_64 random(1);
  std::vector<uint64_t> keys(count);
  for (uint64_t& key : keys) key = static_cast<uint64_t>(distribution(random));
  return keys;
}

}  // namespace

void OrderSuite(const Settings& settings, Report& report) {
  const size_t count = settings.max_keys;
  report.Add(RankRace("uniform integers",
                      Draw(count, std::uniform_int_distribution<uint64_t>()),
                      settings));
  report.Add(RankRace("normal integers",
                      Draw(count, std::normal_distribution<double>(1e15, 1e10)),
                      settings));
  report.Add(RankRace("exponential integers",
                      Draw(count, std::exponential_distribution<double>(1e-15)),
                      settings));
  report.Add(RankRace("words", Words(count).keys(), settings));
}

}  // namespace bijou::benchmark
