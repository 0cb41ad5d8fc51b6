// Files and folders, alike on every operating system. Paths are UTF-8.

#ifndef BIJOU_COMPILER_BASE_OS_FILE_H_
#define BIJOU_COMPILER_BASE_OS_FILE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace bijou::compiler {

// A descriptor, or on Windows a HANDLE.
using FileHandle = intptr_t;
inline constexpr FileHandle kNoFile = -1;

// Whether both paths name one regular file, which need not exist yet.
bool IsSameFile(const std::string& a, const std::string& b);

// False for a device or a pipe, and for a name such as /dev/stdout, whose file
// someone else has open.
bool CanReplace(const std::string& path);

// Finds a missing folder and the like before long work, and not after it.
absl::Status CheckWritable(const std::string& path);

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

class File {
 public:
  // For reading.
  static absl::StatusOr<File> Open(const std::string& path);

  // An empty file without a name, which no crash can leave behind. With an
  // empty `folder` it is in the system's usual one, such as $TMPDIR.
  static absl::StatusOr<File> Temporary(const std::string& folder);

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  // What errors call it.
  const std::string& path() const { return path_; }

  // When it was opened. 0 for a pipe or a device, which can only be read with
  // ReadSome.
  size_t size() const { return size_; }

  // These are thread-safe. The first fills `out`.
  absl::Status ReadAt(uint64_t offset, std::span<char> out) const;
  absl::Status WriteAt(uint64_t offset, std::string_view content) {
    return Write(offset, content);
  }

  // Reads the next bytes, and returns how many; 0 at the end.
  absl::StatusOr<size_t> ReadSome(std::span<char> out);

 private:
  friend class StagedFile;

  File(std::string path, FileHandle handle)
      : path_(std::move(path)), handle_(handle) {}

  // Without an offset it appends, as a pipe needs.
  absl::Status Write(std::optional<uint64_t> offset, std::string_view content);

  std::string path_;
  FileHandle handle_;
  size_t size_ = 0;
};

// New content for a file, written in full beside it. The file itself changes
// only on Commit(), by rename, so a failure leaves it whole. Where the system
// allows it, the content has no name until then.
class StagedFile {
 public:
  // What cannot be replaced is written at once.
  static absl::StatusOr<StagedFile> Write(const std::string& path,
                                          std::string_view content);

  // An empty one, to be filled through file().
  static absl::StatusOr<StagedFile> Create(const std::string& path);

  StagedFile(StagedFile&& other) noexcept;
  StagedFile& operator=(StagedFile&&) = delete;
  ~StagedFile();

  File& file() { return file_; }
  const File& file() const { return file_; }

  // Commit's first step, and the one that a full disk or a lock may refuse.
  absl::Status Prepare();
  absl::Status Commit();

 private:
  explicit StagedFile(const std::string& path) : file_(path, kNoFile) {}

  // Tries names beside the target, until `claim` takes one.
  template <typename Claim>
  absl::Status ChooseName(Claim claim);

  File file_;              // Its path is the target's, as the user wrote it.
  std::string target_;     // With symbolic links followed; empty for a device.
  std::string temporary_;  // The content's name, once it has one.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_OS_FILE_H_
