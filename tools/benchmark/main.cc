// Run it with tools/bench, which starts it among its data files.

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "absl/strings/numbers.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

constexpr char kUsage[] = R"(usage: tools/bench [OPTION]... [SUITE]...

Suites (default: all but scale):
  index     every construction beside cmph and BBHash
  table     key to row, beside hash maps, LookupByKey and gperf
  compact   a hit in the compact layout, beside the default one
  build     building by threads and instruction set
  search    the brute-force searches by instruction set, threads and device
  compile   CSV, JSON and key lists to assets, beside the cmph program
  strings   a catalogue of translations, beside glibc's gettext
  csv       time and memory to read and to compile CSV files
  order     the ranks of keys, beside a binary search
  pack      small objects from a pack, beside SQLite and a zip file
  shards    an index in shards, beside the whole one
  scale     time and memory at ten times --max-keys; needs 10 GB

Options:
  --device D     also search on this OpenCL device; alone, only that suite runs
  --json FILE    also write the results as JSON
  --max-keys N   leave out larger key sets (10000000)
  --queries N    lookups in each timed pass (1000000)
  --rounds N     passes, of which the best counts (7)
)";

int Main(const std::vector<std::string>& arguments) {
  namespace fs = std::filesystem;
  const std::map<std::string, void (*)(const Settings&, Report&)> suites = {
      {"index", IndexSuite},  {"table", TableSuite},
      {"build", BuildSuite},  {"compile", CompileSuite},
      {"scale", ScaleSuite},  {"strings", StringsSuite},
      {"csv", CsvSuite},      {"search", SearchSuite},
      {"order", OrderSuite},  {"pack", PackSuite},
      {"shards", ShardSuite}, {"compact", CompactSuite},
  };
  Settings settings;
  const std::map<std::string, size_t*> numbers = {
      {"--max-keys", &settings.max_keys},
      {"--queries", &settings.queries},
      {"--rounds", &settings.rounds},
  };
  std::vector<std::string> chosen;
  std::ofstream json;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::string& word = arguments[i];
    const bool has_value = i + 1 < arguments.size();
    if (suites.contains(word)) {
      chosen.push_back(word);
    } else if (word == "--device" && has_value) {
      settings.device = arguments[++i];
    } else if (word == "--json" && has_value) {
      const char* folder = std::getenv("BUILD_WORKING_DIRECTORY");
      json.open(fs::path(folder == nullptr ? "" : folder) / arguments[++i]);
      if (!json) Fail("cannot write " + arguments[i]);
    } else if (!numbers.contains(word) || !has_value ||
               !absl::SimpleAtoi(arguments[++i], numbers.at(word)) ||
               *numbers.at(word) == 0) {
      (word == "--help" ? std::cout : std::cerr) << kUsage;
      return word == "--help" ? 0 : 2;
    }
  }
  settings.queries = std::max(settings.queries, kSlice);
  if (chosen.empty() && settings.device != "cpu") chosen = {"search"};
  if (chosen.empty()) {
    chosen = {"index", "table", "build", "search", "compile", "strings",
              "csv",   "order", "pack",  "shards", "compact"};
  }

  if (!LoadWords("../word_list/words.txt")) Fail("cannot read the word list");
  settings.compiler = fs::absolute("compiler/bijou");
  settings.scratch_folder = fs::temp_directory_path() / "bijou-bench-XXXXXX";
  if (mkdtemp(settings.scratch_folder.data()) == nullptr) {
    Fail("cannot make a temporary folder");
  }
  Report report;
  for (const std::string& name : chosen) suites.at(name)(settings, report);
  fs::remove_all(settings.scratch_folder);
  if (json.is_open() && !(json << report.Json() << std::flush)) {
    Fail("cannot write the JSON file");
  }
  return 0;
}

}  // namespace
}  // namespace bijou::benchmark

int main(int argc, char** argv) {
  return bijou::benchmark::Main({argv + 1, argv + argc});
}
