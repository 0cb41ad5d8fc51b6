// The system calls of Linux and macOS.

#include <dlfcn.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#if defined(__linux__)
#include <iconv.h>
#endif

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <mutex>
#include <thread>

#include "absl/strings/numbers.h"
#include "absl/strings/strip.h"
#include "compiler/base/os/process.h"
#include "compiler/base/os/system_calls.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

constexpr int kInterrupts[] = {SIGINT, SIGTERM, SIGHUP};

// Signal handlers belong to the whole process.
struct InterruptState {
  std::atomic<int> pending = 0;
  std::mutex mutex;  // Guards the rest.
  int deferrals = 0;
  struct sigaction before[std::size(kInterrupts)] = {};
};
constinit InterruptState interrupts;

// For a call that returns a negative number on failure.
absl::Status StatusOf(int64_t result) {
  return result < 0 ? os::ErrorOf(errno) : absl::OkStatus();
}

absl::StatusOr<FileHandle> HandleOf(int descriptor) {
  if (descriptor < 0) return os::ErrorOf(errno);
  return descriptor;
}

int DescriptorOf(FileHandle file) { return static_cast<int>(file); }

// Calls again after a signal that is not going to end the process.
template <typename Call>
absl::StatusOr<size_t> Transfer(Call call) {
  while (true) {
    if (const ssize_t size = call(); size >= 0) {
      return static_cast<size_t>(size);
    }
    if (errno != EINTR || IsInterruptPending()) return os::ErrorOf(errno);
  }
}

FileFacts FactsFrom(const struct stat& info) {
  using enum FileFacts::Type;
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

// The path through which a file without a name can be given one.
std::string PathOfDescriptor(int descriptor) {
  return Cat("/proc/self/fd/", descriptor);
}

}  // namespace

