#include "compiler/base/paths.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

const char* SeparatorsOf(PathStyle style) {
  return style == PathStyle::kWindows ? "/\\" : "/";
}

}  // namespace

size_t DriveSizeOf(std::string_view path, PathStyle style) {
  return style == PathStyle::kWindows && path.size() >= 2 && path[1] == ':' &&
                 absl::ascii_isalpha(path[0])
             ? 2
             : 0;
}

std::string_view FileNameOf(std::string_view path, PathStyle style) {
  const size_t last = path.find_last_of(SeparatorsOf(style));
  return path.substr(last == path.npos ? DriveSizeOf(path, style) : last + 1);
}

std::string_view StemOf(std::string_view path, PathStyle style) {
  const std::string_view name = FileNameOf(path, style);
  const size_t dot = name.rfind('.');
  return dot == 0 || name == ".." ? name : name.substr(0, dot);
}

std::string_view ExtensionOf(std::string_view path, PathStyle style) {
  return FileNameOf(path, style).substr(StemOf(path, style).size());
}

std::string_view FolderOf(std::string_view path, PathStyle style) {
  path.remove_suffix(FileNameOf(path, style).size());
  // Only a root keeps its separator.
  const size_t end = path.find_last_not_of(SeparatorsOf(style)) + 1;
  return path.substr(0, end <= DriveSizeOf(path, style) ? end + 1 : end);
}

std::string JoinPath(std::string_view folder, std::string_view name,
                     PathStyle style) {
  if (FileNameOf(folder, style).empty()) return Cat(folder, name);
  const bool has_backslashes =
      style == PathStyle::kWindows && folder.find('\\') != folder.npos;
  return Cat(folder, has_backslashes ? "\\" : "/", name);
}

std::string WithForwardSlashes(std::string_view path, PathStyle style) {
  std::string result(path);
  if (style == PathStyle::kWindows) {
    std::replace(result.begin(), result.end(), '\\', '/');
  }
  return result;
}

}  // namespace bijou::compiler
