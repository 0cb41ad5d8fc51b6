#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <string>

#include "compiler/base/text.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {

void CompileSuite(const Settings& settings, Report& report) {
  using compiler::Cat;
  const size_t count = std::min<size_t>(settings.max_keys, 1'000'000);
  const Texts names = AssetNames(count);
  std::ofstream(settings.scratch_folder + "/rows.csv") << TableCsv(names);
  {
    std::ofstream list(settings.scratch_folder + "/keys.txt");
    for (const std::string_view key : names.keys()) list << key << '\n';
  }

  Race race("compile", "asset names", count);
  race.SetBaseline("cmph");
  const auto add = [&](const std::string& name, const std::string& command) {
    race.Time(name, "file_to_file_ns", count, [=] {
      if (std::system(Cat("cd \"$SCRATCH\" && ", command).c_str()) != 0) {
        Fail(name + " failed");
      }
    });
  };
  // Through the environment, so that the paths need no quoting.
  setenv("SCRATCH", settings.scratch_folder.c_str(), 1);
  setenv("BIJOU", settings.compiler.c_str(), 1);
  add("bijou, 5-column CSV, 2 threads",
      "\"$BIJOU\" compile rows.csv -o out.bijou --threads 2");
  add("bijou, 5-column CSV, 1 thread",
      "\"$BIJOU\" compile rows.csv -o out.bijou --threads 1");
  add("bijou, keys alone, 2 threads",
      "\"$BIJOU\" compile keys.txt -o out.bijou --threads 2");
  add("cmph -g -a chd, keys alone", "cmph -g -a chd -m out.mph keys.txt");
  race.Run(settings.rounds);
  report.Add(race);
}

}  // namespace bijou::benchmark
