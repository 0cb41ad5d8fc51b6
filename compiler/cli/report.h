// How a command ends.

#ifndef BIJOU_COMPILER_CLI_REPORT_H_
#define BIJOU_COMPILER_CLI_REPORT_H_

#include <ostream>
#include <string_view>

#include "absl/status/status.h"

namespace bijou::compiler {

// Ends each line of `text` with a line feed, and escapes any other control
// character. An empty text prints nothing.
void PrintLines(std::string_view text, std::ostream& out);

// Prints a failure to standard error, and returns the exit status for it.
int Report(const absl::Status& status);

// Fails if standard output could not take all that was written to it.
absl::Status FlushOutput();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_REPORT_H_
