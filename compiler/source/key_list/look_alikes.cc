#include "compiler/source/key_list/look_alikes.h"

#include <algorithm>
#include <map>
#include <vector>

#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/other_formats.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

std::string_view WithoutLeadingSpace(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

// A bracket alone says little, as keys such as [id] and {GUID} start with one.
bool LooksLikeJson(std::string_view text) {
  const size_t value = text.find_first_not_of("[{ \t\r\n");
  if (value == 0 || value == text.npos) return false;
  const bool is_in_array = text[text.find_last_of("[{", value)] == '[';
  if (text[value] == '"') {
    return is_in_array || text.find(':', value) != text.npos;
  }
  const size_t end = text.find_first_not_of("-.0123456789", value);
  return is_in_array && end != value && end != text.npos && text[end] == ',';
}

bool LooksLikeXml(std::string_view text) {
  return text.starts_with("<?xml") ||
         EqualsIgnoreCase(text.substr(0, 10), "<!doctype ");
}

// Those that are not blank.
std::vector<std::string_view> FirstLines(std::string_view text) {
  constexpr size_t kMostLines = 200;
  std::vector<std::string_view> lines;
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at != end && lines.size() < kMostLines;) {
    const std::string_view line(at, FindLineEnd(at, end));
    if (!Trim(line).empty()) lines.push_back(line);
    at = SkipLineEnd(at + line.size(), end);
  }
  return lines;
}

// Whether most lines have the same number of cells, and more than one. Titles,
// comments and cells of several lines account for the rest.
bool SplitsEvenly(const std::vector<std::string_view>& lines, char separator) {
  std::map<size_t, size_t> lines_by_separators;
  size_t most = 0;
  for (const std::string_view line : lines) {
    size_t separators = 0;
    bool is_quoted = false;
    for (const char c : line) {
      is_quoted ^= c == '"';
      separators += c == separator && !is_quoted;
    }
    // Keys seldom have tabs, so any number of those counts.
    if (separators != 0) {
      most = std::max(
          most, ++lines_by_separators[separator == '\t' ? 1 : separators]);
    }
  }
  return most >= 2 && most * 3 >= lines.size() * 2;
}

}  // namespace

absl::Status CheckMayBeKeyList(const std::string& path,
                               std::string_view start) {
  std::string_view format = BinaryFormatOf(start);
  if (format.empty()) format = OtherFormatCalled(LowerCase(ExtensionOf(path)));
  if (format.empty() && LooksBinary(start)) format = "binary data";
  if (format.empty()) return absl::OkStatus();
  return FileError(
      path, "this looks like ", format,
      ", and not like a list of keys; make it a table or a plain list first, "
      "or pass --kind index to take each line as a key");
}

void WarnIfStructured(const std::string& path, std::string_view start,
                      Diagnostics& diagnostics) {
  const auto warn = [&](std::string_view format, std::string_view remedy) {
    diagnostics.Warning(
        Warn::kKeyList, {path},
        "each whole line is read as a key, but the file looks like ", format,
        "; ", remedy, ", or pass --allow key-list to keep the lines");
  };
  const std::string_view text =
      WithoutLeadingSpace(start.substr(0, kSampleSize));
  if (LooksLikeJson(text)) return warn("JSON", "call it .json or .jsonl");
  if (LooksLikeXml(text)) return warn("XML", "export it as CSV or JSON");
  const std::vector<std::string_view> lines = FirstLines(text);
  for (const char separator : {'\t', ',', ';', '|'}) {
    if (SplitsEvenly(lines, separator)) {
      return warn("a table", "read it as one with --kind table or --key COL");
    }
  }
  if (lines.size() == 1 && std::count(text.begin(), text.end(), '\0') >= 2 &&
      text.ends_with('\0')) {
    warn("keys that end with NUL", "put each on a line of its own");
  }
}

}  // namespace bijou::compiler
