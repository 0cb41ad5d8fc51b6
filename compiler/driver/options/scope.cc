#include "compiler/driver/options/scope.h"

#include <algorithm>
#include <string>

#include "compiler/base/status.h"
#include "compiler/driver/options/option_table.h"

namespace bijou::compiler {
namespace {

bool IsGiven(const Option& option, const Arguments& arguments) {
  return option.value.is_given(arguments) &&
         (option.is_harmless == nullptr ||
          !option.is_harmless(arguments.compile));
}

absl::Status Refusal(const Option& option, Job job) {
  if (job == Job::kShardsAlone) {
    return UsageError(option.name,
                      " needs the sources; name each with --source");
  }
  std::string_view name;
  std::string only;
  for (const NamedJob& named : kJobs) {
    if (named.job == job) name = named.name;
    if (option.jobs == EnumSet<Job>{named.job}) {
      only = Cat(", only to ", named.name);
    }
  }
  return UsageError(option.name, " does not apply to ", name, only);
}

}  // namespace

absl::Status CheckFlagsFor(Job job, const CompileOptions& options) {
  const Arguments arguments = {.compile = options};
  for (const Option& option : Options()) {
    if (!option.jobs.empty() && !option.jobs.contains(job) &&
        IsGiven(option, arguments)) {
      return Refusal(option, job);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckFlagsFor(std::span<const SourceFormat* const> formats,
                           const CompileOptions& options) {
  const Arguments arguments = {.compile = options};
  for (const Option& option : Options()) {
    if (!option.formats || !IsGiven(option, arguments)) continue;
    const FormatScope& scope = *option.formats;
    const bool applies =
        (scope.reaches_references && !options.references.empty()) ||
        std::any_of(formats.begin(), formats.end(),
                    [&](const SourceFormat* format) {
                      return format->traits.contains(scope.trait);
                    });
    if (!applies) return UsageError(scope.refusal);
  }
  return absl::OkStatus();
}

}  // namespace bijou::compiler
