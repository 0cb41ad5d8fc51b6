// Joins sources into a few translation units, to build faster. Most of a
// source's time goes to the libraries' headers, which a unit reads only once.
//
// Joining must not change what a source means. If a.cc has a private Size(int)
// and b.cc calls Size(1) to reach a public Size(long), their unit would compile
// and call the wrong function. So two sources share a unit only if neither uses
// a name that is declared in a file that only the other reads. That file may be
// the other source itself or one of its headers, so a missing #include of our
// own headers stays an error. A source that could affect others without being
// named, as with `using namespace` or a private operator, gets its own unit.
//
// The headers of other libraries are not read. A source may therefore see more
// of their macros and overloads than it included, and a missing #include of one
// shows only in a build that does not join.

#ifndef TOOLS_BAZEL_JOIN_UNITS_H_
#define TOOLS_BAZEL_JOIN_UNITS_H_

#include <cstddef>
#include <string>
#include <vector>

namespace bijou::join {

struct File {
  std::string path;
  std::string text;
};

enum class Purpose {
  // A unit holds its sources' text, under #line directives that name their
  // files.
  kBuild,
  // A unit includes its sources, since clang-tidy ignores #line. It is never
  // run
  // and each costs much, so sources are kept apart only to avoid errors.
  kLint,
};

// Positions in the list of sources.
using Unit = std::vector<size_t>;

// Puts each source in the first unit that can take it. An #include
// means each of `headers` whose path ends in its name.
std::vector<Unit> GroupSources(const std::vector<File>& sources,
                               const std::vector<File>& headers,
                               Purpose purpose);

// The text of a unit. All of its sources' #includes come first, so that no
// header sees a private name.
std::string WriteUnit(const std::vector<File>& sources, const Unit& unit,
                      Purpose purpose);

}  // namespace bijou::join

#endif  // TOOLS_BAZEL_JOIN_UNITS_H_
