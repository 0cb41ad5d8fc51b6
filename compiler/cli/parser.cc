#include "compiler/cli/parser.h"

#include <iostream>
#include <memory>
#include <utility>

#include "CLI/CLI.hpp"
#include "bijou/version.h"
#include "compiler/base/os/file.h"
#include "compiler/base/text.h"
#include "compiler/cli/help_formatter.h"
#include "compiler/driver/options/option_table.h"

namespace bijou::compiler {
namespace {

using ValueType = OptionValue::Type;

constexpr char kAbout[] =
    "Compiles tables and key lists into flat files with a perfect hash inside.";

constexpr char kExamples[] = R"(Examples:
  bijou compile items.csv -o items.bijou
  bijou query items.bijou Sword
  bijou compile --help

Exit status: 0 success; 1 bad data or a missed key; 2 wrong usage.)";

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

bool TakesNextWord(Command command, const std::string& flag) {
  const Option* option = FindOption(command, flag);
  return flag != "--help" && flag != "-h" && flag.find('=') == flag.npos &&
         (option == nullptr || option->value.type != ValueType::kSwitch);
}

// Removes the keys from the arguments of `query` or `extract`. CLI11 must not
// see them: it would read "[a,b]" as a list, and "dump" as a command.
std::vector<std::string> TakeQueryKeys(std::vector<std::string>& arguments) {
  std::vector<std::string> keys;
  const CommandEntry* entry =
      arguments.empty() ? nullptr : FindCommand(arguments[0]);
  if (entry == nullptr || !entry->takes_keys) return keys;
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
      is_value = TakesNextWord(entry->command, argument);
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

// Declares an option whose words CLI11 converts to a `Value`.
template <typename Value>
CLI::Option* DeclareAs(CLI::App& app, const std::string& names,
                       const Option& option, Arguments& arguments) {
  const auto store = [&](const Value& value) {
    if (!option.value.store(arguments, value)) {
      const std::string name(option.name);
      throw CLI::ConversionError(name, app.get_option(name)->results());
    }
  };
  if (!option.is_positional() || !option.value.is_list) {
    return app.add_option_function<Value>(names, store, option.help)
        ->trigger_on_parse(option.value.is_list);
  }
  return app.add_option_function<std::vector<Value>>(
      names,
      [store](const std::vector<Value>& values) {
        for (const Value& value : values) store(value);
      },
      option.help);
}

CLI::Option* DeclareByType(CLI::App& app, const Option& option,
                           Arguments& arguments) {
  const std::string names =
      Cat(option.short_name, option.short_name.empty() ? "" : ",", option.name);
  switch (option.value.type) {
    case ValueType::kSwitch:
      // Without the second call, --json=false would count as --json.
      return app
          .add_flag_callback(
              names, [&] { option.value.store(arguments, {}); }, option.help)
          ->disable_flag_override();
    case ValueType::kText:
      return DeclareAs<std::string>(app, names, option, arguments);
    case ValueType::kPath:
      return DeclareAs<std::string>(app, names, option, arguments)
          ->check(FaultOfPath);
    case ValueType::kChoice:
      return DeclareAs<std::string>(app, names, option, arguments)
          ->check(CLI::IsMember(option.value.choices).description(""));
    case ValueType::kWhole:
      return DeclareAs<uint64_t>(app, names, option, arguments)
          ->transform(RequireDecimal);
    case ValueType::kReal:
      return DeclareAs<double>(app, names, option, arguments)
          ->transform(RequireDecimal);
    case ValueType::kSize:
      // The transform that is added last runs first.
      return DeclareAs<uint64_t>(app, names, option, arguments)
          ->transform(CLI::AsSizeValue(/*kb_is_1000=*/false).description(""))
          ->transform(RequireDecimal);
  }
  return nullptr;
}

bool IsListedFirst(const Option& option, Command command) {
  return option.required_by.contains(command) ||
         option.featured_by.contains(command);
}

void Declare(CLI::App& app, Command command, const Option& option,
             Arguments& arguments) {
  CLI::Option& declared = *DeclareByType(app, option, arguments);
  declared.type_name(option.value.placeholder);
  declared.required(option.required_by.contains(command));
  if (!option.group.empty() && !IsListedFirst(option, command)) {
    declared.group(std::string(option.group));
  }
  if (!option.excludes.empty()) declared.excludes(std::string(option.excludes));
  if (const auto* whole = std::get_if<WholeRange>(&option.range)) {
    declared.check(CLI::Range(whole->least, whole->most).description(""));
  } else if (const auto* real = std::get_if<RealRange>(&option.range)) {
    declared.check(CLI::Range(real->least, real->most).description(""));
  }
}

void DeclareCommand(CLI::App& program, const CommandEntry& entry,
                    Arguments& arguments) {
  CLI::App& app = *program.add_subcommand(std::string(entry.name),
                                          std::string(entry.summary));
  app.footer(std::string(entry.footer));
  app.get_help_ptr()->disable_flag_override();
  for (const bool first : {true, false}) {
    for (const Option& option : Options()) {
      if (option.commands.contains(entry.command) &&
          IsListedFirst(option, entry.command) == first) {
        Declare(app, entry.command, option, arguments);
      }
    }
  }
}

}  // namespace

std::variant<Invocation, int> ParseCommandLine(std::vector<std::string> words) {
  CLI::App app(kAbout, "bijou");
  app.require_subcommand(0, 1);
  // On Windows, CLI11 would take a path such as /data/items.csv for a flag.
  app.allow_windows_style_options(false);
  app.set_version_flag(
      "--version", Cat("bijou ", BIJOU_VERSION_MAJOR, ".", BIJOU_VERSION_MINOR,
                       ".", BIJOU_VERSION_PATCH));
  app.formatter(std::make_shared<HelpFormatter>());
  app.footer(kExamples);
  Arguments arguments;
  for (const CommandEntry& entry : Commands()) {
    DeclareCommand(app, entry, arguments);
  }

  SplitEmptyValues(words);
  arguments.keys = TakeQueryKeys(words);
  ProtectBracketedPaths(words);
  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    std::cerr << "bijou: error: " << Printable(error.what()) << "\nSee `bijou "
              << (chosen.empty() ? "" : chosen[0]->get_name() + " ")
              << "--help`.\n";
    return kExitUsage;
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return kExitUsage;
  }
  return Invocation{FindCommand(app.get_subcommands()[0]->get_name()),
                    std::move(arguments)};
}

}  // namespace bijou::compiler
