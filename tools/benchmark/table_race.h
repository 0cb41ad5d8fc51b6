// One key set, looked up in every kind of table.

#ifndef BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_
#define BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_

#include <cstdint>
#include <fstream>
#include <memory>
#include <string>
#include <type_traits>
#include <unordered_map>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "bijou/table.h"
#include "compiler/compile.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/race.h"
#include "tools/benchmark/rows.h"

namespace bijou::benchmark {

// A lookup returns the row's damage, or 0 for a miss. Every pass is checked.
template <typename Set>
class TableRace {
 public:
  using Key = typename Set::Key;
  using Slice = std::span<const Key>;
  static constexpr bool kIsText = std::is_same_v<Set, Texts>;
  using TableRow = std::conditional_t<kIsText, NamedRow, NumberedRow>;

  TableRace(const std::string& name, Set (*make)(size_t, size_t), size_t count,
            const Settings& settings)
      : settings_(settings),
        race_("table", name, count),
        set_(make(count, 0)),
        hits_(Queries(set_, settings.queries)),
        misses_(Queries(make(std::min(count, settings.queries), count),
                        settings.queries)) {
    race_.SetBaseline("absl");
    expected_.resize(settings.queries / kSlice + 1);
    for (size_t i = 0; i < settings.queries; ++i) {
      expected_[i / kSlice] += DamageOf(Pick(i, count));
    }
  }

  template <typename Find>
  void Add(const std::string& name, Find find) {
    AddPasses(name, [find](Slice keys) { return SumLookups(keys, find); });
    race_.TimeSlices(name, "chain_ns", hits_.keys(),
                     [=, this](Slice keys, size_t i) {
                       Expect(ChainLookups(keys, find), expected_[i], name);
                     });
  }

  // For a constant view from a generated header.
  template <const auto& kTable>
  void AddLinked(const std::string& rows) {
    Add("bijou linked, " + rows,
        [](Key key) { return Damage(kTable.Find(key)); });
  }

  // Adds the contenders that are built at run time, and runs all.
  const Race& Run() {
    const std::string csv = settings_.scratch_folder + "/table.csv";
    std::ofstream(csv) << TableCsv(set_);
    AddOpened<StructRow>("struct rows", csv, "StructRow");
    AddOpened<TableRow>("table rows", csv,
                        kIsText ? "NamedRow" : "NumberedRow");
    if constexpr (kIsText) {
      const auto as_absl = [](Key key) { return compiler::ToAbsl(key); };
      AddMap<absl::flat_hash_map<std::string, StructRow>>("absl, string keys",
                                                          as_absl);
      AddMap<absl::flat_hash_map<absl::string_view, StructRow>>(
          "absl, string_view keys", as_absl);
    } else {
      AddMap<absl::flat_hash_map<Key, StructRow>>("absl", std::identity());
    }
    AddMap<std::unordered_map<Key, StructRow>>("std::unordered_map",
                                               std::identity());
    AddLookupByKey();
    AddFloor();
    race_.Run(settings_.rounds);
    return race_;
  }

 private:
  template <typename Row>
  static uint64_t Damage(const Row* row) {
    return row == nullptr ? 0 : static_cast<uint64_t>(row->damage());
  }

  static void Expect(uint64_t sum, uint64_t expected, const std::string& name) {
    if (sum != expected) Fail(name + " gave a wrong answer");
  }

  // Keeps a contender's data until the race is over.
  template <typename T, typename... Arguments>
  T& Keep(Arguments&&... arguments) {
    auto owned = std::make_shared<T>(std::forward<Arguments>(arguments)...);
    kept_.push_back(owned);
    return *owned;
  }

