#include "compiler/base/os/file.h"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>

#include "compiler/base/os/process.h"
#include "compiler/base/os/system_calls.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

// Names the path and the action in a failure of the system.
absl::Status Explain(const absl::Status& status, const std::string& path,
                     const char* action) {
  return status.ok()
             ? status
             : FileError(path, "cannot ", action, ": ", status.message());
}

template <typename Value>
absl::StatusOr<Value> Explain(absl::StatusOr<Value> result,
                              const std::string& path, const char* action) {
  return result.ok() ? std::move(result)
                     : Explain(result.status(), path, action);
}

bool ExistsButIsNotRegular(const std::string& path) {
  const absl::StatusOr<FileFacts> facts = os::FactsOf(path);
  return facts.ok() && facts->type != FileFacts::kRegular;
}

absl::Status CheckNotInterrupted() {
  return IsInterruptPending() ? os::ErrorOf(EINTR) : absl::OkStatus();
}

}  // namespace

absl::Status os::ErrorOf(int error_number) {
  return {error_number == EEXIST ? absl::StatusCode::kAlreadyExists
                                 : absl::StatusCode::kUnknown,
          std::generic_category().message(error_number)};
}

bool IsSameFile(const std::string& a, const std::string& b) {
  return !ExistsButIsNotRegular(a) &&
         os::AreEqualPaths(os::Resolve(a), os::Resolve(b));
}

bool CanReplace(const std::string& path) {
  return !ExistsButIsNotRegular(path) && !os::NamesOpenFile(path);
}

absl::Status CheckWritable(const std::string& path) {
  const absl::StatusOr<FileFacts> facts = os::FactsOf(path);
  if (facts.ok() && facts->type == FileFacts::kFolder) {
    return Explain(os::ErrorOf(EISDIR), path, "write");
  }
  if (!CanReplace(path)) return Explain(facts.status(), path, "write");
  const std::string target = os::Resolve(path);
  BIJOU_RETURN_IF_ERROR(Explain(
      os::CheckCanCreateIn(std::string(FolderOf(target))), path, "write"));
  return Explain(os::CheckNotLocked(target), path, "write");
}

absl::StatusOr<FileFacts> FileFacts::Of(const std::string& path) {
  return Explain(os::FactsOf(path), path, "read");
}

absl::StatusOr<std::vector<std::string>> ListFolder(const std::string& path) {
  BIJOU_ASSIGN_OR_RETURN(std::vector<std::string> names,
                         Explain(os::NamesIn(path), path, "read"));
  std::erase_if(names, [](const std::string& name) {
    return name == "." || name == "..";
  });
  std::sort(names.begin(), names.end());
  return names;
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)),
      handle_(std::exchange(other.handle_, kNoFile)),
      size_(other.size_) {}

File::~File() {
  if (handle_ != kNoFile) os::Close(handle_).IgnoreError();
}

absl::StatusOr<File> File::Open(const std::string& path) {
  BIJOU_ASSIGN_OR_RETURN(const FileHandle handle,
                         Explain(os::OpenForReading(path), path, "read"));
  File file(path, handle);
  BIJOU_ASSIGN_OR_RETURN(const FileFacts facts,
                         Explain(os::FactsOf(handle), path, "read"));
  if (facts.type == FileFacts::kFolder) {
    return Explain(os::ErrorOf(EISDIR), path, "read");
  }
  if (facts.type == FileFacts::kRegular) file.size_ = facts.size;
  return file;
}

absl::StatusOr<File> File::Temporary(const std::string& folder) {
  const std::string place =
      folder.empty() ? os::UsualTemporaryFolder() : folder;
  const std::string path = Cat("a temporary file in ", place);
  BIJOU_ASSIGN_OR_RETURN(const FileHandle handle,
                         Explain(os::CreateTemporary(place), path, "write"));
  return File(path, handle);
}

