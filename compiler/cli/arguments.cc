#include "compiler/cli/arguments.h"

#include <string>
#include <utility>
#include <vector>

#include "compiler/base/os/file.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// CLI11 would give "--flag=" the next argument as its value.
void SplitEmptyValues(std::vector<std::string>& arguments) {
  for (auto at = arguments.begin(); at != arguments.end() && *at != "--";
       ++at) {
    if (at->starts_with("--") && at->find('=') == at->size() - 1) {
      at->pop_back();
      at = arguments.emplace(at + 1);
    }
  }
}

// Removes the keys from the arguments of `query` or `extract`. CLI11 must not
// see them: it would read "[a,b]" as a list, and "dump" as a command.
std::vector<std::string> TakeQueryKeys(std::vector<std::string>& arguments) {
  std::vector<std::string> keys;
  if (arguments.empty() ||
      (arguments[0] != "query" && arguments[0] != "extract")) {
    return keys;
  }
  std::vector<std::string> rest;
  size_t positionals = 0;
  bool flags_ended = false;
  bool is_value = false;  // Of the flag before it.
  for (std::string& argument : arguments) {
    if (std::exchange(is_value, false)) {
      rest.push_back(std::move(argument));
    } else if (!flags_ended && argument == "--") {
      flags_ended = true;
    } else if (!flags_ended &&
               (argument.starts_with("--") || argument == "-h")) {
      is_value = argument != "--help" && argument != "-h" &&
                 argument.find('=') == argument.npos;
      rest.push_back(std::move(argument));
    } else if (++positionals <= 2) {  // The command and the asset.
      if (flags_ended) rest.emplace_back("--");
      rest.push_back(std::move(argument));
    } else {
      keys.push_back(std::move(argument));
    }
  }
  arguments = std::move(rest);
  return keys;
}

// CLI11 would read the path "[a]" as a list that holds "a".
void ProtectBracketedPaths(std::vector<std::string>& arguments) {
  for (std::string& argument : arguments) {
    if (argument.starts_with('[') && FileFacts::Of(argument).ok()) {
      argument.insert(0, "./");
    }
  }
}

// CLI11 would read 010 as octal, -1 as the largest size, and nan as in range.
std::string RequireDecimal(std::string text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (!is_digit(text[0]) && text[0] != '.') {
    throw CLI::ValidationError(Quoted(text) + " is not a number of 0 or more");
  }
  while (text[0] == '0' && is_digit(text[1])) text.erase(0, 1);
  return text;
}

// Returns the fault, if any. An empty path would pass for an absent flag.
std::string FaultOfPath(const std::string& path) {
  if (path.empty()) return "the path is empty";
  return path == "-" ? "write /dev/stdin, /dev/stdout or ./- instead of -" : "";
}

void CheckValuesOf(CLI::Option& option) {
  const std::string type = option.get_type_name();
  if (type == "N" || type == "BYTES" || type == "SIZE") {
    option.transform(RequireDecimal);
  } else if (option.get_positional() || type == "FILE" || type == "DIR" ||
             type == "PATH" || type == "PREFIX") {
    option.check(FaultOfPath);
  } else if (option.get_items_expected_max() == 0) {
    // Otherwise --json=false would count as --json.
    option.disable_flag_override();
  }
}

}  // namespace

std::vector<std::string> ParseArguments(CLI::App& app,
                                        std::vector<std::string> arguments) {
  for (CLI::App* command : app.get_subcommands(nullptr)) {
    for (CLI::Option* option : command->get_options()) CheckValuesOf(*option);
  }
  SplitEmptyValues(arguments);
  std::vector<std::string> keys = TakeQueryKeys(arguments);
  ProtectBracketedPaths(arguments);
  app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  return keys;
}

}  // namespace bijou::compiler
