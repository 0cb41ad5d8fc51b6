#include "compiler/codegen/depfile.h"

#include "absl/strings/str_replace.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<std::string> PathInDepfile(const std::string& path) {
  // Make and Ninja have no escape for these, or not the same one.
  if (const size_t at = path.find_first_of("\n\r\t\\;|="); at != path.npos) {
    return FileError(Quoted(path), "a depfile cannot name a path that has ",
                     Quoted(path.substr(at, 1)), "; rename the file");
  }
  return absl::StrReplaceAll(
      path, {{" ", "\\ "}, {"#", "\\#"}, {":", "\\:"}, {"$", "$$"}});
}

}  // namespace

absl::StatusOr<std::string> GenerateDepfile(
    const std::string& target, const std::set<std::string>& inputs) {
  BIJOU_ASSIGN_OR_RETURN(std::string rule, PathInDepfile(target));
  rule += ':';
  std::string empty_rules;
  for (const std::string& input : inputs) {
    BIJOU_ASSIGN_OR_RETURN(const std::string path, PathInDepfile(input));
    Append(rule, " \\\n  ", path);
    Append(empty_rules, path, ":\n");
  }
  return Cat(rule, "\n", empty_rules);
}

}  // namespace bijou::compiler