absl::Status File::ReadAt(uint64_t offset, std::span<char> out) const {
  while (!out.empty()) {
    BIJOU_RETURN_IF_ERROR(Explain(CheckNotInterrupted(), path_, "read"));
    BIJOU_ASSIGN_OR_RETURN(
        const size_t got,
        Explain(os::Read(handle_, offset, out), path_, "read"));
    if (got == 0) return FileError(path_, "the file shrank while it was read");
    offset += got;
    out = out.subspan(got);
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> File::ReadSome(std::span<char> out) {
  return Explain(os::Read(handle_, std::nullopt, out), path_, "read");
}

absl::Status File::Write(std::optional<uint64_t> offset,
                         std::string_view content) {
  constexpr size_t kBetweenInterrupts = size_t{16} << 20;
  while (!content.empty()) {
    BIJOU_RETURN_IF_ERROR(Explain(CheckNotInterrupted(), path_, "write"));
    BIJOU_ASSIGN_OR_RETURN(
        const size_t written,
        Explain(
            os::Write(handle_, offset, content.substr(0, kBetweenInterrupts)),
            path_, "write"));
    content.remove_prefix(written);
    if (offset) *offset += written;
  }
  return absl::OkStatus();
}

StagedFile::StagedFile(StagedFile&& other) noexcept
    : file_(std::move(other.file_)),
      target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})) {}

StagedFile::~StagedFile() {
  if (!temporary_.empty()) os::Remove(temporary_);
}

template <typename Claim>
absl::Status StagedFile::ChooseName(Claim claim) {
  constexpr int kAttempts = 1000;
  static std::atomic<uint64_t> names = 0;
  for (int attempt = 1;; ++attempt) {
    const std::string name =
        JoinPath(FolderOf(target_),
                 Cat(".bijou-", os::ProcessId(), "-", names++, ".tmp"));
    const absl::Status status = claim(name);
    if (status.ok()) temporary_ = name;
    if (!absl::IsAlreadyExists(status) || attempt == kAttempts) {
      return Explain(status, file_.path_, "write");
    }
  }
}

absl::StatusOr<StagedFile> StagedFile::Create(const std::string& path) {
  if (!CanReplace(path)) {
    return FileError(path, "this output must be a regular file");
  }
  StagedFile staged(path);
  staged.target_ = os::Resolve(path);
  FileHandle& handle = staged.file_.handle_;
  handle = os::CreateUnnamed(std::string(FolderOf(staged.target_)));
  if (handle != kNoFile) return staged;
  BIJOU_RETURN_IF_ERROR(staged.ChooseName([&](const std::string& name) {
    BIJOU_ASSIGN_OR_RETURN(handle, os::CreateNew(name));
    return absl::OkStatus();
  }));
  return staged;
}

absl::StatusOr<StagedFile> StagedFile::Write(const std::string& path,
                                             std::string_view content) {
  const bool is_direct = !CanReplace(path);
  BIJOU_ASSIGN_OR_RETURN(StagedFile staged,
                         is_direct ? StagedFile(path) : Create(path));
  if (is_direct) {
    BIJOU_ASSIGN_OR_RETURN(staged.file_.handle_,
                           Explain(os::OpenInPlace(path), path, "write"));
  }
  BIJOU_RETURN_IF_ERROR(staged.file_.Write(std::nullopt, content));
  return staged;
}

absl::Status StagedFile::Prepare() {
  if (file_.handle_ == kNoFile) return absl::OkStatus();
  if (!target_.empty()) {
    BIJOU_RETURN_IF_ERROR(
        Explain(os::CheckNotLocked(target_), file_.path_, "write"));
  }
  if (!target_.empty() && temporary_.empty()) {
    BIJOU_RETURN_IF_ERROR(ChooseName([&](const std::string& name) {
      return os::GiveName(file_.handle_, name);
    }));
  }
  // Some file systems report a full disk only now.
  return Explain(os::Close(std::exchange(file_.handle_, kNoFile)), file_.path_,
                 "write");
}

absl::Status StagedFile::Commit() {
  BIJOU_RETURN_IF_ERROR(Prepare());
  if (temporary_.empty()) return absl::OkStatus();
  BIJOU_RETURN_IF_ERROR(
      Explain(os::Rename(temporary_, target_), file_.path_, "write"));
  temporary_.clear();
  return absl::OkStatus();
}

}  // namespace bijou::compiler
