#include "compiler/codegen/depfile.h"

#include "absl/strings/str_replace.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<std::string> PathInDepfile(const std::string& native_path) {
  const std::string path = WithForwardSlashes(native_path);
  // Make and Ninja have no escape for these, or not the same one.
  if (const size_t at = path.find_first_of("\n\r\t\\;|="); at != path.npos) {
    return FileError(Quoted(native_path),
                     "a depfile cannot name a path that has ",
                     Quoted(path.substr(at, 1)), "; rename the file");
  }
  // Their Windows versions expect the colon of a drive as it is.
  const size_t drive = DriveSizeOf(path);
  return path.substr(0, drive) +
         absl::StrReplaceAll(
             path.substr(drive),
             {{" ", "\\ "}, {"#", "\\#"}, {":", "\\:"}, {"$", "$$"}});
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
