#include <cstdint>
#include <cstring>

#include "tools/benchmark/suites.h"
#include "tools/benchmark/table_race.h"

struct GperfRow {
  const char* name;
  int32_t damage;
  int32_t other_fields[3];
};

#include "tools/benchmark/gperf_50.inc"
#include "tools/benchmark/gperf_500.inc"
#include "tools/benchmark/gperf_5000.inc"

namespace bijou::benchmark {
namespace {

template <const auto& kStructs, const auto& kTables, typename Gperf = void,
          typename Set>
void RunWithLinked(const std::string& name, Set (*make)(size_t, size_t),
                   const Settings& settings, Report& report) {
  if (kStructs.size() > settings.max_keys) return;
  TableRace<Set> race(name, make, kStructs.size(), settings);
  race.template AddLinked<kStructs>("struct rows");
  race.template AddLinked<kTables>("table rows");
  if constexpr (!std::is_void_v<Gperf>) {
    race.Add("gperf", [](std::string_view key) {
      const GperfRow* row = Gperf::in_word_set(key.data(), key.size());
      return row == nullptr ? 0 : static_cast<uint64_t>(row->damage);
    });
  }
  report.Add(race.Run());
}

template <typename Set>
void RunOpened(const std::string& name, Set (*make)(size_t, size_t),
               size_t count, const Settings& settings, Report& report) {
  if (count > settings.max_keys) return;
  report.Add(TableRace<Set>(name, make, count, settings).Run());
}

}  // namespace

void TableSuite(const Settings& s, Report& r) {
  RunWithLinked<kNames100Structs, kNames100Tables>("asset names", AssetNames, s,
                                                   r);
  RunWithLinked<kNames10000Structs, kNames10000Tables>("asset names",
                                                       AssetNames, s, r);
  RunWithLinked<kNames1000000Structs, kNames1000000Tables>("asset names",
                                                           AssetNames, s, r);
  RunWithLinked<kIds100Structs, kIds100Tables>("ids", RandomIds, s, r);
  RunWithLinked<kIds10000Structs, kIds10000Tables>("ids", RandomIds, s, r);
  RunWithLinked<kIds1000000Structs, kIds1000000Tables>("ids", RandomIds, s, r);
  RunWithLinked<kWords50Structs, kWords50Tables, Gperf50>("words", Words, s, r);
  RunWithLinked<kWords500Structs, kWords500Tables, Gperf500>("words", Words, s,
                                                             r);
  RunWithLinked<kWords5000Structs, kWords5000Tables, Gperf5000>("words", Words,
                                                                s, r);
  RunOpened("words", Words, 300'000, s, r);
  RunOpened("asset names", AssetNames, 10'000'000, s, r);
  RunOpened("ids", RandomIds, 10'000'000, s, r);
}

}  // namespace bijou::benchmark
