#include <cstdint>
#include <cstring>
#include <iterator>
#include <type_traits>

#include "tools/benchmark/suites.h"
#include "tools/benchmark/table_race.h"

struct GperfRow {
  const char* name;
  int32_t damage;
  int32_t other_fields[3];
};

#include "tools/benchmark/gperf_c.inc"
#include "tools/benchmark/gperf_java.inc"
#include "tools/benchmark/gperf_sql.inc"

namespace bijou::benchmark {
namespace {

class Tables {
 public:
  Tables(const Settings& settings, Report& report)
      : settings_(settings), report_(report) {}

  // `add_more` adds the contenders that were generated at build time.
  template <typename Set>
  void Run(const std::string& name, Set (*make)(size_t, size_t), size_t count,
           std::type_identity_t<void (*)(TableRace<Set>&)> add_more = nullptr) {
    if (count > settings_.max_keys) return;
    TableRace<Set> race(name, make, count, settings_);
    if (add_more != nullptr) add_more(race);
    report_.Add(race.Run());
  }

  template <const auto& kTable, const auto&... kOthers, typename Set>
  void RunLinked(const std::string& name, Set (*make)(size_t, size_t)) {
    Run(name, make, kTable.size(), [](TableRace<Set>& race) {
      race.template AddLinked<kTable>();
      (race.template AddLinked<kOthers>(), ...);
    });
  }

  template <const auto& kTable, typename Gperf, const auto& kGperfRows>
  void RunKeywords(const std::string& name, Texts (*make)(size_t, size_t)) {
    Run(name, make, kTable.size(), [](TableRace<Texts>& race) {
      race.AddLinked<kTable>();
      race.Add("gperf", [](std::string_view key) {
        const GperfRow* row = Gperf::in_word_set(key.data(), key.size());
        return row == nullptr ? 0 : static_cast<uint64_t>(row->damage);
      });
      // A row has a byte for its length. This leaves out the hash's own table
      // of about 256 numbers, which gperf hides in a function.
      race.RecordBytes("gperf", sizeof(kGperfRows) + std::size(kGperfRows) +
                                    race.TextBytes());
    });
  }

 private:
  const Settings& settings_;
  Report& report_;
};

}  // namespace

void TableSuite(const Settings& settings, Report& report) {
  Tables tables(settings, report);
  tables.RunKeywords<kC32, Gperf_c, gperf_rows_c>("C keywords", CKeywords);
  tables.RunKeywords<kJava50, Gperf_java, gperf_rows_java>("Java keywords",
                                                           JavaKeywords);
  tables.RunKeywords<kSql508, Gperf_sql, gperf_rows_sql>("SQL keywords",
                                                         SqlKeywords);
  for (const size_t count : {5000, 300'000}) tables.Run("words", Words, count);
  tables.RunLinked<kNames100, kNames100Tables>("asset names", AssetNames);
  tables.RunLinked<kNames10000>("asset names", AssetNames);
  for (const size_t count : {1'000'000, 10'000'000}) {
    tables.Run("asset names", AssetNames, count);
  }
  tables.RunLinked<kIds100, kIds100Tables>("ids", RandomIds);
  tables.RunLinked<kIds10000>("ids", RandomIds);
  for (const size_t count : {1'000'000, 10'000'000}) {
    tables.Run("ids", RandomIds, count);
  }
  tables.RunLinked<kDense1000>("dense ids", DenseIds);
  tables.Run("nearly dense ids", NearlyDenseIds, 1000);
  tables.Run("pairs of ids", IdPairs, 10'000);
}

}  // namespace bijou::benchmark
