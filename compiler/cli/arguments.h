// Parses the command line, where CLI11 alone would misread it.

#ifndef BIJOU_COMPILER_CLI_ARGUMENTS_H_
#define BIJOU_COMPILER_CLI_ARGUMENTS_H_

#include <string>
#include <vector>

#include "CLI/CLI.hpp"

namespace bijou::compiler {

// Returns the keys of `query` or `extract`, for which `app` has no option.
// Throws as CLI::App::parse does.
std::vector<std::string> ParseArguments(CLI::App& app,
                                        std::vector<std::string> arguments);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_ARGUMENTS_H_
