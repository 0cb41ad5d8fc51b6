#include <bit>
#include <cstdint>
#include <fstream>
#include <span>
#include <string>
#include <vector>

#include "bijou/compact_table.h"
#include "bijou/table.h"
#include "compiler/compile.h"
#include "tools/benchmark/ids_100_compact.h"
#include "tools/benchmark/ids_100_tables.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/names_100_compact.h"
#include "tools/benchmark/names_100_tables.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

// A hit that reads one field. In these tables, `damage` is stored as its
// distance from the least, and `weight` through a dictionary once there are
// thousands of rows.
template <typename View, typename Key>
void TimeHits(const std::string& name, const std::string& bytes,
              const std::vector<Key>& keys, const std::vector<Key>& queries,
              Race& race) {
  const Result<View> opened = View::Open(bytes);
  if (!opened.ok()) Fail(opened.message());
  const auto damage = [table = *opened](Key key) -> uint64_t {
    const auto row = table.Find(key);
    return row ? row->damage() : 0;
  };
  const auto weight = [table = *opened](Key key) -> uint64_t {
    const auto row = table.Find(key);
    return row ? std::bit_cast<uint32_t>(row->weight()) : 0;
  };
  for (size_t i = 0; i < keys.size(); ++i) {
    if (damage(keys[i]) != static_cast<uint64_t>(DamageOf(i))) {
      Fail(name + " gives a wrong row");
    }
  }
  race.TimeSlices(name, "hit_ns", queries,
                  [damage](std::span<const Key> slice, size_t) {
                    Opaque(SumLookups(slice, damage));
                  });
  race.TimeSlices(name, "dictionary_hit_ns", queries,
                  [weight](std::span<const Key> slice, size_t) {
                    Opaque(SumLookups(slice, weight));
                  });
  race.Record(
      name, "bytes_a_key",
      static_cast<double>(bytes.size()) / static_cast<double>(keys.size()));
}

template <typename Row, typename CompactRow, typename Set>
Race LayoutRace(const std::string& name, const Set& set, const char* row_type,
                const Settings& settings) {
  compiler::CompileOptions options;
  options.sources = {settings.scratch_folder + "/layouts.csv"};
  std::ofstream(options.sources[0], std::ios::binary) << TableCsv(set);
  options.schema = "tools/benchmark/rows.fbs";
  options.row_type = row_type;
  options.strip_schema = true;
  const auto compile = [&](compiler::Layout layout) {
    options.layout = layout;
    compiler::Diagnostics diagnostics;
    return std::string(
        OrFail(compiler::Compile(options, diagnostics)).content());
  };
  const std::string rows = compile(compiler::Layout::kRows);
  const std::string columns = compile(compiler::Layout::kCompact);
  const Set queries = Queries(set, settings.queries);

  Race race("compact", name, set.keys().size());
  race.SetBaseline("rows");
  TimeHits<Table<Row>>("rows", rows, set.keys(), queries.keys(), race);
  TimeHits<CompactTable<CompactRow>>("compact", columns, set.keys(),
                                     queries.keys(), race);
  race.Run(settings.rounds);
  return race;
}

}  // namespace

void CompactSuite(const Settings& settings, Report& report) {
  for (const size_t count : {100, 10'000, 1'000'000}) {
    if (count > settings.max_keys) break;
    report.Add(LayoutRace<NumberedRow, CompactNumberedRow>(
        "dense ids", DenseIds(count), "NumberedRow", settings));
    report.Add(LayoutRace<NumberedRow, CompactNumberedRow>(
        "random ids", RandomIds(count), "NumberedRow", settings));
    report.Add(LayoutRace<NamedRow, CompactNamedRow>(
        "asset names", AssetNames(count), "NamedRow", settings));
  }
}

}  // namespace bijou::benchmark
