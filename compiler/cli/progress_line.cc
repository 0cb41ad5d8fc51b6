#include "compiler/cli/progress_line.h"

#include <iostream>
#include <utility>

#include "compiler/base/os/process.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

constexpr char kEraseLine[] = "\r\x1b[K";

}  // namespace

ProgressListener ProgressLine::Listener() {
  if (!ErrorsGoToTerminal()) return nullptr;
  return [this](double share) { Show(share); };
}

void ProgressLine::Clear() {
  if (std::exchange(is_shown_, false)) std::cerr << kEraseLine;
}

void ProgressLine::Show(double share) {
  const Clock::time_point now = Clock::now();
  if (share == 0) {
    start_ = now;
    next_update_ = now + std::chrono::seconds(1);
  }
  if (now < next_update_) return;
  next_update_ = now + std::chrono::milliseconds(250);
  const double seconds = std::chrono::duration<double>(now - start_).count();
  std::cerr << Cat(kEraseLine, "building: ", static_cast<int>(100 * share),
                   "%, about ", Duration(seconds * (1 - share) / share),
                   " left");
  is_shown_ = true;
}

}  // namespace bijou::compiler
