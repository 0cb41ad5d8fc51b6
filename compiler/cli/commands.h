// The commands: what each is called, and the function that does its work.

#ifndef BIJOU_COMPILER_CLI_COMMANDS_H_
#define BIJOU_COMPILER_CLI_COMMANDS_H_

#include <span>
#include <string_view>

#include "compiler/driver/options/arguments.h"

namespace bijou::compiler {

inline constexpr int kExitSuccess = 0;
inline constexpr int kExitFailure = 1;  // Bad data, or a missed key.
inline constexpr int kExitUsage = 2;

struct CommandEntry {
  Command command;
  std::string_view name;
  std::string_view summary;
  std::string_view footer = {};  // The end of its help.
  // Whether the words after the asset are keys, whatever they look like.
  bool takes_keys = false;
  // Prints the results and the errors, and returns the exit status.
  int (*run)(const Arguments& arguments);
};

// In the order of the help.
std::span<const CommandEntry> Commands();

// Null if there is none of that name.
const CommandEntry* FindCommand(std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_COMMANDS_H_
