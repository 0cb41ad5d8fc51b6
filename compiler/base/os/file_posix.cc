#include "compiler/base/os/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::Status SystemError(const std::string& path, const char* action,
                         int error = errno) {
  return FileError(path, "cannot ", action, ": ",
                   std::generic_category().message(error));
}

// Follows symbolic links, also to a file that does not exist yet.
std::filesystem::path Resolve(const std::string& path) {
  std::error_code error;
  std::filesystem::path at = std::filesystem::absolute(path, error);
  for (int i = 0; i < 40 && std::filesystem::is_symlink(at, error); ++i) {
    at = at.parent_path() / std::filesystem::read_symlink(at, error);
  }
  std::filesystem::path resolved = std::filesystem::weakly_canonical(at, error);
  return error ? at : resolved;
}

bool ExistsButIsNotRegular(const std::string& path) {
  struct stat info {};
  return stat(path.c_str(), &info) == 0 && !S_ISREG(info.st_mode);
}

// The one that a path such as /dev/stdout stands for.
std::optional<int> DescriptorOfPath(const std::string& path) {
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  absl::string_view number = path;
  int descriptor = 0;
  if ((absl::ConsumePrefix(&number, "/dev/fd/") ||
       absl::ConsumePrefix(&number, "/proc/self/fd/")) &&
      absl::SimpleAtoi(number, &descriptor)) {
    return descriptor;
  }
  return std::nullopt;
}

// Opens a path that cannot be replaced, such as a pipe or /dev/stdout.
int OpenInPlace(const std::string& path) {
  // Opening a redirected file again would write over its start.
  const std::optional<int> descriptor = DescriptorOfPath(path);
  return descriptor && !ExistsButIsNotRegular(path)
             ? fcntl(*descriptor, F_DUPFD_CLOEXEC, 0)
             : open(path.c_str(), O_WRONLY | O_CLOEXEC);
}

// The path through which a file without a name can be given one.
std::string PathOfDescriptor(int descriptor) {
  return Cat("/proc/self/fd/", descriptor);
}

// Returns -1 where the system or the folder has no such files.
int OpenUnnamed([[maybe_unused]] const std::string& folder) {
#if defined(O_TMPFILE)
  const int descriptor =
      open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor < 0 ||
      access(PathOfDescriptor(descriptor).c_str(), F_OK) == 0) {
    return descriptor;
  }
  close(descriptor);
#endif
  return -1;
}

}  // namespace

bool IsSameFile(const std::string& a, const std::string& b) {
  return !ExistsButIsNotRegular(a) && Resolve(a) == Resolve(b);
}

bool CanReplace(const std::string& path) {
  return !ExistsButIsNotRegular(path) && !DescriptorOfPath(path);
}

absl::Status CheckWritable(const std::string& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    return SystemError(path, "write", EISDIR);
  }
  const bool is_replaced = CanReplace(path);
  const std::string needed =
      is_replaced ? (Resolve(path).parent_path() / ".").string() : path;
  return access(needed.c_str(), is_replaced ? W_OK : F_OK) == 0
             ? absl::OkStatus()
             : SystemError(path, "write");
}

absl::StatusOr<FileFacts> FileFacts::Of(const std::string& path) {
  struct stat info {};
  if (stat(path.c_str(), &info) != 0) return SystemError(path, "read");
#if defined(__APPLE__)
  const timespec modified = info.st_mtimespec;
#else
  const timespec modified = info.st_mtim;
#endif
  return FileFacts{
      S_ISREG(info.st_mode)   ? kRegular
      : S_ISDIR(info.st_mode) ? kFolder
                              : kOther,
      static_cast<uint64_t>(info.st_size), static_cast<uint64_t>(info.st_dev),
      info.st_ino,
      modified.tv_sec % (int64_t{1} << 32) * 1'000'000'000 + modified.tv_nsec};
}

absl::StatusOr<std::vector<std::string>> ListFolder(const std::string& path) {
  std::error_code error;
  std::vector<std::string> names;
  for (std::filesystem::directory_iterator at(path, error), end;
       !error && at != end; at.increment(error)) {
    names.push_back(at->path().filename());
  }
  if (error) return SystemError(path, "read", error.value());
  std::sort(names.begin(), names.end());
  return names;
}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)),
      descriptor_(std::exchange(other.descriptor_, -1)),
      size_(other.size_) {}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::StatusOr<File> File::Open(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return SystemError(path, "read");
  File file(path, descriptor);
  struct stat info {};
  if (fstat(descriptor, &info) != 0) return SystemError(path, "read");
  if (S_ISDIR(info.st_mode)) return SystemError(path, "read", EISDIR);
  if (S_ISREG(info.st_mode)) file.size_ = static_cast<size_t>(info.st_size);
  return file;
}

