// The system calls of Windows. All are the wide ones, so that any Unicode works
// whatever the local code page is.

#define WIN32_LEAN_AND_MEAN
#if !defined(NOMINMAX)
#define NOMINMAX
#endif
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs the one above.
#include <shellapi.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <condition_variable>
#include <mutex>
#include <sstream>

#include "compiler/base/os/process.h"
#include "compiler/base/os/system_calls.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"

#if defined(_MSC_VER)
#pragma comment(lib, "shell32")
#endif

namespace bijou::compiler {
namespace {

constexpr DWORD kShareAll =
    FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

constexpr char kLocked[] =
    "another program has locked the file; close it there, and try again";

std::wstring Widen(std::string_view text) {
  std::wstring wide(text.size(), 0);
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(),
                                  static_cast<int>(text.size()), wide.data(),
                                  static_cast<int>(wide.size())));
  return wide;
}

std::string Narrow(std::wstring_view wide) {
  std::string text(3 * wide.size(), 0);
  text.resize(WideCharToMultiByte(
      CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
      static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

// For a call that fills a buffer, or says how large that must be. Empty if it
// fails.
template <typename Call>
std::wstring TextFrom(Call call) {
  std::wstring text(call(nullptr, 0), 0);
  const size_t size = call(text.data(), static_cast<DWORD>(text.size()));
  text.resize(size < text.size() ? size : 0);
  return text;
}

// The usual failures get the words that they have on the other systems.
absl::Status LastError() {
  const DWORD code = GetLastError();
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
      return os::ErrorOf(ENOENT);
    case ERROR_ACCESS_DENIED:
      return os::ErrorOf(EACCES);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      return os::ErrorOf(EEXIST);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      return os::ErrorOf(ENOSPC);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
    case ERROR_USER_MAPPED_FILE:
      return absl::UnavailableError(kLocked);
    default:
      break;
  }
  wchar_t words[512];
  const DWORD size = FormatMessageW(
      FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
          FORMAT_MESSAGE_MAX_WIDTH_MASK,
      nullptr, code, 0, words, std::size(words), nullptr);
  return absl::UnknownError(
      Cat(Narrow({words, size}), "(Windows error ", code, ")"));
}

absl::Status StatusOf(BOOL succeeded) {
  return succeeded ? absl::OkStatus() : LastError();
}

// Virus scanners and indexers hold new files for a moment, so a lock gets a
// second to go away.
template <typename Attempt>
absl::Status WaitOutLock(Attempt attempt) {
  absl::Status status = attempt();
  for (DWORD pause = 1; absl::IsUnavailable(status) && pause <= 512;
       pause *= 2) {
    Sleep(pause);
    status = attempt();
  }
  return status;
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): a HANDLE is a number.
HANDLE Native(FileHandle file) { return reinterpret_cast<HANDLE>(file); }

bool IsDevicePath(const std::wstring& system_path) {
  return system_path.starts_with(LR"(\\.\)");
}

// An absolute path with the prefix that lifts the limit of 260 characters.
std::wstring SystemPath(const std::string& path) {
  const std::wstring given = Widen(path == "/dev/null" ? "NUL" : path);
  std::wstring full = TextFrom([&](wchar_t* out, DWORD size) {
    return GetFullPathNameW(given.c_str(), size, out, nullptr);
  });
  if (full.empty() || IsDevicePath(full) || full.starts_with(LR"(\\?\)")) {
    return full;
  }
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1)
                                    : LR"(\\?\)" + full;
}

// Scripts can name the standard streams as they do on the other systems.
std::optional<HANDLE> StreamOfPath(const std::string& path) {
  if (path == "/dev/stdin") return GetStdHandle(STD_INPUT_HANDLE);
  if (path == "/dev/stdout") return GetStdHandle(STD_OUTPUT_HANDLE);
  if (path == "/dev/stderr") return GetStdHandle(STD_ERROR_HANDLE);
  return std::nullopt;
}

absl::StatusOr<FileHandle> Open(const std::string& path, DWORD access,
                                DWORD creation = OPEN_EXISTING,
                                DWORD flags = FILE_FLAG_BACKUP_SEMANTICS) {
  HANDLE handle = INVALID_HANDLE_VALUE;
  if (const std::optional<HANDLE> stream = StreamOfPath(path)) {
    BIJOU_RETURN_IF_ERROR(StatusOf(
        DuplicateHandle(GetCurrentProcess(), *stream, GetCurrentProcess(),
                        &handle, 0, FALSE, DUPLICATE_SAME_ACCESS)));
  } else {
    const std::wstring system_path = SystemPath(path);
    handle = CreateFileW(system_path.c_str(), access, kShareAll, nullptr,
                         creation, flags, nullptr);
    if (handle == INVALID_HANDLE_VALUE) return LastError();
  }
  return reinterpret_cast<FileHandle>(handle);
}

// Empty if nothing is at `path`.
std::string FinalPathOf(const std::string& path) {
  const absl::StatusOr<FileHandle> file = Open(path, 0);
  if (!file.ok()) return "";
  const std::wstring final_path = TextFrom([&](wchar_t* out, DWORD size) {
    return GetFinalPathNameByHandleW(Native(*file), out, size, 0);
  });
  CloseHandle(Native(*file));
  return Narrow(final_path);
}

// `call` is ReadFile or WriteFile.
template <typename Call, typename Bytes>
absl::StatusOr<size_t> Transfer(Call call, FileHandle file,
                                std::optional<uint64_t> offset, Bytes bytes) {
  // Network drives refuse very large calls.
  constexpr size_t kMostAtOnce = size_t{16} << 20;
  OVERLAPPED place = {};
  place.Offset = static_cast<DWORD>(offset.value_or(0));
  place.OffsetHigh = static_cast<DWORD>(offset.value_or(0) >> 32);
  DWORD moved = 0;
  BIJOU_RETURN_IF_ERROR(
      StatusOf(call(Native(file), bytes.data(),
                    static_cast<DWORD>(std::min(bytes.size(), kMostAtOnce)),
                    &moved, offset ? &place : nullptr) ||
               (std::is_same_v<Bytes, std::span<char>> &&
                (GetLastError() == ERROR_HANDLE_EOF ||
                 GetLastError() == ERROR_BROKEN_PIPE))));
  return moved;
}

// Windows calls a handler for Ctrl-C on a thread of its own, and ends the
// process when that declines. So the handler only has to wait.
struct InterruptState {
  std::atomic<bool> is_pending = false;
  std::mutex mutex;  // Guards the rest.
  std::condition_variable settled;
  int deferrals = 0;
};

InterruptState& Interrupts() {
  static auto& state = *new InterruptState;
  return state;
}

BOOL WINAPI WaitUntilSettled(DWORD) {
  InterruptState& state = Interrupts();
  std::unique_lock lock(state.mutex);
  state.is_pending = true;
  state.settled.wait(lock, [&] { return state.deferrals == 0; });
  state.is_pending = false;
  return FALSE;
}

// Writes and reads a console in UTF-16, so that its code page does not matter.
class ConsoleBuffer : public std::stringbuf {
 public:
  explicit ConsoleBuffer(HANDLE console) : console_(console) {}

 protected:
  // A long output appears as it is made. A line's end never splits a character.
  std::streamsize xsputn(const char* text, std::streamsize size) override {
    const std::streamsize taken = std::stringbuf::xsputn(text, size);
    return taken != 0 && text[taken - 1] == '\n' && sync() != 0 ? 0 : taken;
  }

  int sync() override {
    const std::wstring text = Widen({pbase(), pptr()});
    if (text.empty()) return 0;
    str("");
    for (DWORD done = 0, written = 0; done < text.size(); done += written) {
      if (!WriteConsoleW(console_, &text[done],
                         static_cast<DWORD>(text.size()) - done, &written,
                         nullptr)) {
        return -1;
      }
    }
    return 0;
  }

  int_type underflow() override {
    constexpr wchar_t kCtrlZ = 26;  // At the start of a line it ends the input.
    wchar_t line[4096];
    DWORD size = 0;
    if (!ReadConsoleW(console_, line, std::size(line), &size, nullptr) ||
        size == 0 || line[0] == kCtrlZ) {
      return traits_type::eof();
    }
    str(Narrow({line, size}));
    return traits_type::to_int_type(*gptr());
  }

 private:
  HANDLE console_;
};

bool IsConsole(HANDLE handle) {
  DWORD mode = 0;
  return GetConsoleMode(handle, &mode) != 0;
}

}  // namespace

