#include "compiler/cli/completion.h"

#include "absl/strings/str_split.h"
#include "compiler/cli/commands.h"
#include "compiler/driver/options/option_table.h"

namespace bijou::compiler {
namespace {

std::vector<std::string> ValuesOf(const Option& option) {
  if (option.suggestions != nullptr) return option.suggestions();
  const std::string& placeholder = option.value.placeholder;
  if (placeholder.find('|') == placeholder.npos) return {};
  // Such as "cpu|opencl[:N]".
  return absl::StrSplit(placeholder.substr(0, placeholder.find('[')), '|');
}

}  // namespace

std::vector<std::string> Completions(std::string_view command,
                                     std::string_view before,
                                     std::string_view word) {
  std::vector<std::string> words;
  if (command.empty()) {
    for (const CommandEntry& entry : Commands()) words.emplace_back(entry.name);
  }
  const CommandEntry* entry = FindCommand(command);
  if (entry == nullptr) return words;
  if (!word.starts_with('-')) {
    const Option* option = FindOption(entry->command, before);
    return option == nullptr ? words : ValuesOf(*option);
  }
  words.emplace_back("--help");
  for (const Option& option : Options()) {
    if (option.commands.contains(entry->command) && !option.is_positional()) {
      words.emplace_back(option.name);
    }
  }
  return words;
}

}  // namespace bijou::compiler
