// Takes paths apart, as text.
//
// Paths are UTF-8 everywhere in the compiler. std::filesystem would read them
// in the local code page on Windows, where a backslash also separates.

#ifndef BIJOU_COMPILER_BASE_PATHS_H_
#define BIJOU_COMPILER_BASE_PATHS_H_

#include <cstddef>
#include <string>
#include <string_view>

namespace bijou::compiler {

enum class PathStyle { kPosix, kWindows };

#if defined(_WIN32)
inline constexpr PathStyle kNativePaths = PathStyle::kWindows;
#else
inline constexpr PathStyle kNativePaths = PathStyle::kPosix;
#endif

// For "data/ui.de.csv" these give "ui.de.csv", "ui.de", ".csv" and "data". The
// dot that starts a name begins no extension.
std::string_view FileNameOf(std::string_view path,
                            PathStyle style = kNativePaths);
std::string_view StemOf(std::string_view path, PathStyle style = kNativePaths);
std::string_view ExtensionOf(std::string_view path,
                             PathStyle style = kNativePaths);
std::string_view FolderOf(std::string_view path,
                          PathStyle style = kNativePaths);

// Uses a backslash only if `folder` separates with them.
std::string JoinPath(std::string_view folder, std::string_view name,
                     PathStyle style = kNativePaths);

// The same path as it is written in generated files, whose readers take a
// backslash for an escape.
std::string WithForwardSlashes(std::string_view path,
                               PathStyle style = kNativePaths);

// 2 if the path starts with a drive such as "C:", and else 0.
size_t DriveSizeOf(std::string_view path, PathStyle style = kNativePaths);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_PATHS_H_
