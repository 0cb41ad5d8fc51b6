// The one thread pool, which every stage of the compiler shares.

#ifndef BIJOU_COMPILER_BASE_THREAD_POOL_H_
#define BIJOU_COMPILER_BASE_THREAD_POOL_H_

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "absl/functional/function_ref.h"

namespace bijou::compiler {

// Tasks run in any order and on any thread. To keep the output the same for any
// number of threads, cut the work by its size and give each task its own part
// of the result.
class ThreadPool {
 public:
  // `threads` includes the caller's. 0 means one for each processor.
  explicit ThreadPool(size_t threads);
  ~ThreadPool();

  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  size_t size() const { return size_; }

  // Calls run(i) for each i below `tasks`, and waits. Must not be nested. If
  // a task throws, those that have not started are dropped, and this throws.
  void ForEach(size_t tasks, absl::FunctionRef<void(size_t)> run) {
    Run(tasks, [&](size_t task, size_t) { run(task); });
  }

  // Covers 0 to `count` with calls run(begin, end), for work that is cheap and
  // even for each index.
  void ForEachRange(size_t count, absl::FunctionRef<void(size_t, size_t)> run) {
    constexpr size_t kRange = 16384;
    ForEach((count + kRange - 1) / kRange, [&](size_t i) {
      run(i * kRange, std::min(count, (i + 1) * kRange));
    });
  }

  // As ForEach, but calls run(i, scratch). Each thread reuses one Scratch.
  template <typename Scratch>
  void ForEachWith(size_t tasks,
                   absl::FunctionRef<void(size_t, Scratch&)> run) {
    struct alignas(128) Unshared {
      Scratch scratch;
    };
    std::vector<Unshared> all(size_);
    Run(tasks, [&](size_t i, size_t thread) { run(i, all[thread].scratch); });
  }

 private:
  using Job = absl::FunctionRef<void(size_t task, size_t thread)>;

  void Run(size_t tasks, Job job);
  void Serve(size_t thread, uint64_t last_round);
  void TakeTasks(size_t thread);

  size_t size_;
  std::vector<std::thread> workers_;  // Started when there is work for them.
  std::atomic<size_t> next_task_ = 0;

  std::mutex mutex_;  // Guards the rest.
  std::condition_variable started_;
  std::condition_variable finished_;
  const Job* job_ = nullptr;
  size_t tasks_ = 0;
  uint64_t round_ = 0;
  size_t busy_workers_ = 0;
  bool stopping_ = false;
  std::exception_ptr thrown_;  // By the first task of the round that threw.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_THREAD_POOL_H_
