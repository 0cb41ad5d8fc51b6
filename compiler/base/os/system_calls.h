// What file.cc and pages.cc need of an operating system. posix.cc and
// windows.cc each define these, and the other functions of process.h.
//
// Paths are UTF-8. The message of a failure is its cause alone, such as "No
// such file or directory", and the caller adds the path.

#ifndef BIJOU_COMPILER_BASE_OS_SYSTEM_CALLS_H_
#define BIJOU_COMPILER_BASE_OS_SYSTEM_CALLS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/os/file.h"

namespace bijou::compiler {

namespace os {

// EEXIST has the code kAlreadyExists.
absl::Status ErrorOf(int error_number);

absl::StatusOr<FileFacts> FactsOf(const std::string& path);
absl::StatusOr<FileFacts> FactsOf(FileHandle file);
absl::StatusOr<std::vector<std::string>> NamesIn(const std::string& folder);

// Makes the path absolute and follows its links, also to a file that does not
// exist yet.
std::string Resolve(const std::string& path);
bool AreEqualPaths(const std::string& resolved, const std::string& other);

// Whether it is a name such as /dev/stdout, for a file that the process has
// open.
bool NamesOpenFile(const std::string& path);

absl::Status CheckCanCreateIn(const std::string& folder);
// Fails if something keeps the file from being replaced. It need not exist.
absl::Status CheckNotLocked(const std::string& path);

// Other programs may go on writing, renaming and deleting the file.
absl::StatusOr<FileHandle> OpenForReading(const std::string& path);
// For writing to what cannot be replaced, such as a pipe.
absl::StatusOr<FileHandle> OpenInPlace(const std::string& path);
absl::StatusOr<FileHandle> CreateNew(const std::string& path);

// A new file that GiveName can make visible; kNoFile where there are none such.
FileHandle CreateUnnamed(const std::string& folder);
absl::Status GiveName(FileHandle file, const std::string& path);

// A new file that is gone once it is closed or the process ends.
absl::StatusOr<FileHandle> CreateTemporary(const std::string& folder);
std::string UsualTemporaryFolder();

// These return how many bytes they moved. Without an offset they go on from the
// last call, as a pipe needs.
absl::StatusOr<size_t> Read(FileHandle file, std::optional<uint64_t> offset,
                            std::span<char> out);
absl::StatusOr<size_t> Write(FileHandle file, std::optional<uint64_t> offset,
                             std::string_view bytes);

absl::Status Close(FileHandle file);
// Replaces whatever is at `to`.
absl::Status Rename(const std::string& from, const std::string& to);
void Remove(const std::string& path);

uint64_t ProcessId();

// Zeroed memory, or null. The size is a multiple of kHugePage.
void* MapPages(size_t size);
void UnmapPages(void* address, size_t size);

}  // namespace os

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_OS_SYSTEM_CALLS_H_
