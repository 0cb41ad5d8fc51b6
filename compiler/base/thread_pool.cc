#include "compiler/base/thread_pool.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "compiler/base/exceptions.h"
#include "compiler/base/os/process.h"

namespace bijou::compiler {

ThreadPool::ThreadPool(size_t threads)
    : size_(threads == 0 ? ProcessorCount() : threads) {}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  started_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::Run(size_t tasks, Job job) {
  if (tasks <= 1 || size_ == 1) {
    for (size_t task = 0; task < tasks; ++task) job(task, 0);
    return;
  }
  std::unique_lock lock(mutex_);
  try {
    while (workers_.size() + 1 < std::min(size_, tasks)) {
      workers_.emplace_back(&ThreadPool::Serve, this, workers_.size() + 1,
                            round_);
    }
  } catch (const std::system_error& error) {
    throw StatusException(absl::ResourceExhaustedError(
        Cat("bijou: error: the system would start only ", workers_.size() + 1,
            " of ", size_, " threads (", error.code().message(),
            "); ask for fewer with --threads")));
  }
  job_ = &job;
  tasks_ = tasks;
  next_task_ = 0;
  busy_workers_ = workers_.size();
  ++round_;
  lock.unlock();
  started_.notify_all();
  TakeTasks(0);
  lock.lock();
  finished_.wait(lock, [this] { return busy_workers_ == 0; });
  job_ = nullptr;
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

void ThreadPool::Serve(size_t thread, uint64_t last_round) {
  std::unique_lock lock(mutex_);
  while (true) {
    started_.wait(lock, [&] { return stopping_ || round_ != last_round; });
    if (stopping_) return;
    last_round = round_;
    lock.unlock();
    TakeTasks(thread);
    lock.lock();
    if (--busy_workers_ == 0) finished_.notify_one();
  }
}

void ThreadPool::TakeTasks(size_t thread) {
  try {
    for (size_t task = next_task_++; task < tasks_; task = next_task_++) {
      (*job_)(task, thread);
    }
  } catch (...) {
    next_task_ = tasks_;
    const std::lock_guard lock(mutex_);
    if (!thrown_) thrown_ = std::current_exception();
  }
}

}  // namespace bijou::compiler
