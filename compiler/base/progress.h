// Tells a listener how far a long search has come.

#ifndef BIJOU_COMPILER_BASE_PROGRESS_H_
#define BIJOU_COMPILER_BASE_PROGRESS_H_

#include <cstdint>
#include <functional>
#include <mutex>

namespace bijou::compiler {

// Gets a share from 0 to 1, on any thread but on one at a time. A search that
// starts again starts from 0.
using ProgressListener = std::function<void(double)>;

class Progress {
 public:
  // `listener` may be null or empty.
  Progress(const ProgressListener* listener, uint64_t total)
      : listener_(listener != nullptr && *listener ? listener : nullptr),
        total_(total) {
    Advance(0);
  }

  void Advance(uint64_t done) {
    if (listener_ == nullptr || total_ == 0) return;
    const std::lock_guard lock(mutex_);
    (*listener_)(static_cast<double>(done_ += done) /
                 static_cast<double>(total_));
  }

 private:
  const ProgressListener* listener_;
  uint64_t total_;
  std::mutex mutex_;
  uint64_t done_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_PROGRESS_H_
