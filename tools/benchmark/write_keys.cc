// Prints a key set for the contenders that are generated at build time.
//
//   write_keys WORD_LIST words|names|ids COUNT csv|gperf

#include <iostream>
#include <string>
#include <vector>

#include "tools/benchmark/keys.h"

namespace bijou::benchmark {
namespace {

void PrintGperf(const Texts& texts, const std::string& class_name) {
  std::cout
      << "%language=C++\n%struct-type\n%readonly-tables\n%compare-lengths\n"
         "%enum\n%includes\n%null-strings\n%omit-struct-type\n"
         "%define class-name "
      << class_name << "\nstruct GperfRow;\n%%\n";
  for (size_t i = 0; i < texts.keys().size(); ++i) {
    std::cout << '"' << texts.keys()[i] << "\", " << DamageOf(i) << '\n';
  }
}

int Main(const std::vector<std::string>& arguments) {
  if (arguments.size() != 4 || !LoadWords(arguments[0])) return 2;
  const std::string& set = arguments[1];
  const size_t count = std::stoul(arguments[2]);
  if (set == "ids") {
    std::cout << TableCsv(RandomIds(count));
    return 0;
  }
  const Texts texts = set == "words" ? Words(count) : AssetNames(count);
  if (arguments[3] == "gperf") {
    PrintGperf(texts, "Gperf" + arguments[2]);
  } else {
    std::cout << TableCsv(texts);
  }
  return 0;
}

}  // namespace
}  // namespace bijou::benchmark

int main(int argc, char** argv) {
  return bijou::benchmark::Main({argv + 1, argv + argc});
}
