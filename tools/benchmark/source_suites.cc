#include <libintl.h>

#include <algorithm>
#include <clocale>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <string>
#include <utility>

#include "bijou/strings.h"
#include "compiler/base/text.h"
#include "compiler/compile.h"
#include "compiler/source/registry.h"
#include "tools/benchmark/keys.h"
#include "tools/benchmark/suites.h"

namespace bijou::benchmark {
namespace {

using compiler::Cat;

// Phrases of one to seven words. `variety` picks another set of them.
Texts Phrases(size_t count, uint64_t variety) {
  const Texts words = Words(count + 1000);
  Texts phrases;
  for (size_t i = 0; i < count; ++i) {
    std::string phrase(words.keys()[(i + variety) % words.keys().size()]);
    for (size_t more = Pick(2 * i + variety, 7); more != 0; --more) {
      compiler::Append(
          phrase, " ",
          words.keys()[Pick(64 * i + 8 * variety + more, words.keys().size())]);
    }
    phrases.Add(phrase);
  }
  phrases.Seal();
  return phrases;
}

compiler::Asset CompileFile(const std::string& path, size_t threads) {
  compiler::CompileOptions options;
  options.sources = {path};
  options.threads = threads;
  compiler::Diagnostics diagnostics;
  return OrFail(compiler::Compile(options, diagnostics));
}

// As Unreal exports a table: every cell in quotes, and a struct among them.
std::string QuotedCsv(const Texts& names) {
  const Texts notes = Phrases(std::min<size_t>(names.keys().size(), 10'000), 0);
  std::string csv = "---,Damage,Offset,Note\r\n";
  for (size_t i = 0; i < names.keys().size(); ++i) {
    compiler::Append(csv, names.keys()[i], ",\"", DamageOf(i),
                     "\",\"(X=", i % 89, ".500000,Tag=\"\"t", i % 7,
                     "\"\")\",\"", notes.keys()[i % notes.keys().size()],
                     "\"\r\n");
  }
  return csv;
}

}  // namespace

void StringsSuite(const Settings& settings, Report& report) {
  const size_t count = std::min<size_t>(settings.max_keys, 100'000);
  const Texts ids = Phrases(count, 0);
  const Texts translations = Phrases(count, 1);
  const std::string folder = settings.scratch_folder + "/de/LC_MESSAGES";
  std::filesystem::create_directories(folder);
  {
    std::ofstream po(folder + "/game.po");
    po << "msgid \"\"\nmsgstr \"Language: de\\nContent-Type: text/plain; "
          "charset=UTF-8\\n\"\n";
    for (size_t i = 0; i < count; ++i) {
      po << "\nmsgid \"" << ids.keys()[i] << "\"\nmsgstr \""
         << translations.keys()[i] << "\"\n";
    }
  }
  setenv("MESSAGES", folder.c_str(), 1);
  if (std::system("cd \"$MESSAGES\" && msgfmt game.po -o game.mo") != 0) {
    Fail("msgfmt failed");
  }
  setenv("LANGUAGE", "de", 1);
  std::setlocale(LC_ALL, "C.UTF-8");
  bindtextdomain("game", settings.scratch_folder.c_str());
  textdomain("game");

  const compiler::Asset asset = CompileFile(folder + "/game.po", 1);
  const Strings strings = *Strings::Open(asset.bytes());
  Race race("strings", "phrases", count);
  race.SetBaseline("glibc");
  const Texts queries = Queries(ids, settings.queries);
  // Both get a C string, as callers of gettext have, and read the text.
  const auto add = [&](const std::string& name, size_t bytes, auto find) {
    for (size_t i = 0; i < count; ++i) {
      const char* text = find(ids.keys()[i].data());
      if (text == nullptr || text != translations.keys()[i]) {
        Fail(name + " gave a wrong text");
      }
    }
    race.Record(name, "bytes", static_cast<double>(bytes));
    race.TimeSlices(name, "hit_ns", queries.keys(), [find](auto slice, size_t) {
      Opaque(SumLookups(slice,
                        [&](std::string_view id) { return *find(id.data()); }));
    });
  };
  add("bijou, opened", asset.bytes().size(),
      [&strings](const char* id) { return strings.Find(id); });
  add("glibc gettext", std::filesystem::file_size(folder + "/game.mo"),
      [](const char* id) { return gettext(id); });
  race.Run(settings.rounds);
  report.Add(race);
  std::setlocale(LC_ALL, "C");
}

void CsvSuite(const Settings& settings, Report& report) {
  const size_t count = std::min<size_t>(settings.max_keys, 1'000'000);
  const Texts names = AssetNames(count);
  Race race("csv", "rows", count);
  const auto add = [&](const std::string& name, const std::string& csv) {
    const std::string path = Cat(settings.scratch_folder, "/", name, ".csv");
    std::ofstream(path) << csv;
    const auto read = [=] {
      compiler::ThreadPool pool(1);
      compiler::Diagnostics diagnostics;
      if (OrFail(compiler::ReadSheet(path, {}, pool, diagnostics)).size() !=
          count) {
        Fail("rows were lost");
      }
    };
    const auto compile = [=] { CompileFile(path, 1); };
    const auto size = static_cast<double>(csv.size());
    race.Record(name, "read_memory", PeakBytes(read) / size);
    race.Record(name, "compile_memory", PeakBytes(compile) / size);
    race.Time(name, "read_ns_a_kb", csv.size() / 1000, read);
    race.Time(name, "compile_ns_a_kb", csv.size() / 1000, compile);
  };
  add("names and numbers", TableCsv(names));
  add("numbers", TableCsv(RandomIds(count)));
  add("quoted and nested", QuotedCsv(names));
  race.Run(std::min<size_t>(settings.rounds, 3));
  report.Add(race);
}

}  // namespace bijou::benchmark
