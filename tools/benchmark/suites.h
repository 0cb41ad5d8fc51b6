// The parts of the benchmark. docs/benchmarks.md gives their method.

#ifndef BIJOU_TOOLS_BENCHMARK_SUITES_H_
#define BIJOU_TOOLS_BENCHMARK_SUITES_H_

#include "tools/benchmark/race.h"

namespace bijou::benchmark {

// Every construction beside cmph and BBHash.
void IndexSuite(const Settings& settings, Report& report);

// Building by thread count and instruction set.
void BuildSuite(const Settings& settings, Report& report);

// The brute-force searches by instruction set, threads and device.
void SearchSuite(const Settings& settings, Report& report);

// Time and memory of the default index at up to ten times `max_keys`.
void ScaleSuite(const Settings& settings, Report& report);

// What shards cost in size and in lookup time.
void ShardSuite(const Settings& settings, Report& report);

// Key to row, beside hash maps, FlatBuffers' binary search and gperf.
void TableSuite(const Settings& settings, Report& report);

// Key to one field, in the compact layout beside the default one.
void CompactSuite(const Settings& settings, Report& report);

// A catalogue of translations, beside glibc's gettext.
void StringsSuite(const Settings& settings, Report& report);

// The ranks of keys, beside a binary search.
void OrderSuite(const Settings& settings, Report& report);

// Small objects from the page cache, beside SQLite and a zip file.
void PackSuite(const Settings& settings, Report& report);

// Time and memory to read CSV files, and to compile them, on one thread.
void CsvSuite(const Settings& settings, Report& report);

// The whole program on a CSV file, beside the cmph program.
void CompileSuite(const Settings& settings, Report& report);

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_SUITES_H_
