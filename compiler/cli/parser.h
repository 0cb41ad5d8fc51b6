// Parses the command line, by the options table.

#ifndef BIJOU_COMPILER_CLI_PARSER_H_
#define BIJOU_COMPILER_CLI_PARSER_H_

#include <string>
#include <variant>
#include <vector>

#include "compiler/cli/commands.h"
#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

struct Invocation {
  const CommandEntry* command;
  Arguments arguments;
};

// If the words ask for help or are wrong, prints that, and returns the exit
// status.
std::variant<Invocation, int> ParseCommandLine(std::vector<std::string> words);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_PARSER_H_
