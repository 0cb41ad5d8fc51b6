#include "compiler/base/os/process.h"

#include <dlfcn.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <new>
#include <thread>

namespace bijou::compiler {
namespace {

constexpr std::align_val_t kCacheLine{64};

constexpr int kInterrupts[] = {SIGINT, SIGTERM, SIGHUP};

// Signal handlers belong to the whole process.
struct InterruptState {
  std::atomic<int> pending = 0;
  std::mutex mutex;  // Guards the rest.
  int deferrals = 0;
  struct sigaction before[std::size(kInterrupts)] = {};
};
constinit InterruptState interrupts;

size_t WholeHugePages(size_t bytes) {
  return (bytes + kHugePage - 1) / kHugePage * kHugePage;
}

}  // namespace

size_t ProcessorCount() {
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    return static_cast<size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void* AllocatePages(size_t bytes) {
  if (bytes < kHugePage) {
    return std::memset(operator new(bytes, kCacheLine), 0, bytes);
  }
  // Map a page too many, and trim to a huge page boundary.
  const size_t size = WholeHugePages(bytes);
  void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const size_t skipped = -reinterpret_cast<uintptr_t>(mapped) % kHugePage;
  char* start = static_cast<char*>(mapped) + skipped;
  if (skipped != 0) munmap(mapped, skipped);
  munmap(start + size, kHugePage - skipped);
#if defined(MADV_HUGEPAGE)
  madvise(start, size, MADV_HUGEPAGE);
#endif
  return start;
}

void FreePages(void* address, size_t bytes) {
  if (bytes < kHugePage) {
    operator delete(address, kCacheLine);
  } else {
    munmap(address, WholeHugePages(bytes));
  }
}

void ReportFileSizeLimitAsError() { std::signal(SIGXFSZ, SIG_IGN); }

void* FindLibraryFunction(const char* library, const char* name) {
  void* loaded = dlopen(library, RTLD_NOW | RTLD_LOCAL);
  return loaded == nullptr ? nullptr : dlsym(loaded, name);
}

bool ErrorsGoToTerminal() { return isatty(STDERR_FILENO) != 0; }

DeferredInterrupts::DeferredInterrupts() {
  const std::lock_guard lock(interrupts.mutex);
  if (interrupts.deferrals++ != 0) return;
  struct sigaction defer = {};
  defer.sa_handler = [](int signal) { interrupts.pending = signal; };
  for (size_t i = 0; i < std::size(kInterrupts); ++i) {
    sigaction(kInterrupts[i], nullptr, &interrupts.before[i]);
    if (interrupts.before[i].sa_handler != SIG_IGN) {
      sigaction(kInterrupts[i], &defer, nullptr);
    }
  }
}

DeferredInterrupts::~DeferredInterrupts() {
  const std::lock_guard lock(interrupts.mutex);
  if (--interrupts.deferrals != 0) return;
  for (size_t i = 0; i < std::size(kInterrupts); ++i) {
    sigaction(kInterrupts[i], &interrupts.before[i], nullptr);
  }
  if (const int signal = interrupts.pending.exchange(0)) std::raise(signal);
}

bool IsInterruptPending() { return interrupts.pending != 0; }

void RaiseOpenFileLimit() {
  rlimit limit = {};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  setrlimit(RLIMIT_NOFILE, &limit);
}

}  // namespace bijou::compiler
