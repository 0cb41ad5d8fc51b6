// One key set, looked up in every kind of table.

#ifndef BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_
#define BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_

#include <cstdint>
#include <fstream>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "bijou/table.h"
#include "compiler/compile.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/maps.h"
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
  static constexpr bool kIsPair = std::is_same_v<Set, Pairs>;
  using TableRow = std::conditional_t<kIsText, NamedRow, NumberedRow>;

  TableRace(const std::string& name, Set (*make)(size_t, size_t), size_t count,
            const Settings& settings)
      : settings_(settings),
        race_("table", name, count),
        set_(make(count, 0)),
        hits_(Queries(set_, settings.queries)),
        misses_(Queries(make(std::min(count, settings.queries), count),
                        settings.queries)),
        halves_(HalfMisses(hits_, misses_)),
        hit_sums_(settings.queries / kSlice + 1),
        half_sums_(hit_sums_.size()) {
    race_.SetBaseline("the maps", {"absl", "boost"});
    for (size_t i = 0; i < settings.queries; ++i) {
      const int32_t damage = DamageOf(Pick(i, count));
      hit_sums_[i / kSlice] += damage;
      if (IsHit(i)) half_sums_[i / kSlice] += damage;
    }
  }

  template <typename Find>
  void Add(const std::string& name, Find find) {
    Add(name, find, find);
  }

  // `bytes` includes the keys and the rows.
  void RecordBytes(const std::string& name, size_t bytes) {
    race_.Record(
        name, "bytes_a_key",
        static_cast<double>(bytes) / static_cast<double>(set_.keys().size()));
  }

  size_t TextBytes() const {
    size_t bytes = 0;
    for (const Key key : set_.keys()) bytes += BytesApart(key);
    return bytes;
  }

  // For a constant view from a generated header. Its bytes are those of the
  // opened table.
  template <const auto& kTable>
  void AddLinked() {
    using Row = std::remove_cvref_t<decltype(*kTable.Find(Key()))>;
    const Row* fallback = Fallback<Row>();
    Add(
        std::is_same_v<Row, StructRow> ? "bijou linked, struct rows"
                                       : "bijou linked, table rows",
        [](Key key) { return Damage(kTable.Find(key)); },
        [fallback](Key key) { return DamageOr(kTable, key, *fallback); });
  }

  // Adds the contenders that are built at run time, and runs all.
  const Race& Run() {
    const std::string csv = settings_.scratch_folder + "/table.csv";
    std::ofstream(csv) << TableCsv(set_);
    AddOpened<StructRow>("struct rows", csv, "StructRow");
    // LookupByKey takes no composite key, nor do the schema's tables.
    if constexpr (!kIsPair) {
      AddOpened<TableRow>("table rows", csv,
                          kIsText ? "NamedRow" : "NumberedRow");
      AddLookupByKey();
    }
    if constexpr (kIsText) {
      const auto as_absl = [](Key key) { return compiler::ToAbsl(key); };
      AddMap<AbslMap<std::string, StructRow>>("absl, string keys", as_absl);
      AddMap<AbslMap<absl::string_view, StructRow>>("absl, string_view keys",
                                                    as_absl);
    } else {
      AddMap<AbslMap<Key, StructRow>>("absl", std::identity());
    }
    AddMap<BoostMap<Key, StructRow>>("boost", std::identity());
    AddMap<StdMap<Key, StructRow>>("std::unordered_map", std::identity());
    AddFloor();
    race_.Run(settings_.rounds);
    return race_;
  }

 private:
  // Returns the sum of the answers to a slice of the queries.
  using Pass = std::function<uint64_t(Slice)>;

  template <typename Row>
  static uint64_t Damage(const Row* row) {
    return row == nullptr ? 0 : static_cast<uint64_t>(row->damage());
  }

  template <typename View, typename AnyKey, typename Row>
  static uint64_t DamageOr(const View& table, const AnyKey& key,
                           const Row& fallback) {
    return static_cast<uint64_t>(table.FindOr(key, fallback).damage());
  }

  static auto BijouKey(Key key) {
    if constexpr (kIsPair) {
      return Tuple(Pairs::First(key), Pairs::Second(key));
    } else {
      return key;
    }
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

  // A row without damage, which stands in for a miss.
  template <typename Row>
  const Row* Fallback() {
    if constexpr (std::is_same_v<Row, StructRow>) {
      return &Keep<StructRow>();
    } else {
      auto& builder = Keep<flatbuffers::FlatBufferBuilder>();
      // Reading a field branches on whether it is stored.
      builder.ForceDefaults(true);
      builder.Finish(CreateRow(builder, set_.keys()[0], 0));
      return flatbuffers::GetRoot<Row>(builder.GetBufferPointer());
    }
  }

  static flatbuffers::Offset<TableRow> CreateRow(
      flatbuffers::FlatBufferBuilder& builder, Key key, int32_t damage) {
    if constexpr (kIsText) {
      return CreateNamedRow(builder, builder.CreateString(key), damage, 1, 1,
                            1);
    } else {
      return CreateNumberedRow(builder, key, damage, 1, 1, 1);
    }
  }

  // `find_or` is for the mix of hits and misses.
  template <typename Find, typename FindOr>
  void Add(const std::string& name, Find find, FindOr find_or) {
    AddPasses(
        name, [find](Slice keys) { return SumLookups(keys, find); },
        [find_or](Slice keys) { return SumLookups(keys, find_or); });
    TimePass(name, "chain_ns", hits_, hit_sums_,
             [find](Slice keys) { return ChainLookups(keys, find); });
  }

  template <typename Row>
  void AddOpened(const std::string& rows, const std::string& csv,
                 const char* row_type) {
    compiler::CompileOptions options;
    options.sources = {csv};
    options.schema = "tools/benchmark/rows.fbs";
    options.row_type = row_type;
    options.strip_schema = true;
    if (kIsPair) options.key = "first,second";
    compiler::Diagnostics diagnostics;
    const compiler::Asset asset =
        OrFail(compiler::Compile(options, diagnostics));
    // Copied, so that it lies in the same kind of memory as the maps.
    const auto& bytes = Keep<std::string>(asset.content());
    const auto opened = Table<Row>::Open(bytes);
    if (!opened.ok()) Fail(opened.message());
    const Table<Row> table = *opened;
    const Row* fallback = Fallback<Row>();
    Add(
        "bijou opened, " + rows,
        [table](Key key) { return Damage(table.Find(BijouKey(key))); },
        [table, fallback](Key key) {
          return DamageOr(table, BijouKey(key), *fallback);
        });
    RecordBytes("bijou opened, " + rows, bytes.size());
    if constexpr (!kIsPair) {
      const Pass sum = [table](Slice keys) { return SumBatches(table, keys); };
      AddPasses("bijou batch, " + rows, sum, sum);
    }
  }

  void AddPasses(const std::string& name, const Pass& sum,
                 const Pass& sum_of_halves) {
    TimePass(name, "hit_ns", hits_, hit_sums_, sum);
    const std::vector<uint64_t> zeros(hit_sums_.size());
    TimePass(name, "miss_ns", misses_, zeros, sum);
    TimePass(name, "half_miss_ns", halves_, half_sums_, sum_of_halves);
  }

  void TimePass(const std::string& name, const std::string& metric,
                const Set& queries, const std::vector<uint64_t>& sums,
                const Pass& pass) {
    race_.TimeSlices(name, metric, queries.keys(), [=](Slice keys, size_t i) {
      Expect(pass(keys), sums[i], name);
    });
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
    const size_t before = map_bytes;
    Map& map = Keep<Map>();
    map.reserve(set_.keys().size());
    for (size_t i = 0; i < set_.keys().size(); ++i) {
      map.emplace(convert(set_.keys()[i]), StructRow(DamageOf(i), 1, 1, 1));
    }
    size_t bytes = map_bytes - before;
    for (const auto& entry : map) bytes += BytesApart(entry.first);
    Add(name, [&map, convert](Key key) {
      const auto found = map.find(convert(key));
      return found == map.end() ? 0
                                : static_cast<uint64_t>(found->second.damage());
    });
    RecordBytes(name, bytes);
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
                       Expect(SumLookups(slice, read), hit_sums_[i], "array");
                     });
    RecordBytes("an array, by number", rows.size() * sizeof(StructRow));
  }

  void AddLookupByKey() {
    auto& builder = Keep<flatbuffers::FlatBufferBuilder>();
    std::vector<flatbuffers::Offset<TableRow>> offsets;
    for (size_t i = 0; i < set_.keys().size(); ++i) {
      offsets.push_back(CreateRow(builder, set_.keys()[i], DamageOf(i)));
    }
    builder.Finish(builder.CreateVectorOfSortedTables(&offsets));
    const auto* rows = flatbuffers::GetRoot<
        flatbuffers::Vector<flatbuffers::Offset<TableRow>>>(
        builder.GetBufferPointer());
    Add("FlatBuffers LookupByKey", [rows](Key key) {
      if constexpr (kIsText) {
        return Damage(rows->LookupByKey(key.data()));
      } else {
        return Damage(rows->LookupByKey(key));
      }
    });
    RecordBytes("FlatBuffers LookupByKey", builder.GetSize());
  }

  const Settings& settings_;
  Race race_;
  Set set_;
  Set hits_;
  Set misses_;
  Set halves_;
  // The right sum of each slice of the hits, and of the halves.
  std::vector<uint64_t> hit_sums_;
  std::vector<uint64_t> half_sums_;
  std::vector<std::shared_ptr<void>> kept_;
};

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_TABLE_RACE_H_
