// Joins sources, as units.h describes.
//
//   join_sources REQUEST
//
// REQUEST is a file with these lines, in any order:
//
//   source=PATH      a source to join
//   unit=PATH        the output for the source at the same position in its list
//   header=PATH      a header that the sources may include
//   lint             makes units for clang-tidy
//
// Bazel must know the outputs before any source is read, so there is one for
// each source. A unit goes to that of its first source, and the rest are empty.

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "tools/bazel/join/units.h"

namespace bijou::join {
namespace {

[[noreturn]] void Fail(const char* problem, const std::string& subject) {
  std::fprintf(stderr, "join_sources: %s %s\n", problem, subject.c_str());
  std::exit(1);
}

File Load(const std::string& path) {
  std::ifstream in(path, std::ios::binary);
  if (!in) Fail("cannot read", path);
  std::string text(std::istreambuf_iterator<char>(in), {});
  // A byte order mark is allowed only at the start of a unit.
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return {.path = path, .text = text};
}

void Answer(const File& request) {
  std::vector<File> sources;
  std::vector<File> headers;
  std::vector<std::string> outputs;
  Purpose purpose = Purpose::kBuild;
  std::istringstream lines(request.text);
  for (std::string line; std::getline(lines, line);) {
    const std::string value = line.substr(line.find('=') + 1);
    if (line.starts_with("source=")) {
      sources.push_back(Load(value));
    } else if (line.starts_with("unit=")) {
      outputs.push_back(value);
    } else if (line.starts_with("header=")) {
      headers.push_back(Load(value));
    } else if (line == "lint") {
      purpose = Purpose::kLint;
    } else {
      Fail("cannot understand", line);
    }
  }
  if (outputs.size() != sources.size()) {
    Fail("needs one unit for each source in", request.path);
  }

  std::vector<std::string> texts(sources.size());
  for (const Unit& unit : GroupSources(sources, headers, purpose)) {
    texts[unit[0]] = WriteUnit(sources, unit, purpose);
  }
  for (size_t i = 0; i < outputs.size(); ++i) {
    std::ofstream out(outputs[i], std::ios::binary);
    if (!(out << texts[i] << std::flush)) Fail("cannot write", outputs[i]);
  }
}

}  // namespace
}  // namespace bijou::join

int main(int argc, char** argv) {
  if (argc != 2) bijou::join::Fail("takes one argument:", "REQUEST");
  bijou::join::Answer(bijou::join::Load(argv[1]));
}
