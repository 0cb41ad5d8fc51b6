// All of the compiler's calls to the operating system.

#ifndef BIJOU_COMPILER_BASE_OS_H_
#define BIJOU_COMPILER_BASE_OS_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace bijou::compiler {

// How many processors this process may use; at least 1.
size_t ProcessorCount();

// Zeroed memory, aligned to 64 bytes, on huge pages if it is large. Calls the
// new-handler or aborts if there is none to be had.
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

// Whether both paths name one regular file, which need not exist yet.
bool IsSameFile(const std::string& a, const std::string& b);

// What a path leads to, through any links.
struct FileFacts {
  enum Type { kRegular, kFolder, kOther };

  static absl::StatusOr<FileFacts> Of(const std::string& path);

  bool IsSameFileAs(const FileFacts& other) const {
    return volume == other.volume && number == other.number;
  }
  bool operator==(const FileFacts&) const = default;

  Type type = kOther;
  uint64_t size = 0;
  uint64_t volume = 0;
  uint64_t number = 0;
  int64_t modified = 0;  // In nanoseconds.
};

// The names in a folder, sorted.
absl::StatusOr<std::vector<std::string>> ListFolder(const std::string& path);

class InputFile {
 public:
  static absl::StatusOr<InputFile> Open(const std::string& path);

  InputFile(InputFile&& other) noexcept;
  InputFile& operator=(InputFile&&) = delete;
  ~InputFile();

  // 0 for a pipe or a device, which can only be read with ReadSome.
  size_t size() const { return size_; }

  // Fills `out` from `offset`. Thread-safe.
  absl::Status ReadAt(size_t offset, std::span<char> out) const;

  // Reads the next bytes, and returns how many; 0 at the end.
  absl::StatusOr<size_t> ReadSome(std::span<char> out);

 private:
  InputFile(std::string path, int descriptor);

  std::string path_;
  int descriptor_;
  size_t size_ = 0;
};

// New content for a file, written in full beside it. The file itself changes
// only on Commit(), by rename, so a failure leaves it whole.
class StagedFile {
 public:
  // A device or a pipe cannot be replaced, and is written at once.
  static absl::StatusOr<StagedFile> Write(const std::string& path,
                                          std::string_view content);

  // An empty one, to be filled with WriteAt. Requires that `path` is no device
  // or pipe.
  static absl::StatusOr<StagedFile> Create(const std::string& path);

  absl::Status WriteAt(uint64_t offset, std::string_view content);
  // For reading back what was written.
  absl::StatusOr<InputFile> Reopen() const {
    return InputFile::Open(temporary_);
  }

  StagedFile(StagedFile&& other) noexcept;
  StagedFile& operator=(StagedFile&&) = delete;
  ~StagedFile();

  absl::Status Commit();

 private:
  explicit StagedFile(std::string path) : path_(std::move(path)) {}

  int descriptor_ = -1;
  std::string path_;       // As the user wrote it.
  std::string target_;     // With symbolic links followed.
  std::string temporary_;  // Empty when there is nothing to commit.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_OS_H_
