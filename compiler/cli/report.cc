#include "compiler/cli/report.h"

#include <iostream>

#include "compiler/base/status.h"
#include "compiler/cli/commands.h"

namespace bijou::compiler {

int Report(const absl::Status& status) {
  if (status.ok()) return kExitSuccess;
  std::cerr << status.message() << '\n';
  return absl::IsInvalidArgument(status) ? kExitUsage : kExitFailure;
}

absl::Status FlushOutput() {
  if (std::cout.flush()) return absl::OkStatus();
  return FileError("bijou", "cannot write to standard output");
}

}  // namespace bijou::compiler
