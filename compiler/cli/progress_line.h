// Shows on a terminal how far a long search has come. A log gets nothing.

#ifndef BIJOU_COMPILER_CLI_PROGRESS_LINE_H_
#define BIJOU_COMPILER_CLI_PROGRESS_LINE_H_

#include <chrono>
#include <cstddef>

#include "compiler/base/progress.h"

namespace bijou::compiler {

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { Clear(); }

  // Empty unless standard error is a terminal. This must outlive it.
  ProgressListener Listener();

  void Clear();

 private:
  using Clock = std::chrono::steady_clock;

  void Show(double share);

  Clock::time_point start_;
  Clock::time_point next_update_;
  size_t width_ = 0;  // Of what is shown.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_CLI_PROGRESS_LINE_H_