namespace os {

absl::StatusOr<FileFacts> FactsOf(const std::string& path) {
  struct stat info {};
  if (stat(path.c_str(), &info) != 0) return ErrorOf(errno);
  return FactsFrom(info);
}

absl::StatusOr<FileFacts> FactsOf(FileHandle file) {
  struct stat info {};
  if (fstat(DescriptorOf(file), &info) != 0) return ErrorOf(errno);
  return FactsFrom(info);
}

absl::StatusOr<std::vector<std::string>> NamesIn(const std::string& folder) {
  std::error_code error;
  std::vector<std::string> names;
  for (std::filesystem::directory_iterator at(folder, error), end;
       !error && at != end; at.increment(error)) {
    names.push_back(at->path().filename());
  }
  if (error) return ErrorOf(error.value());
  return names;
}

std::string Resolve(const std::string& path) {
  constexpr int kMostLinks = 40;  // As in Linux.
  std::error_code error;
  std::filesystem::path at = std::filesystem::absolute(path, error);
  for (int i = 0; i < kMostLinks && std::filesystem::is_symlink(at, error);
       ++i) {
    at = at.parent_path() / std::filesystem::read_symlink(at, error);
  }
  std::filesystem::path resolved = std::filesystem::weakly_canonical(at, error);
  return error ? at : resolved;
}

bool AreEqualPaths(const std::string& resolved, const std::string& other) {
  return resolved == other;
}

bool NamesOpenFile(const std::string& path) {
  return DescriptorOfPath(path).has_value();
}

absl::Status CheckCanCreateIn(const std::string& folder) {
  // The dot makes this fail for a file that stands where the folder should.
  return StatusOf(access((folder + "/.").c_str(), W_OK));
}

// Locks are only advice here.
absl::Status CheckNotLocked(const std::string&) { return absl::OkStatus(); }

absl::StatusOr<FileHandle> OpenForReading(const std::string& path) {
  return HandleOf(open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

absl::StatusOr<FileHandle> OpenInPlace(const std::string& path) {
  // Opening a redirected file again would write over its start.
  const std::optional<int> descriptor = DescriptorOfPath(path);
  const absl::StatusOr<FileFacts> facts = FactsOf(path);
  return HandleOf(descriptor &&
                          (!facts.ok() || facts->type == FileFacts::kRegular)
                      ? fcntl(*descriptor, F_DUPFD_CLOEXEC, 0)
                      : open(path.c_str(), O_WRONLY | O_CLOEXEC));
}

absl::StatusOr<FileHandle> CreateNew(const std::string& path) {
  return HandleOf(
      open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
}

FileHandle CreateUnnamed([[maybe_unused]] const std::string& folder) {
#if defined(O_TMPFILE)
  const int descriptor =
      open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor < 0 ||
      access(PathOfDescriptor(descriptor).c_str(), F_OK) == 0) {
    return descriptor;
  }
  close(descriptor);
#endif
  return kNoFile;
}

absl::Status GiveName(FileHandle file, const std::string& path) {
  return StatusOf(linkat(AT_FDCWD, PathOfDescriptor(DescriptorOf(file)).c_str(),
                         AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW));
}

absl::StatusOr<FileHandle> CreateTemporary(const std::string& folder) {
  if (const FileHandle file = CreateUnnamed(folder); file != kNoFile) {
    return file;
  }
  std::string name = folder + "/bijou-XXXXXX";
  absl::StatusOr<FileHandle> file = HandleOf(mkstemp(name.data()));
  if (file.ok()) Remove(name);
  return file;
}

std::string UsualTemporaryFolder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && *chosen != 0 ? chosen : "/tmp";
}

absl::StatusOr<size_t> Read(FileHandle file, std::optional<uint64_t> offset,
                            std::span<char> out) {
  // macOS refuses more.
  const size_t size = std::min<size_t>(out.size(), INT_MAX);
  return Transfer([&] {
    return offset ? pread(DescriptorOf(file), out.data(), size,
                          static_cast<off_t>(*offset))
                  : read(DescriptorOf(file), out.data(), size);
  });
}

absl::StatusOr<size_t> Write(FileHandle file, std::optional<uint64_t> offset,
                             std::string_view bytes) {
  return Transfer([&] {
    return offset ? pwrite(DescriptorOf(file), bytes.data(), bytes.size(),
                           static_cast<off_t>(*offset))
                  : write(DescriptorOf(file), bytes.data(), bytes.size());
  });
}

absl::Status Close(FileHandle file) {
  return StatusOf(close(DescriptorOf(file)));
}

absl::Status Rename(const std::string& from, const std::string& to) {
  return StatusOf(rename(from.c_str(), to.c_str()));
}

void Remove(const std::string& path) { unlink(path.c_str()); }

uint64_t ProcessId() { return static_cast<uint64_t>(getpid()); }

void* MapPages(size_t size) {
  // Map a page too many, and trim to a huge page boundary.
  void* mapped = mmap(nullptr, size + kHugePage, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const size_t skipped = -reinterpret_cast<uintptr_t>(mapped) % kHugePage;
  char* start = static_cast<char*>(mapped) + skipped;
  if (skipped != 0) munmap(mapped, skipped);
  munmap(start + size, kHugePage - skipped);
#if defined(MADV_HUGEPAGE)
  madvise(start, size, MADV_HUGEPAGE);
#endif
  return start;
}

void UnmapPages(void* address, size_t size) { munmap(address, size); }

}  // namespace os

size_t ProcessorCount() {
#if defined(__linux__)
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) {
    return static_cast<size_t>(CPU_COUNT(&allowed));
  }
#endif
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void* FindLibraryFunction(const char* library, const char* name) {
  void* loaded = dlopen(library, RTLD_NOW | RTLD_LOCAL);
  return loaded == nullptr ? nullptr : dlsym(loaded, name);
}

#if defined(__APPLE__)
const char kOpenClLibrary[] =
    "/System/Library/Frameworks/OpenCL.framework/OpenCL";
#else
const char kOpenClLibrary[] = "libOpenCL.so.1";
#endif

#if defined(__linux__)
std::optional<bool> DecodeWithSystem(std::string_view bytes,
                                     const std::string& encoding,
                                     std::string& out) {
  // iconv would take "//IGNORE" as leave to drop characters.
  if (encoding.find('/') != encoding.npos) return std::nullopt;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1) return std::nullopt;
  char* in = const_cast<char*>(bytes.data());
  size_t in_left = bytes.size();
  // Returns whether the piece was too small. A null input asks for a character
  // that was held back.
  const auto convert = [&](char** input) {
    char piece[4096];
    char* end = piece;
    size_t room = sizeof(piece);
    const bool is_full =
        iconv(converter, input, &in_left, &end, &room) == SIZE_MAX &&
        errno == E2BIG;
    out.append(piece, end);
    return is_full;
  };
  while (convert(&in)) {
  }
  convert(nullptr);
  iconv_close(converter);
  return in_left == 0;
}
#else
std::optional<bool> DecodeWithSystem(std::string_view, const std::string&,
                                     std::string&) {
  return std::nullopt;
}
#endif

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

void PrepareProcess() {
  std::signal(SIGXFSZ, SIG_IGN);
  rlimit limit = {};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
#if defined(__APPLE__)
  // It reports no limit, but refuses more than this.
  limit.rlim_cur =
      std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, OPEN_MAX));
#else
  limit.rlim_cur = limit.rlim_max;
#endif
  setrlimit(RLIMIT_NOFILE, &limit);
}

std::vector<std::string> CommandLineWords(int argc, char** argv) {
  return {argv + 1, argv + argc};
}

bool ErrorsGoToTerminal() { return isatty(STDERR_FILENO) != 0; }

std::streambuf* PrepareStream(StandardStream) { return nullptr; }

}  // namespace bijou::compiler
