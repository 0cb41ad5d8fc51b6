#include "tests/support/zip.h"

#include <cstddef>
#include <cstdint>

#include "bijou/internal/load.h"
#include "minizip/zip.h"

namespace bijou::test {
namespace {

using internal::Load;

std::string LittleEndian(uint64_t value, size_t size) {
  std::string bytes;
  for (; bytes.size() < size; value >>= 8) bytes += static_cast<char>(value);
  return bytes;
}

// Moves the unzipped size of a directory entry into an extra field. The entry
// must end with its name.
std::string Widened(std::string entry) {
  constexpr size_t kUnzippedSizeAt = 24;
  constexpr size_t kExtraSizeAt = 30;
  constexpr uint16_t kZip64Field = 1;
  const std::string extra =
      LittleEndian(kZip64Field, 2) + LittleEndian(sizeof(uint64_t), 2) +
      LittleEndian(Load<uint32_t>(&entry[kUnzippedSizeAt]), 8);
  entry.replace(kUnzippedSizeAt, 4, LittleEndian(UINT32_MAX, 4));
  entry.replace(kExtraSizeAt, 2, LittleEndian(extra.size(), 2));
  return entry + extra;
}

// The three records that end a Zip64 archive and lead to its directory.
std::string Zip64End(uint64_t entries, uint64_t start, uint64_t size) {
  constexpr uint16_t kVersion = 45;
  const std::string versions =
      LittleEndian(kVersion, 2) + LittleEndian(kVersion, 2);
  const std::string first_disk(4, '\0');
  const std::string wide = versions + first_disk + first_disk +
                           LittleEndian(entries, 8) + LittleEndian(entries, 8) +
                           LittleEndian(size, 8) + LittleEndian(start, 8);
  const std::string locator =
      first_disk + LittleEndian(start + size, 8) + LittleEndian(1, 4);
  const std::string narrow = first_disk + LittleEndian(entries, 2) +
                             LittleEndian(entries, 2) + LittleEndian(size, 4) +
                             LittleEndian(UINT32_MAX, 4) + LittleEndian(0, 2);
  return "PK\6\6" + LittleEndian(wide.size(), 8) + wide + "PK\6\7" + locator +
         "PK\5\6" + narrow;
}

}  // namespace

bool WriteZip(const std::string& path, const ZipEntries& entries,
              ZipMethod method) {
  zipFile zip = zipOpen64(path.c_str(), APPEND_STATUS_CREATE);
  if (zip == nullptr) return false;
  const bool deflates = method == ZipMethod::kDeflate;
  bool is_whole = true;
  for (const auto& [name, contents] : entries) {
    is_whole &=
        zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0,
                            nullptr, deflates ? Z_DEFLATED : 0,
                            deflates ? Z_BEST_SPEED : 0) == ZIP_OK &&
        zipWriteInFileInZip(zip, contents.data(),
                            static_cast<unsigned>(contents.size())) == ZIP_OK &&
        zipCloseFileInZip(zip) == ZIP_OK;
  }
  return zipClose(zip, nullptr) == ZIP_OK && is_whole;
}

std::string WithZip64Directory(std::string_view archive) {
  constexpr size_t kEndRecordSize = 22;
  constexpr size_t kDirectoryStartAt = 16;
  constexpr size_t kEntrySize = 46;
  constexpr size_t kNameSizeAt = 28;
  const size_t end = archive.size() - kEndRecordSize;
  const size_t start = Load<uint32_t>(&archive[end + kDirectoryStartAt]);
  std::string directory;
  size_t entries = 0;
  for (size_t at = start; at < end; ++entries) {
    const size_t size = kEntrySize + Load<uint16_t>(&archive[at + kNameSizeAt]);
    directory += Widened(std::string(archive.substr(at, size)));
    at += size;
  }
  return std::string(archive.substr(0, start)) + directory +
         Zip64End(entries, start, directory.size());
}

}  // namespace bijou::test