namespace os {

absl::StatusOr<FileFacts> FactsOf(const std::string& path) {
  // Opening a named pipe would use up one of its connections.
  if (NamesOpenFile(path) || IsDevicePath(SystemPath(path))) return FileFacts();
  BIJOU_ASSIGN_OR_RETURN(const FileHandle file, Open(path, 0));
  absl::StatusOr<FileFacts> facts = FactsOf(file);
  CloseHandle(Native(file));
  return facts;
}

absl::StatusOr<FileFacts> FactsOf(FileHandle file) {
  if (GetFileType(Native(file)) != FILE_TYPE_DISK) return FileFacts();
  BY_HANDLE_FILE_INFORMATION info = {};
  if (!GetFileInformationByHandle(Native(file), &info)) {
    // An inherited stream may say nothing of itself, and can still be read.
    if (GetLastError() == ERROR_INVALID_HANDLE) return FileFacts();
    return LastError();
  }
  const auto join = [](DWORD high, DWORD low) {
    return uint64_t{high} << 32 | low;
  };
  const bool is_folder =
      (info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  constexpr uint64_t kNanosecondsPerTick = 100;
  return FileFacts{
      .type = is_folder ? FileFacts::kFolder : FileFacts::kRegular,
      .size = join(info.nFileSizeHigh, info.nFileSizeLow),
      .volume = info.dwVolumeSerialNumber,
      .number = join(info.nFileIndexHigh, info.nFileIndexLow),
      .modified = static_cast<int64_t>(
          kNanosecondsPerTick * join(info.ftLastWriteTime.dwHighDateTime,
                                     info.ftLastWriteTime.dwLowDateTime))};
}

absl::StatusOr<std::vector<std::string>> NamesIn(const std::string& folder) {
  std::vector<std::string> names;
  WIN32_FIND_DATAW entry;
  const std::wstring pattern = SystemPath(JoinPath(folder, "*"));
  HANDLE search = FindFirstFileW(pattern.c_str(), &entry);
  if (search == INVALID_HANDLE_VALUE) {
    // Only the root of a drive can be so empty that it lacks even ".".
    if (GetLastError() == ERROR_FILE_NOT_FOUND) return names;
    return LastError();
  }
  do {
    names.push_back(Narrow(entry.cFileName));
  } while (FindNextFileW(search, &entry));
  const absl::Status status = StatusOf(GetLastError() == ERROR_NO_MORE_FILES);
  FindClose(search);
  BIJOU_RETURN_IF_ERROR(status);
  return names;
}

std::string Resolve(const std::string& path) {
  if (std::string found = FinalPathOf(path); !found.empty()) return found;
  const std::string full = Narrow(SystemPath(path));
  const std::string folder = FinalPathOf(JoinPath(FolderOf(full), ""));
  return folder.empty() ? full : JoinPath(folder, FileNameOf(full));
}

bool AreEqualPaths(const std::string& resolved, const std::string& other) {
  return CompareStringOrdinal(Widen(resolved).c_str(), -1, Widen(other).c_str(),
                              -1, /*bIgnoreCase=*/TRUE) == CSTR_EQUAL;
}

bool NamesOpenFile(const std::string& path) {
  return StreamOfPath(path).has_value();
}

absl::Status CheckCanCreateIn(const std::string& folder) {
  // Without the separator, the root of a drive would mean the device.
  BIJOU_ASSIGN_OR_RETURN(const FileFacts facts, FactsOf(JoinPath(folder, "")));
  return facts.type == FileFacts::kFolder ? absl::OkStatus() : ErrorOf(ENOTDIR);
}

absl::Status CheckNotLocked(const std::string& path) {
  const DWORD attributes = GetFileAttributesW(SystemPath(path).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) return absl::OkStatus();
  if ((attributes & FILE_ATTRIBUTE_READONLY) != 0) {
    return absl::PermissionDeniedError(
        "the file is read-only; check it out, or make it writable");
  }
  return WaitOutLock([&] {
    BIJOU_ASSIGN_OR_RETURN(const FileHandle file, Open(path, DELETE));
    return Close(file);
  });
}

// Excel keeps a workbook open for writing, and lets in only readers who allow
// that.
absl::StatusOr<FileHandle> OpenForReading(const std::string& path) {
  return Open(path, GENERIC_READ);
}

absl::StatusOr<FileHandle> OpenInPlace(const std::string& path) {
  return Open(path, GENERIC_WRITE);
}

absl::StatusOr<FileHandle> CreateNew(const std::string& path) {
  return Open(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
              FILE_ATTRIBUTE_NORMAL);
}

FileHandle CreateUnnamed(const std::string&) { return kNoFile; }

absl::Status GiveName(FileHandle, const std::string&) {
  return ErrorOf(ENOTSUP);
}

absl::StatusOr<FileHandle> CreateTemporary(const std::string& folder) {
  static std::atomic<uint64_t> names = 0;
  while (true) {
    absl::StatusOr<FileHandle> file = Open(
        JoinPath(folder, Cat("bijou-", ProcessId(), "-", names++, ".tmp")),
        GENERIC_READ | GENERIC_WRITE, CREATE_NEW, FILE_FLAG_DELETE_ON_CLOSE);
    if (!absl::IsAlreadyExists(file.status())) return file;
  }
}

std::string UsualTemporaryFolder() {
  return Narrow(TextFrom(
      [](wchar_t* out, DWORD size) { return GetTempPathW(size, out); }));
}

absl::StatusOr<size_t> Read(FileHandle file, std::optional<uint64_t> offset,
                            std::span<char> out) {
  return Transfer(::ReadFile, file, offset, out);
}

absl::StatusOr<size_t> Write(FileHandle file, std::optional<uint64_t> offset,
                             std::string_view bytes) {
  return Transfer(::WriteFile, file, offset, bytes);
}

absl::Status Close(FileHandle file) {
  return StatusOf(CloseHandle(Native(file)));
}

absl::Status Rename(const std::string& from, const std::string& to) {
  const std::wstring source = SystemPath(from);
  const std::wstring target = SystemPath(to);
  return WaitOutLock([&] {
    if (MoveFileExW(source.c_str(), target.c_str(),
                    MOVEFILE_REPLACE_EXISTING)) {
      return absl::OkStatus();
    }
    // The new file could be made, so this means that the old one is open or
    // mapped.
    return GetLastError() == ERROR_ACCESS_DENIED
               ? absl::UnavailableError(kLocked)
               : LastError();
  });
}

void Remove(const std::string& path) { DeleteFileW(SystemPath(path).c_str()); }

uint64_t ProcessId() { return GetCurrentProcessId(); }

// Huge pages would need a privilege that users seldom have.
void* MapPages(size_t size) {
  return VirtualAlloc(nullptr, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void UnmapPages(void* address, size_t) { VirtualFree(address, 0, MEM_RELEASE); }

}  // namespace os

size_t ProcessorCount() {
  return std::max<size_t>(1, GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

void* FindLibraryFunction(const char* library, const char* name) {
  // This leaves out the working folder, which may hold anyone's files.
  HMODULE loaded = LoadLibraryExW(Widen(library).c_str(), nullptr,
                                  LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
  return loaded == nullptr
             ? nullptr
             : reinterpret_cast<void*>(GetProcAddress(loaded, name));
}

const char kOpenClLibrary[] = "OpenCL.dll";

std::optional<bool> DecodeWithSystem(std::string_view, const std::string&,
                                     std::string&) {
  return std::nullopt;
}

DeferredInterrupts::DeferredInterrupts() {
  // It stays, since removing a handler waits for it to return.
  [[maybe_unused]] static const BOOL is_installed =
      SetConsoleCtrlHandler(WaitUntilSettled, TRUE);
  const std::lock_guard lock(Interrupts().mutex);
  ++Interrupts().deferrals;
}

DeferredInterrupts::~DeferredInterrupts() {
  const std::lock_guard lock(Interrupts().mutex);
  if (--Interrupts().deferrals == 0) Interrupts().settled.notify_all();
}

bool IsInterruptPending() { return Interrupts().is_pending; }

// Windows has neither limit. A drive without a disk must not open a dialog.
void PrepareProcess() { SetErrorMode(SEM_FAILCRITICALERRORS); }

std::vector<std::string> CommandLineWords(int, char**) {
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(Narrow(wide[i]));
  LocalFree(wide);
  return words;
}

bool ErrorsGoToTerminal() { return IsConsole(GetStdHandle(STD_ERROR_HANDLE)); }

std::streambuf* PrepareStream(StandardStream stream) {
  constexpr DWORD kHandles[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE,
                                STD_ERROR_HANDLE};
  const int number = static_cast<int>(stream);
  _setmode(number, _O_BINARY);
  HANDLE handle = GetStdHandle(kHandles[number]);
  // The stream uses it until the process ends.
  return IsConsole(handle) ? new ConsoleBuffer(handle) : nullptr;
}

}  // namespace bijou::compiler
