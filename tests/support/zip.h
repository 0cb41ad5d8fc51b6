// Writes zip archives, which is what workbooks are.

#ifndef BIJOU_TESTS_SUPPORT_ZIP_H_
#define BIJOU_TESTS_SUPPORT_ZIP_H_

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bijou::test {

// The name and the contents of each file. A name may repeat.
using ZipEntries = std::vector<std::pair<std::string, std::string>>;

enum class ZipMethod { kStore, kDeflate };

// Returns whether the whole archive was written.
[[nodiscard]] bool WriteZip(const std::string& path, const ZipEntries& entries,
                            ZipMethod method);

// Rewrites the directory of an archive from WriteZip with the 64-bit fields of
// Zip64. Some programs always use those, but minizip does only past 4 GiB.
std::string WithZip64Directory(std::string_view archive);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_ZIP_H_
