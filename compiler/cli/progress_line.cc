#include "compiler/cli/progress_line.h"

#include <algorithm>
#include <iostream>
#include <string>

#include "compiler/base/os/process.h"
#include "compiler/base/text.h"

namespace bijou::compiler {

ProgressListener ProgressLine::Listener() {
  if (!ErrorsGoToTerminal()) return nullptr;
  return [this](double share) { Show(share); };
}

void ProgressLine::Clear() {
  // Not every Windows console knows the escape sequence that erases a line.
  if (width_ != 0) std::cerr << Cat("\r", std::string(width_, ' '), "\r");
  width_ = 0;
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
  std::string line =
      Cat("building: ", static_cast<int>(100 * share), "%, about ",
          Duration(seconds * (1 - share) / share), " left");
  width_ = std::max(width_, line.size());
  line.resize(width_, ' ');
  std::cerr << "\r" + line;
}

}  // namespace bijou::compiler
