#include "compiler/model/strings/placeholders.h"

#include <algorithm>
#include <optional>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

std::string_view TakeWhile(std::string_view& text, std::string_view among) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(among));
  text.remove_prefix(taken.size());
  return taken;
}

std::string_view TakeName(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && (absl::ascii_isalnum(text[size]) ||
                                text[size] == '_' || text[size] == '.')) {
    ++size;
  }
  const std::string_view name = text.substr(0, size);
  text.remove_prefix(size);
  return name;
}

// `text` follows the brace. What follows a colon or a comma is formatting.
std::optional<std::string> ReadBraces(std::string_view text,
                                      size_t& unnumbered) {
  constexpr size_t kMaxSize = 200;
  text = text.substr(0, kMaxSize);
  const std::string_view name = TakeName(text);
  if (text.empty() || (text[0] != '}' && text[0] != ':' && text[0] != ',')) {
    return std::nullopt;
  }
  // A style sheet.
  if (text.substr(0, text.find('}')).find(';') != text.npos) {
    return std::nullopt;
  }
  return name.empty() ? Cat("{", unnumbered++, "}") : Cat("{", name, "}");
}

// `text` follows the percent sign. A space is not taken as a flag: "5 % of".
std::optional<std::string> ReadConversion(std::string_view text,
                                          size_t& unnumbered) {
  std::string argument;
  std::string_view ahead = text;
  if (!TakeWhile(ahead, "(").empty()) {
    argument = Cat("(", TakeName(ahead), ")");
    if (TakeWhile(ahead, ")").empty()) return std::nullopt;
    text = ahead;
  } else if (const std::string_view number = TakeWhile(ahead, "0123456789");
             ahead.starts_with('$')) {
    argument = Cat(number, "$");
    text = ahead.substr(1);
  }
  TakeWhile(text, "-+#0123456789.*");
  const std::string_view length = TakeWhile(text, "hlzjL");
  constexpr std::string_view kConversions = "diuxXofFeEgGcsSp@";
  if (text.empty() || kConversions.find(text[0]) == kConversions.npos) {
    return std::nullopt;
  }
  if (argument.empty()) argument = Cat(++unnumbered, "$");
  return Cat("%", argument, length, text[0] == 'i' ? "d" : text.substr(0, 1));
}

}  // namespace

std::set<std::string> FindPlaceholders(std::string_view text) {
  std::set<std::string> found;
  size_t braces = 0;
  size_t conversions = 0;
  for (size_t at = FindAnyOf<'{', '%'>(text); at != text.npos;
       at = FindAnyOf<'{', '%'>(text, at + 1)) {
    const std::string_view rest = text.substr(at + 1);
    std::optional<std::string> placeholder;
    if (text[at] == '{') {
      // A backtick is Unreal's escape.
      if (at == 0 || text[at - 1] != '`') {
        placeholder = ReadBraces(rest, braces);
      }
    } else if (rest.starts_with('%')) {
      ++at;
    } else if (at == 0 || !(IsDigit(text[at - 1]) || text[at - 1] == '}')) {
      placeholder = ReadConversion(rest, conversions);
    }
    if (placeholder) found.insert(*std::move(placeholder));
  }
  return found;
}

}  // namespace bijou::compiler
