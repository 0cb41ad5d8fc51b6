#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bijou/index.h"
#include "compiler/driver/in_memory.h"
#include "compiler/index/simd/instruction_set.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

compiler::Asset BuildInShards(const Texts& keys, const std::string& spec,
                              uint32_t shards) {
  compiler::ThreadPool pool(0);
  compiler::Diagnostics diagnostics;
  const compiler::Machine machine = {pool,
                                     *OrFail(compiler::FindKernels("auto"))};
  const compiler::IndexOptions options = {.spec = spec, .shards = shards};
  return OrFail(BuildIndexAsset(compiler::KeyArray(keys.keys()), options, 0,
                                machine, diagnostics));
}

}  // namespace

void ShardSuite(const Settings& settings, Report& report) {
  const Texts keys = RandomStrings(settings.max_keys);
  const Texts queries = Queries(keys, settings.queries);
  const size_t count = keys.keys().size();
  for (const std::string spec : {"fast", "small", "recsplit"}) {
    Race race("shards", "random strings, " + spec, count);
    race.SetBaseline("whole");
    const auto add = [&](const std::string& name, Bytes bytes, Index index) {
      const auto find = [index](std::string_view key) {
        return *index.Find(key);
      };
      if (SumLookups(std::span(keys.keys()), find) != count * (count - 1) / 2) {
        Fail(name + " is not a bijection");
      }
      race.Record(
          name, "bits_per_key",
          8.0 * static_cast<double>(bytes.size()) / static_cast<double>(count));
      race.TimeSlices(
          name, "hit_ns", queries.keys(),
          [find](auto slice, size_t) { Opaque(SumLookups(slice, find)); });
      race.TimeSlices(
          name, "chain_ns", queries.keys(),
          [find](auto slice, size_t) { Opaque(ChainLookups(slice, find)); });
    };
    const compiler::Asset whole = BuildInShards(keys, spec, 0);
    const compiler::Asset sharded = BuildInShards(keys, spec, 8);
    const Index opened = *Index::Open(sharded.bytes());
    std::vector<char> room(opened.preload_size());
    add("whole", whole.bytes(), *Index::Open(whole.bytes()));
    add("8 shards", sharded.bytes(), opened);
    add("8 shards, preloaded", sharded.bytes(), *opened.Preload(room));
    race.Run(settings.rounds);
    report.Add(race);
  }
}

}  // namespace bijou::benchmark