absl::StatusOr<File> File::Temporary(const std::string& folder) {
  const char* usual = std::getenv("TMPDIR");
  const std::string place = !folder.empty()                   ? folder
                            : usual != nullptr && *usual != 0 ? usual
                                                              : "/tmp";
  File file(Cat("a temporary file in ", place), OpenUnnamed(place));
  if (file.descriptor_ >= 0) return file;
  std::string name = place + "/bijou-XXXXXX";
  file.descriptor_ = mkstemp(name.data());
  if (file.descriptor_ < 0) return SystemError(file.path_, "write");
  unlink(name.c_str());
  return file;
}

absl::Status File::ReadAt(uint64_t offset, std::span<char> out) const {
  while (!out.empty()) {
    if (IsInterruptPending()) return SystemError(path_, "read", EINTR);
    const ssize_t got =
        pread(descriptor_, out.data(), out.size(), static_cast<off_t>(offset));
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) return SystemError(path_, "read");
    if (got == 0) return FileError(path_, "the file shrank while it was read");
    offset += static_cast<size_t>(got);
    out = out.subspan(static_cast<size_t>(got));
  }
  return absl::OkStatus();
}

absl::StatusOr<size_t> File::ReadSome(std::span<char> out) {
  while (true) {
    const ssize_t got = read(descriptor_, out.data(), out.size());
    if (got >= 0) return static_cast<size_t>(got);
    if (errno != EINTR) return SystemError(path_, "read");
  }
}

absl::Status File::Write(std::optional<uint64_t> offset,
                         std::string_view content) {
  constexpr size_t kBetweenInterrupts = size_t{16} << 20;
  for (size_t done = 0; done < content.size();) {
    if (IsInterruptPending()) return SystemError(path_, "write", EINTR);
    const size_t size = std::min(content.size() - done, kBetweenInterrupts);
    const ssize_t written = offset ? pwrite(descriptor_, &content[done], size,
                                            static_cast<off_t>(*offset + done))
                                   : write(descriptor_, &content[done], size);
    if (written < 0 && errno != EINTR) return SystemError(path_, "write");
    done += static_cast<size_t>(std::max<ssize_t>(written, 0));
  }
  return absl::OkStatus();
}

StagedFile::StagedFile(StagedFile&& other) noexcept
    : file_(std::move(other.file_)),
      target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})) {}

StagedFile::~StagedFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

template <typename Claim>
absl::Status StagedFile::ChooseName(Claim claim) {
  static std::atomic<uint64_t> names = 0;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const std::string name = std::filesystem::path(target_).parent_path() /
                             Cat(".bijou-", getpid(), "-", names++, ".tmp");
    if (claim(name.c_str())) {
      temporary_ = name;
      return absl::OkStatus();
    }
    if (errno != EEXIST) break;
  }
  return SystemError(file_.path_, "write");
}

absl::StatusOr<StagedFile> StagedFile::Create(const std::string& path) {
  if (!CanReplace(path)) {
    return FileError(path, "this output must be a regular file");
  }
  StagedFile staged(path);
  const std::filesystem::path target = Resolve(path);
  staged.target_ = target;
  int& descriptor = staged.file_.descriptor_;
  descriptor = OpenUnnamed(target.parent_path());
  if (descriptor >= 0) return staged;
  BIJOU_RETURN_IF_ERROR(staged.ChooseName([&](const char* name) {
    descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return descriptor >= 0;
  }));
  return staged;
}

absl::StatusOr<StagedFile> StagedFile::Write(const std::string& path,
                                             std::string_view content) {
  const bool is_direct = !CanReplace(path);
  BIJOU_ASSIGN_OR_RETURN(StagedFile staged,
                         is_direct ? StagedFile(path) : Create(path));
  File& file = staged.file_;
  if (is_direct) file.descriptor_ = OpenInPlace(path);
  if (file.descriptor_ < 0) return SystemError(path, "write");
  BIJOU_RETURN_IF_ERROR(file.Write(std::nullopt, content));
  return staged;
}

absl::Status StagedFile::Prepare() {
  if (file_.descriptor_ < 0) return absl::OkStatus();
  if (!target_.empty() && temporary_.empty()) {
    const std::string content = PathOfDescriptor(file_.descriptor_);
    BIJOU_RETURN_IF_ERROR(ChooseName([&](const char* name) {
      return linkat(AT_FDCWD, content.c_str(), AT_FDCWD, name,
                    AT_SYMLINK_FOLLOW) == 0;
    }));
  }
  // Some file systems report a full disk only now.
  return close(std::exchange(file_.descriptor_, -1)) == 0
             ? absl::OkStatus()
             : SystemError(file_.path_, "write");
}

absl::Status StagedFile::Commit() {
  BIJOU_RETURN_IF_ERROR(Prepare());
  if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) {
    return SystemError(file_.path_, "write");
  }
  temporary_.clear();
  return absl::OkStatus();
}

}  // namespace bijou::compiler
