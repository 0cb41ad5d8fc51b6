// Times whole programs, from file to file.

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <string>

#include "compiler/base/text.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

using compiler::Append;
using compiler::Cat;

// The long races take seconds a round.
constexpr size_t kMostLongRounds = 3;

void WriteList(const Texts& keys, const std::string& path) {
  std::ofstream list(path);
  for (const std::string_view key : keys.keys()) list << key << '\n';
}

// The rows of TableCsv, as an array of objects.
std::string FlatJson(const Texts& names) {
  std::string json = "[";
  for (size_t i = 0; i < names.keys().size(); ++i) {
    Append(json, i == 0 ? "" : ",\n", R"({"key": ")", names.keys()[i],
           R"(", "damage": )", DamageOf(i), R"(, "weight": )", i % 400,
           R"(.25, "price": )", i * 7 % 10000 + 1, R"(, "level": )", i % 60 + 1,
           "}");
  }
  return json + "]\n";
}

// Each row has a struct, a list of strings and a list of structs.
std::string NestedJson(const Texts& names) {
  std::string json = "[";
  for (size_t i = 0; i < names.keys().size(); ++i) {
    Append(json, i == 0 ? "" : ",\n", R"({"key": ")", names.keys()[i],
           R"(", "damage": )", DamageOf(i), R"(, "offset": {"x": )", i % 89,
           R"(.5, "y": )", i % 400, R"(.25}, "tags": ["t)", i % 7, R"(", "u)",
           i % 31, R"("], "drops": [{"item": )", i * 7 % 10000,
           R"(, "count": )", i % 9 + 1, R"(}, {"item": )", i % 5000,
           R"(, "count": 1}]})");
  }
  return json + "]\n";
}

// Work that runs `command` in the scratch folder.
auto Program(const std::string& command) {
  return [=] {
    if (std::system(Cat("cd \"$SCRATCH\" && ", command).c_str()) != 0) {
      Fail(command + " failed");
    }
  };
}

// Each contender replaces an output of its own.
auto Bijou(const std::string& source, int threads) {
  return Program(Cat("\"$BIJOU\" compile ", source, " -o ", source, threads,
                     ".bijou --threads ", threads));
}

auto Cmph(const std::string& source) {
  return Program(Cat("cmph -g -a chd -m ", source, ".mph ", source));
}

void RaceTable(const Settings& settings, Report& report) {
  const size_t count = std::min<size_t>(settings.max_keys, 1'000'000);
  const Texts names = AssetNames(count);
  std::ofstream(settings.scratch_folder + "/rows.csv") << TableCsv(names);
  WriteList(names, settings.scratch_folder + "/names.txt");
  Race race("compile", "asset names", count);
  race.SetBaseline("cmph");
  const auto add = [&](const std::string& name, auto work) {
    race.Time(name, "file_to_file_ns", count, work);
  };
  add("bijou, 5-column CSV, 2 threads", Bijou("rows.csv", 2));
  add("bijou, 5-column CSV, 1 thread", Bijou("rows.csv", 1));
  add("bijou, keys alone, 2 threads", Bijou("names.txt", 2));
  add("cmph -g -a chd, keys alone", Cmph("names.txt"));
  race.Run(settings.rounds);
  report.Add(race);
}

void RaceKeyList(const Settings& settings, Report& report) {
  const size_t count = std::min<size_t>(settings.max_keys, 10'000'000);
  WriteList(RandomStrings(count), settings.scratch_folder + "/strings.txt");
  Race race("compile", "random strings", count);
  race.SetBaseline("cmph");
  race.Time("bijou, 1 thread", "file_to_file_ns", count,
            Bijou("strings.txt", 1));
  race.Time("cmph -g -a chd", "file_to_file_ns", count, Cmph("strings.txt"));
  race.Run(std::min(settings.rounds, kMostLongRounds));
  report.Add(race);
}

void RaceJson(const Settings& settings, Report& report) {
  const size_t count = std::min<size_t>(settings.max_keys, 500'000);
  const Texts names = AssetNames(count);
  Race race("compile", "rows of JSON", count);
  const auto add = [&](const std::string& name, const std::string& json) {
    const std::string source = name + ".json";
    std::ofstream(Cat(settings.scratch_folder, "/", source)) << json;
    const size_t kilobytes = (json.size() + 999) / 1000;
    race.Time(name + ", 1 thread", "compile_ns_a_kb", kilobytes,
              Bijou(source, 1));
    race.Time(name + ", 2 threads", "compile_ns_a_kb", kilobytes,
              Bijou(source, 2));
  };
  add("flat", FlatJson(names));
  add("nested", NestedJson(names));
  race.Run(settings.rounds);
  report.Add(race);
}

}  // namespace

void CompileSuite(const Settings& settings, Report& report) {
  // Through the environment, so that the paths need no quoting.
  setenv("SCRATCH", settings.scratch_folder.c_str(), 1);
  setenv("BIJOU", settings.compiler.c_str(), 1);
  RaceTable(settings, report);
  RaceKeyList(settings, report);
  RaceJson(settings, report);
}

}  // namespace bijou::benchmark
