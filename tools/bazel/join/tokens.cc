#include "tools/bazel/join/tokens.h"

#include <algorithm>
#include <string>

namespace bijou::join {
namespace {

bool IsDigit(char c) { return c >= '0' && c <= '9'; }

bool IsWordCharacter(char c) {
  return IsDigit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
         c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

// The length of `text` up to the end of `closer`, or else all of it.
size_t LengthThrough(std::string_view text, std::string_view closer,
                     size_t from) {
  const size_t at = text.find(closer, from);
  return at == text.npos ? text.size() : at + closer.size();
}

// Stops at a line's end too, since an #error may hold a lone apostrophe.
size_t QuotedLength(std::string_view text) {
  size_t at = 1;
  while (at < text.size() && text[at] != text[0] && text[at] != '\n') {
    at += text[at] == '\\' ? 2 : 1;
  }
  return at < text.size() && text[at] == text[0] ? at + 1
                                                 : std::min(at, text.size());
}

size_t TokenLength(std::string_view text) {
  if (text[0] == '"' || text[0] == '\'') return QuotedLength(text);
  if (text.starts_with("::") || text.starts_with("->")) return 2;
  if (!IsWordCharacter(text[0])) return 1;

  const bool is_number = IsDigit(text[0]);
  size_t length = 1;
  while (length < text.size() &&
         (IsWordCharacter(text[length]) ||
          (is_number && (text[length] == '\'' || text[length] == '.')))) {
    ++length;
  }
  for (const std::string_view raw : {"R\"", "LR\"", "uR\"", "UR\"", "u8R\""}) {
    if (text.substr(0, length + 1) != raw) continue;
    const size_t open = LengthThrough(text, "(", length);
    std::string closer = ")";
    closer.append(text.substr(raw.size(), open - 1 - raw.size())).append("\"");
    return LengthThrough(text, closer, open);
  }
  return length;
}

}  // namespace

TokenizedFile Tokenize(std::string_view text) {
  TokenizedFile file;
  bool in_directive = false;
  while (!text.empty()) {
    size_t length = 1;
    if (text[0] == '\n') {
      in_directive = false;
    } else if (text[0] == '\\') {
      length = LengthThrough(text, "\n", 0);
    } else if (text.starts_with("//")) {
      length = std::min(text.find('\n'), text.size());
    } else if (text.starts_with("/*")) {
      length = LengthThrough(text, "*/", 2);
    } else if (static_cast<unsigned char>(text[0]) > ' ') {
      if (text[0] == '#' && !in_directive) {
        in_directive = true;
        file.directives.emplace_back();
      }
      length = TokenLength(text);
      (in_directive ? file.directives.back() : file.code)
          .push_back(text.substr(0, length));
    }
    text.remove_prefix(length);
  }
  return file;
}

bool IsWord(Token token) {
  return !token.empty() && !IsDigit(token[0]) &&
         std::all_of(token.begin(), token.end(), IsWordCharacter);
}

}  // namespace bijou::join
