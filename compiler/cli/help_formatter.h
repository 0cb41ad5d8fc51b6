// Lays out the help. CLI11's own layout differs between its versions, and the
// later ones remove the indentation of examples.

#ifndef BIJOU_COMPILER_CLI_HELP_FORMATTER_H_
#define BIJOU_COMPILER_CLI_HELP_FORMATTER_H_

#include <cstddef>
#include <string>
#include <vector>

#include "CLI/CLI.hpp"
#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"

namespace bijou::compiler {

// It is all in this header, since each source that includes CLI11 compiles
// slowly.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode /*mode*/) const override {
    std::string usage = Cat("Usage: ", name, " [OPTIONS]");
    std::string positionals;
    for (const CLI::Option* option : app->get_options()) {
      if (!option->get_positional()) continue;
      Append(usage, " ", make_option_usage(option));
      positionals += Row(*option);
    }
    std::string commands;
    for (const CLI::App* command : app->get_subcommands({})) {
      commands += Row(command->get_name(), command->get_description());
    }
    if (!commands.empty()) usage += " [SUBCOMMAND]";
    const std::string footer = app->get_footer();
    return Cat(app->get_description(), "\n", usage, "\n",
               Section("Positionals", positionals), Groups(*app),
               Section("Subcommands", commands), "\n", footer,
               footer.empty() ? "" : "\n");
  }

 private:
  // Where the descriptions start.
  static constexpr size_t kColumn = 26;

  static std::string Section(const std::string& title,
                             const std::string& rows) {
    return rows.empty() ? "" : Cat("\n", title, ":\n", rows);
  }

  static std::string Row(const std::string& term,
                         const std::string& description) {
    const std::string new_line = "\n" + std::string(kColumn, ' ');
    std::string row = "  " + term;
    row += row.size() < kColumn ? std::string(kColumn - row.size(), ' ')
                                : new_line;
    return Cat(row, absl::StrReplaceAll(description, {{"\n", new_line}}), "\n");
  }

  std::string Row(const CLI::Option& option) const {
    return Row(make_option_name(&option, option.get_positional()) +
                   make_option_opts(&option),
               option.get_description());
  }

  std::string Groups(const CLI::App& app) const {
    const std::vector<std::string> groups = app.get_groups();
    std::string text;
    for (const std::string& group : groups) {
      std::string rows;
      for (const CLI::Option* option : app.get_options()) {
        if (option->get_group() == group && !option->get_positional()) {
          rows += Row(*option);
        }
      }
      // The first group is the one that CLI11 names.
      text += Section(group == groups.front() ? "Options" : group, rows);
      if (group != groups.back()) text += "\n";
    }
    return text;
  }
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_HELP_FORMATTER_H_
