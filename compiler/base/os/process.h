// The compiler's calls to the operating system, but for those in file.h.

#ifndef BIJOU_COMPILER_BASE_OS_PROCESS_H_
#define BIJOU_COMPILER_BASE_OS_PROCESS_H_

#include <cstddef>
#include <utility>

namespace bijou::compiler {

// How many processors this process may use; at least 1.
size_t ProcessorCount();

inline constexpr size_t kHugePage = size_t{2} << 20;

// Zeroed memory, aligned to 64 bytes, on huge pages if it is large. Throws
// std::bad_alloc if there is none to be had.
void* AllocatePages(size_t bytes);
void FreePages(void* address, size_t bytes);

// Makes a write past the file size limit fail instead of killing the process.
void ReportFileSizeLimitAsError();

bool ErrorsGoToTerminal();

// A function of a shared library, which stays loaded; null if either is
// missing.
void* FindLibraryFunction(const char* library, const char* name);

// While one exists, Ctrl-C and its like make reads and writes fail, and only
// end the process when it is destroyed. Files can thus be cleaned up first.
class DeferredInterrupts {
 public:
  DeferredInterrupts();
  ~DeferredInterrupts();

  DeferredInterrupts(const DeferredInterrupts&) = delete;
  DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;
};

// Whether one of those is waiting to end the process.
bool IsInterruptPending();

// Lets the process open as many files as the system allows it.
void RaiseOpenFileLimit();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_OS_PROCESS_H_
