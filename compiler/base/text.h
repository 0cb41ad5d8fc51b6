// Building messages, and quoting users' text so that it stays text.

#ifndef BIJOU_COMPILER_BASE_TEXT_H_
#define BIJOU_COMPILER_BASE_TEXT_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"

namespace bijou::compiler {

// In some builds of Abseil, absl::string_view is a type of its own.
inline absl::string_view ToAbsl(std::string_view text) {
  return {text.data(), text.size()};
}

template <typename T>
decltype(auto) AsCatPart(const T& part) {
  if constexpr (std::is_same_v<T, std::string_view>) {
    return ToAbsl(part);
  } else {
    return part;
  }
}

// absl::StrCat and absl::StrAppend, for std::string_view too.
template <typename... Parts>
std::string Cat(const Parts&... parts) {
  return absl::StrCat(AsCatPart(parts)...);
}
template <typename... Parts>
void Append(std::string& out, const Parts&... parts) {
  absl::StrAppend(&out, AsCatPart(parts)...);
}

// 1234567 becomes "1,234,567".
std::string WithCommas(uint64_t number);

// "1 cell", "2 cells".
std::string Counted(uint64_t count, std::string_view noun);

// In the unit that suits it: "40 seconds", "3.5 hours", "1,200 years".
std::string Duration(double seconds);

// The first few of `names`, quoted, as in `"a", "b", ...`.
std::string Listed(std::span<const std::string> names);

inline bool EqualsIgnoreCase(std::string_view a, std::string_view b) {
  return absl::EqualsIgnoreCase(ToAbsl(a), ToAbsl(b));
}

// For hot loops, as find_first_of makes a call for each byte.
template <char... kWanted>
size_t FindAnyOf(std::string_view text, size_t from = 0) {
  for (size_t at = from; at < text.size(); ++at) {
    if (((text[at] == kWanted) || ...)) return at;
  }
  return text.npos;
}

std::string LowerCase(std::string_view text);
std::vector<std::string_view> Split(std::string_view text, char separator);

// Each reads \n, \r, \t, \\, \' and \", and some read more.
enum class Escapes {
  kUnrealQuoted,  // Also \101, \xe9, \u00e9 and \U0001f600.
  kUnrealStringTable,
  kGodot,  // Also \a, \b, \f and \v.
};

// Any other backslash stays, and so does a number that is no character or NUL.
std::string Unescape(std::string_view text,
                     Escapes escapes = Escapes::kUnrealQuoted);

// `character` must be a Unicode code point that is not a surrogate.
void AppendUtf8(uint32_t character, std::string& out);

// How many bytes must be added, removed, replaced or swapped to turn `a` into
// `b`, ignoring case; or `limit` if that is less.
size_t EditDistance(std::string_view a, std::string_view b, size_t limit);

// Removes a UTF-8 character, or else one byte, from `text`, which must not be
// empty.
std::string_view TakeCharacter(std::string_view& text);

// The size of the longest prefix of `text` that is valid UTF-8.
size_t ValidUtf8Prefix(std::string_view text);

// Appends `text` as a JSON string. A byte that is not UTF-8 becomes the lone
// surrogate U+DC00 + byte, from which it can be recovered.
void AppendJsonString(std::string_view text, std::string& out);

std::string JsonString(std::string_view text);

// `text` for an element or attribute of XML or HTML. What is no character there
// becomes U+FFFD.
std::string XmlText(std::string_view text);

// `text` as one line that a terminal shows and does not obey. Control
// characters, line ends and bytes that are not UTF-8 get the escapes of JSON.
// Backslashes stay, so a second call changes nothing.
std::string Printable(std::string_view text);

// `text` in quotes for a diagnostic: on one line, and cut if it is long.
std::string Quoted(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_TEXT_H_
