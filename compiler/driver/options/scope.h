// Refuses the flags that a build would otherwise ignore.

#ifndef BIJOU_COMPILER_DRIVER_OPTIONS_SCOPE_H_
#define BIJOU_COMPILER_DRIVER_OPTIONS_SCOPE_H_

#include <span>

#include "absl/status/status.h"
#include "compiler/driver/options/compile_options.h"
#include "compiler/driver/options/job.h"
#include "compiler/source/registry.h"

namespace bijou::compiler {

absl::Status CheckFlagsFor(Job job, const CompileOptions& options);

// Each flag must apply to at least one of the formats.
absl::Status CheckFlagsFor(std::span<const SourceFormat* const> formats,
                           const CompileOptions& options);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_OPTIONS_SCOPE_H_