  template <typename Row>
  void AddOpened(const std::string& rows, const std::string& csv,
                 const char* row_type) {
    compiler::CompileOptions options;
    options.sources = {csv};
    options.schema = "tools/benchmark/rows.fbs";
    options.row_type = row_type;
    compiler::Diagnostics diagnostics;
    const compiler::Asset asset =
        OrFail(compiler::Compile(options, diagnostics));
    // Copied, so that it lies in the same kind of memory as the maps.
    const auto& bytes = Keep<std::string>(asset.content());
    const auto opened = Table<Row>::Open(bytes);
    if (!opened.ok()) Fail(opened.message());
    const Table<Row> table = *opened;
    Add("bijou opened, " + rows,
        [table](Key key) { return Damage(table.Find(key)); });

    AddPasses("bijou batch, " + rows,
              [table](Slice keys) { return SumBatches(table, keys); });
  }

  template <typename Sum>
  void AddPasses(const std::string& name, Sum sum) {
    race_.TimeSlices(name, "hit_ns", hits_.keys(),
                     [=, this](Slice keys, size_t i) {
                       Expect(sum(keys), expected_[i], name);
                     });
    race_.TimeSlices(name, "miss_ns", misses_.keys(),
                     [=](Slice keys, size_t) { Expect(sum(keys), 0, name); });
  }

  template <typename Row>
  static uint64_t SumBatches(const Table<Row>& table, Slice keys) {
    const Row* rows[256];
    uint64_t sum = 0;
    for (size_t first = 0; first < keys.size(); first += std::size(rows)) {
      const size_t count = std::min(std::size(rows), keys.size() - first);
      table.FindBatch(&keys[first], count, rows);
      for (size_t i = 0; i < count; ++i) sum += Damage(rows[i]);
    }
    return sum;
  }

  template <typename Map, typename Convert>
  void AddMap(const std::string& name, Convert convert) {
    Map& map = Keep<Map>();
    map.reserve(set_.keys().size());
    for (size_t i = 0; i < set_.keys().size(); ++i) {
      map.emplace(convert(set_.keys()[i]), StructRow(DamageOf(i), 1, 1, 1));
    }
    Add(name, [&map, convert](Key key) {
      const auto found = map.find(convert(key));
      return found == map.end() ? 0
                                : static_cast<uint64_t>(found->second.damage());
    });
  }

  // What reading the rows takes when their numbers are known.
  void AddFloor() {
    auto& rows = Keep<std::vector<StructRow>>();
    for (size_t i = 0; i < set_.keys().size(); ++i) {
      rows.emplace_back(DamageOf(i), 1, 1, 1);
    }
    auto& numbers = Keep<std::vector<uint32_t>>();
    for (size_t i = 0; i < settings_.queries; ++i) {
      numbers.push_back(static_cast<uint32_t>(Pick(i, rows.size())));
    }
    const auto read = [&rows](uint32_t i) { return Damage(&rows[i]); };
    race_.TimeSlices("an array, by number", "hit_ns", numbers,
                     [=, this](std::span<const uint32_t> slice, size_t i) {
                       Expect(SumLookups(slice, read), expected_[i], "array");
                     });
  }

  void AddLookupByKey() {
    auto& builder = Keep<flatbuffers::FlatBufferBuilder>();
    std::vector<flatbuffers::Offset<TableRow>> offsets;
    for (size_t i = 0; i < set_.keys().size(); ++i) {
      const Key key = set_.keys()[i];
      if constexpr (kIsText) {
        offsets.push_back(CreateNamedRow(builder, builder.CreateString(key),
                                         DamageOf(i), 1, 1, 1));
      } else {
        offsets.push_back(
            CreateNumberedRow(builder, key, DamageOf(i), 1, 1, 1));
      }
    }
    const auto* rows = flatbuffers::GetTemporaryPointer(
        builder, builder.CreateVectorOfSortedTables(&offsets));
    Add("FlatBuffers LookupByKey", [rows](Key key) {
      if constexpr (kIsText) {
        return Damage(rows->LookupByKey(key.data()));
      } else {
        return Damage(rows->LookupByKey(key));
      }
    });
  }

  const Settings& settings_;
  Race race_;
  Set set_;
  Set hits_;
  Set misses_;
  std::vector<uint64_t> expected_;  // For each slice of the hits.
  std::vector<std::shared_ptr<void>> kept_;
};

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_
