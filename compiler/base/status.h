// How the compiler reports failure.
//
// A status message is complete: one `place: error: cause` line for each fault.
// kInvalidArgument means that the options are wrong, and any other code that
// the data or the machine is at fault. The functions here escape control
// characters, so that no file's name can forge a line or steer a terminal.

#ifndef BIJOU_COMPILER_BASE_STATUS_H_
#define BIJOU_COMPILER_BASE_STATUS_H_

#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "compiler/base/text.h"

#define BIJOU_RETURN_IF_ERROR(expression)                               \
  do {                                                                  \
    if (absl::Status bijou_status = (expression); !bijou_status.ok()) { \
      return bijou_status;                                              \
    }                                                                   \
  } while (false)

#define BIJOU_ASSIGN_OR_RETURN(target, expression) \
  BIJOU_ASSIGN_VIA(BIJOU_JOIN(bijou_result_, __LINE__), target, expression)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define BIJOU_ASSIGN_VIA(result, target, expression) \
  auto result = (expression);                        \
  if (!result.ok()) return result.status();          \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)
#define BIJOU_JOIN(a, b) BIJOU_JOIN_EXPANDED(a, b)
#define BIJOU_JOIN_EXPANDED(a, b) a##b

namespace bijou::compiler {

template <typename... Parts>
absl::Status UsageError(const Parts&... parts) {
  return absl::InvalidArgumentError(Printable(Cat("bijou: error: ", parts...)));
}

// A fault of a whole file. Diagnostics reports those that have a line.
template <typename... Parts>
absl::Status FileError(std::string_view path, const Parts&... parts) {
  return absl::FailedPreconditionError(
      Printable(Cat(path, ": error: ", parts...)));
}

// A fault in Bijou itself.
template <typename... Parts>
absl::Status InternalError(const Parts&... parts) {
  return absl::InternalError(
      Printable(Cat("bijou: internal error: ", parts...)));
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_STATUS_H_
