#include "compiler/codegen/depfile.h"

#include <algorithm>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/os/file.h"
#include "compiler/base/paths.h"
#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

// Make and Ninja read the same file, but agree on few escapes. What follows
// holds for GNU Make 4.3 and Ninja 1.11, on which tests/cli tries it.

constexpr size_t kNone = std::string_view::npos;

// Ninja takes these for spaces, and has no escape for them.
constexpr std::string_view kSplitInNinja = "\"&'*<>?^`";

// Whether Make would take the character for syntax, and has no escape for it
// that Ninja would survive.
bool IsSyntaxInMake(std::string_view path, size_t at) {
  const auto is_among = [&](std::string_view all) {
    return all.find(path[at]) != kNone;
  };
  // At the ends, ~ is a home folder, and &: groups targets.
  return absl::ascii_iscntrl(path[at]) || is_among("\\;|=") ||
         (at == 0 && is_among("~")) ||
         (at + 1 == path.size() && is_among("&: "));
}

// Make reads "a[12].png" as a wildcard, and as itself only if nothing matches.
bool BracketsMayMatch(const std::string& path) {
  const size_t open = path.find('[');
  const size_t close = open == kNone ? kNone : path.find(']', open + 2);
  if (close == kNone) return false;
  const std::string members = path.substr(open + 1, close - open - 1);
  const std::string rest = path.substr(close + 1);
  if (members.find_first_of("-!^") != kNone || rest.find('[') != kNone) {
    return true;
  }
  return std::any_of(members.begin(), members.end(), [&](char member) {
    return FileFacts::Of(path.substr(0, open) + member + rest).ok();
  });
}

void WarnOfPath(const std::string& path, std::string_view tool,
                std::string_view what, std::string_view outcome,
                Diagnostics& diagnostics) {
  diagnostics.Warning(
      {Warn::kDepfile, Cat(tool, what)}, {path}, "a depfile cannot tell ", tool,
      " of a path with this ", Quoted(what), ", so ", tool, " ", outcome,
      "; rename it, or pass --allow depfile if you do not use ", tool);
}

// The path as a word of the depfile. A character that Make cannot take becomes
// the wildcard ?, with which it still finds the file.
std::string WordOf(const std::string& native_path, Diagnostics& diagnostics) {
  std::string path = WithForwardSlashes(native_path);
  if (path == "define" || path == "undefine" || path.starts_with("-l")) {
    path.insert(0, "./");  // Make would see a directive or a library.
  }
  // Make takes lib(a) for a member of an archive. Ninja drops what this adds,
  // and so does the system if the path is a folder.
  if (path.ends_with(')')) {
    path += "/.";
    const absl::StatusOr<FileFacts> facts = FileFacts::Of(native_path);
    if (!facts.ok() || facts->type != FileFacts::kFolder) {
      WarnOfPath(native_path, "Make", ")", "builds the asset every time",
                 diagnostics);
    }
  }
  std::string word = path;
  for (size_t at = 0; at < path.size(); ++at) {
    if (IsSyntaxInMake(path, at)) word[at] = '?';
  }
  if (const size_t at = word.find_first_of(kSplitInNinja); at != kNone) {
    WarnOfPath(native_path, "Ninja", path.substr(at, 1),
               "may build the asset every time", diagnostics);
  }
  if (BracketsMayMatch(path)) {
    WarnOfPath(native_path, "Make", "[", "may watch another file in its place",
               diagnostics);
  }
  // Their Windows versions expect the colon of a drive as it is.
  const size_t drive = DriveSizeOf(word);
  return word.substr(0, drive) +
         absl::StrReplaceAll(
             word.substr(drive),
             {{" ", "\\ "}, {"#", "\\#"}, {":", "\\:"}, {"$", "$$"}});
}

// The rule that lets Make go on once the input is deleted.
std::string RuleForInput(const std::string& path, const std::string& word,
                         Diagnostics& diagnostics) {
  const size_t percent = word.find('%');
  if (percent == kNone) return word + ":\n";
  // A target with % is a pattern, and Ninja refuses Make's escape for it. But
  // the pattern matches the path itself, and serves if it has a recipe: a line
  // with only a tab. Where % starts a name, it would match too much else.
  if (percent != 0 && word[percent - 1] != '/') return word + ":\n\t\n";
  WarnOfPath(path, "Make", "%", "stops if the file is deleted", diagnostics);
  return "";
}

}  // namespace

std::string GenerateDepfile(const std::string& target,
                            const std::set<std::string>& inputs,
                            Diagnostics& diagnostics) {
  std::string rule = WordOf(target, diagnostics) + ":";
  if (target.find('%') != kNone) {
    diagnostics.Warning(
        Warn::kDepfile, {target},
        "Make takes an output with \"%\" for a pattern, and ignores its "
        "depfile; rename it, or pass --allow depfile if you do not use Make");
  }
  std::string rules_for_inputs;
  for (const std::string& input : inputs) {
    const std::string word = WordOf(input, diagnostics);
    Append(rule, " \\\n  ", word);
    rules_for_inputs += RuleForInput(input, word, diagnostics);
  }
  return Cat(rule, "\n", rules_for_inputs);
}

}  // namespace bijou::compiler
