#include "compiler/model/values/cell_text.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {

ParsedText SplitIntoList(std::string_view text, std::string_view separator) {
  ParsedText list;
  ValueWriter out(list.packed);
  out.Open();
  for (std::string_view rest = StripSpace(text); !rest.empty();) {
    const size_t end = std::min(rest.find(separator), rest.size());
    out.Add({Value::kCell, StripSpace(rest.substr(0, end))});
    rest =
        StripSpace(rest.substr(std::min(end + separator.size(), rest.size())));
  }
  out.Close(Value::kList, text);
  return list;
}

ParsedText ParseListText(std::string_view text, std::string_view separator) {
  const std::string_view trimmed = Trim(text);
  const bool has_separator = !separator.empty() && separator != "," &&
                             text.find(separator) != text.npos;
  if (has_separator) return SplitIntoList(text, separator);
  if (trimmed.starts_with('(')) return ParseBracketed(text);
  if (trimmed.starts_with('[') && trimmed.ends_with(']')) {
    return ParseBracketed(Cat("(", trimmed.substr(1, trimmed.size() - 2), ")"));
  }
  return separator.empty() ? ParseBracketed(Cat("(", trimmed, ")"))
                           : SplitIntoList(text, separator);
}

std::optional<std::string> ParseHexBytes(std::string_view text) {
  text = StripSpace(text);
  if (text.starts_with('{') && text.ends_with('}')) {
    text = text.substr(1, text.size() - 2);
  }
  std::string bytes;
  for (const absl::string_view piece : absl::StrSplit(
           ToAbsl(text), absl::ByAnyChar(" \t\n,:-"), absl::SkipEmpty())) {
    std::string_view digits(piece.data(), piece.size());
    if (digits.starts_with("0x") || digits.starts_with("0X")) {
      digits.remove_prefix(2);
    }
    // With a digit missing, there is no telling where a byte begins.
    if (digits.empty() || digits.size() % 2 != 0 ||
        !std::all_of(digits.begin(), digits.end(), absl::ascii_isxdigit)) {
      return std::nullopt;
    }
    for (; !digits.empty(); digits.remove_prefix(2)) {
      bytes += static_cast<char>(
          *ParseScalar(digits.substr(0, 2), reflection::UByte, Radix::kHex));
    }
  }
  if (bytes.empty() || text.starts_with('-')) return std::nullopt;
  return bytes;
}

}  // namespace bijou::compiler
