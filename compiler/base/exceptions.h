// Keeps exceptions inside the library, so that they cannot end its host.
//
// The compiler returns a status wherever it can. Only the loss of memory, of a
// thread or of a temporary file is thrown, as that can happen anywhere in a
// search. ThreadPool carries it to the thread that waits, and each function of
// compile.h turns it into a status.

#ifndef BIJOU_COMPILER_BASE_EXCEPTIONS_H_
#define BIJOU_COMPILER_BASE_EXCEPTIONS_H_

#include <exception>
#include <new>
#include <utility>

#include "absl/status/status.h"
#include "compiler/base/text.h"

namespace bijou::compiler {

class StatusException : public std::exception {
 public:
  explicit StatusException(absl::Status status) : status_(std::move(status)) {}

  const absl::Status& status() const { return status_; }

 private:
  absl::Status status_;
};

// Returns the Status or StatusOr that `run` returns, or else what it throws.
template <typename Run>
auto CatchExceptions(Run run) -> decltype(run()) {
  try {
    return run();
  } catch (const StatusException& exception) {
    return exception.status();
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError("bijou: error: out of memory");
  } catch (const std::exception& exception) {
    return absl::UnknownError(Cat("bijou: error: ", exception.what()));
  }
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_EXCEPTIONS_H_
