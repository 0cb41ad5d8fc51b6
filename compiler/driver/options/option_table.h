// The one description of every option of every command.
//
// The parser, the help, shell completion, the check that an option applies, and
// the attributes of the Bazel rules all come from it. To add an option, give it
// a member in one of the structs of Arguments and a row in one of the
// groups of option_groups.h.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_TABLE_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_TABLE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "compiler/base/enum_set.h"
#include "compiler/driver/options/arguments.h"
#include "compiler/driver/options/job.h"
#include "compiler/driver/options/option_value.h"
#include "compiler/source/registry.h"

namespace bijou::compiler {

// Both ends are allowed.
struct WholeRange {
  int64_t least;
  int64_t most;
};
struct RealRange {
  double least;
  double most;
};

// The source formats that an option applies to: those with a trait.
struct FormatScope {
  SourceTrait trait;
  // The error when no source has such a format.
  std::string_view refusal;
  // Whether it also steers the reading of what --reference names.
  bool reaches_references = false;
};

struct Option {
  bool is_positional() const { return !name.starts_with('-'); }

  std::string_view
      name;  // Such as "--sheet", or "SOURCE" for a positional one.
  std::string_view short_name = {};
  OptionValue value;
  std::variant<std::monostate, WholeRange, RealRange> range = {};
  std::string_view excludes = {};  // The name of an earlier option.

  std::string help;
  std::string_view group = {};  // Its heading in the help, if not "Options".
  // What completion offers, where the placeholder does not list it.
  std::vector<std::string> (*suggestions)() = nullptr;

  EnumSet<Command> commands;
  // Of those, the ones that need it, and the others whose help has it at the
  // top.
  EnumSet<Command> required_by = {};
  EnumSet<Command> featured_by = {};

  // Giving it to any other job or format is an error. By default it fits all.
  EnumSet<Job> jobs = {};
  std::optional<FormatScope> formats = std::nullopt;
  // Whether it holds a value, beside its default, that suits every job.
  bool (*is_harmless)(const CompileOptions& options) = nullptr;

  // An option of `compile` that is not a path is also an attribute of the Bazel
  // rules, as header_row is for --header-row. This gives that another name, or
  // if it is empty leaves it out.
  std::optional<std::string_view> attribute = std::nullopt;
};

// In the order of the help.
std::span<const Option> Options();

// Null if the command has no option of that name.
const Option* FindOption(Command command, std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_OPTION_TABLE_H_
