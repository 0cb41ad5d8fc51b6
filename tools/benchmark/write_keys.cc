// Prints a key set for the contenders that are generated at build time.
//
//   write_keys WORD_LIST ids|dense|words|names|c|java|sql COUNT csv|gperf

#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "tools/benchmark/keys.h"

namespace bijou::benchmark {
namespace {

// The names in the output end with `set`, so that several fit in one program.
void PrintGperf(const Texts& texts, const std::string& set) {
  std::cout
      << "%language=C++\n%struct-type\n%readonly-tables\n%compare-lengths\n"
         "%enum\n%includes\n%null-strings\n%omit-struct-type\n%global-table\n";
  for (const char* name :
       {"class-name Gperf", "word-array-name gperf_rows",
        "length-table-name gperf_lengths", "constants-prefix GPERF"}) {
    std::cout << "%define " << name << '_' << set << '\n';
  }
  std::cout << "struct GperfRow;\n%%\n";
  for (size_t i = 0; i < texts.keys().size(); ++i) {
    std::cout << '"' << texts.keys()[i] << "\", " << DamageOf(i) << '\n';
  }
}

int Main(const std::vector<std::string>& arguments) {
  if (arguments.size() != 4 || !LoadWords(arguments[0])) return 2;
  const std::map<std::string, Ids (*)(size_t, size_t)> ids = {
      {"ids", RandomIds}, {"dense", DenseIds}};
  const std::map<std::string, Texts (*)(size_t, size_t)> texts = {
      {"words", Words},
      {"names", AssetNames},
      {"c", CKeywords},
      {"java", JavaKeywords},
      {"sql", SqlKeywords}};
  const std::string& set = arguments[1];
  const size_t count = std::stoul(arguments[2]);
  if (ids.contains(set)) {
    std::cout << TableCsv(ids.at(set)(count, 0));
  } else if (!texts.contains(set)) {
    return 2;
  } else if (arguments[3] == "gperf") {
    PrintGperf(texts.at(set)(count, 0), set);
  } else {
    std::cout << TableCsv(texts.at(set)(count, 0));
  }
  return 0;
}

}  // namespace
}  // namespace bijou::benchmark

int main(int argc, char** argv) {
  return bijou::benchmark::Main({argv + 1, argv + argc});
}
