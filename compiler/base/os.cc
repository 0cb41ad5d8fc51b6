#include "compiler/base/os.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <mutex>
#include <new>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>

#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;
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

// Without an offset it appends, as a pipe needs.
absl::Status WriteAll(int descriptor, std::optional<uint64_t> offset,
                      std::string_view content, const std::string& path) {
  for (size_t done = 0; done < content.size();) {
    if (interrupts.pending != 0) return SystemError(path, "write", EINTR);
    const size_t size = std::min(content.size() - done, 8 * kHugePage);
    const ssize_t written = offset ? pwrite(descriptor, &content[done], size,
                                            static_cast<off_t>(*offset + done))
                                   : write(descriptor, &content[done], size);
    if (written < 0 && errno != EINTR) return SystemError(path, "write");
    done += static_cast<size_t>(std::max<ssize_t>(written, 0));
  }
  return absl::OkStatus();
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
  if (mapped == MAP_FAILED) {
    if (const std::new_handler handler = std::get_new_handler()) handler();
    std::abort();
  }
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

bool IsSameFile(const std::string& a, const std::string& b) {
  return !ExistsButIsNotRegular(a) && Resolve(a) == Resolve(b);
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

InputFile::InputFile(std::string path, int descriptor)
    : path_(std::move(path)), descriptor_(descriptor) {}

InputFile::InputFile(InputFile&& other) noexcept
    : path_(std::move(other.path_)),
      descriptor_(std::exchange(other.descriptor_, -1)),
      size_(other.size_) {}

InputFile::~InputFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::StatusOr<InputFile> InputFile::Open(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return SystemError(path, "read");
  InputFile file(path, descriptor);
  struct stat info {};
  if (fstat(descriptor, &info) != 0) return SystemError(path, "read");
  if (S_ISDIR(info.st_mode)) return SystemError(path, "read", EISDIR);
  if (S_ISREG(info.st_mode)) file.size_ = static_cast<size_t>(info.st_size);
  return file;
}

absl::Status InputFile::ReadAt(size_t offset, std::span<char> out) const {
  while (!out.empty()) {
    if (interrupts.pending != 0) return SystemError(path_, "read", EINTR);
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

absl::StatusOr<size_t> InputFile::ReadSome(std::span<char> out) {
  while (true) {
    const ssize_t got = read(descriptor_, out.data(), out.size());
    if (got >= 0) return static_cast<size_t>(got);
    if (errno != EINTR) return SystemError(path_, "read");
  }
}

StagedFile::StagedFile(StagedFile&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)),
      path_(std::move(other.path_)),
      target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})) {}

StagedFile::~StagedFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

absl::StatusOr<StagedFile> StagedFile::Create(const std::string& path) {
  StagedFile file(path);
  const std::filesystem::path target = Resolve(path);
  file.target_ = target;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const std::string name =
        target.parent_path() / Cat(".bijou-", getpid(), "-", attempt, ".tmp");
    file.descriptor_ =
        open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file.descriptor_ < 0 && errno == EEXIST) continue;
    if (file.descriptor_ < 0) break;
    file.temporary_ = name;
    return file;
  }
  return SystemError(path, "write");
}

absl::StatusOr<StagedFile> StagedFile::Write(const std::string& path,
                                             std::string_view content) {
  const bool is_direct = ExistsButIsNotRegular(path);
  BIJOU_ASSIGN_OR_RETURN(StagedFile file,
                         is_direct ? StagedFile(path) : Create(path));
  if (is_direct) file.descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file.descriptor_ < 0) return SystemError(path, "write");
  BIJOU_RETURN_IF_ERROR(
      WriteAll(file.descriptor_, std::nullopt, content, path));
  // Some file systems report a full disk only now.
  if (close(std::exchange(file.descriptor_, -1)) != 0) {
    return SystemError(path, "write");
  }
  return file;
}

absl::Status StagedFile::WriteAt(uint64_t offset, std::string_view content) {
  return WriteAll(descriptor_, offset, content, path_);
}

absl::Status StagedFile::Commit() {
  if ((descriptor_ >= 0 && close(std::exchange(descriptor_, -1)) != 0) ||
      (!temporary_.empty() &&
       rename(temporary_.c_str(), target_.c_str()) != 0)) {
    return SystemError(path_, "write");
  }
  temporary_.clear();
  return absl::OkStatus();
}

}  // namespace bijou::compiler
