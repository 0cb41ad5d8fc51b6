// The compiler's calls to the operating system, but for those in file.h.

#ifndef BIJOU_COMPILER_BASE_OS_PROCESS_H_
#define BIJOU_COMPILER_BASE_OS_PROCESS_H_

#include <cstddef>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

// How many processors this process may use; at least 1.
size_t ProcessorCount();

inline constexpr size_t kHugePage = size_t{2} << 20;

// Zeroed memory, aligned to 64 bytes, on huge pages if it is large and the
// system has them. Throws std::bad_alloc if there is none to be had.
void* AllocatePages(size_t bytes);
void FreePages(void* address, size_t bytes);

// A function of a shared library, which stays loaded; null if either is
// missing.
void* FindLibraryFunction(const char* library, const char* name);

// What this system calls the library that finds OpenCL's drivers.
extern const char kOpenClLibrary[];

// Appends UTF-8 up to the first invalid bytes, and returns whether there were
// none. Returns nothing if the system lacks the encoding. Only Linux is asked,
// since the others would give other characters for the same bytes.
std::optional<bool> DecodeWithSystem(std::string_view bytes,
                                     const std::string& encoding,
                                     std::string& out);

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

// The rest changes or describes the whole process, and is for the command line.

// Makes a write past a limit on file sizes fail instead of killing the process,
// and lets it open as many files as the system allows.
void PrepareProcess();

// As UTF-8, without the program's name.
std::vector<std::string> CommandLineWords(int argc, char** argv);

bool ErrorsGoToTerminal();

enum class StandardStream { kInput, kOutput, kErrors };

// Makes the stream pass all bytes unchanged. If it is a terminal that does not
// speak UTF-8, returns a buffer that converts for it, and else null.
std::streambuf* PrepareStream(StandardStream stream);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_OS_PROCESS_H_
