#include "compiler/cli/report.h"

#include <iostream>

#include "compiler/base/status.h"
#include "compiler/cli/commands.h"

namespace bijou::compiler {

void PrintLines(std::string_view text, std::ostream& out) {
  if (text.empty()) return;
  if (text.ends_with('\n')) text.remove_suffix(1);
  for (const std::string_view line : Split(text, '\n')) {
    out << Printable(line) + '\n';
  }
}

int Report(const absl::Status& status) {
  if (status.ok()) return kExitSuccess;
  PrintLines(Cat(status.message()), std::cerr);
  return absl::IsInvalidArgument(status) ? kExitUsage : kExitFailure;
}

absl::Status FlushOutput() {
  if (std::cout.flush()) return absl::OkStatus();
  return FileError("bijou", "cannot write to standard output");
}

}  // namespace bijou::compiler
