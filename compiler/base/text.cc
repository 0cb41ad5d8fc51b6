#include "compiler/base/text.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "bijou/internal/compiler.h"

namespace bijou::compiler {
namespace {

bool IsContinuation(char byte) { return (byte & 0xc0) == 0x80; }

// The size of the character that starts `text`, or 0 if it is malformed.
size_t CharacterSize(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  if (lead < 0x80) return 1;
  const size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < size) return 0;
  for (size_t i = 1; i < size; ++i) {
    if (!IsContinuation(text[i])) return 0;
  }
  const auto second = static_cast<uint8_t>(text[1]);
  const bool overlong =
      (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
  const bool surrogate = lead == 0xed && second >= 0xa0;
  const bool too_large = lead == 0xf4 && second >= 0x90;
  return overlong || surrogate || too_large ? 0 : size;
}

// Removes an escape such as \u00e9 from the start of `text`, and returns its
// number; or 0 if there is none. As in Unreal, it may have fewer digits than
// usual, and \x takes all that follow but keeps only 16 bits.
uint32_t TakeNumberedEscape(std::string_view& text) {
  if (text.size() < 2 || text[0] != '\\') return 0;
  const char letter = text[1];
  const bool is_hex = letter == 'x' || letter == 'u' || letter == 'U';
  const size_t most = letter == 'x'   ? text.size()
                      : letter == 'u' ? 4
                      : letter == 'U' ? 8
                                      : 3;
  const std::string_view digits =
      std::string_view("0123456789abcdef").substr(0, is_hex ? 16 : 8);
  text.remove_prefix(is_hex ? 2 : 1);
  uint32_t number = 0;
  for (size_t count = 0; count < most && !text.empty(); ++count) {
    const size_t digit = digits.find(absl::ascii_tolower(text[0]));
    if (digit == digits.npos) break;
    number = static_cast<uint32_t>(number * digits.size() + digit);
    text.remove_prefix(1);
  }
  return letter == 'x' ? number & 0xffff : number;
}

// The same for a whole character, which may take a pair of surrogates. `text`
// only changes if there is one.
uint32_t TakeEscapedCharacter(std::string_view& text) {
  std::string_view rest = text;
  uint32_t character = TakeNumberedEscape(rest);
  if (character >= 0xd800 && character <= 0xdfff) {
    const uint32_t low = TakeNumberedEscape(rest);
    if (character >= 0xdc00 || low < 0xdc00 || low > 0xdfff) return 0;
    character = 0x10000 + ((character - 0xd800) << 10) + (low - 0xdc00);
  }
  if (character == 0 || character > 0x10ffff) return 0;
  text = rest;
  return character;
}

}  // namespace

std::string Duration(double seconds) {
  struct Unit {
    const char* name;
    double seconds;
  };
  Unit unit = {"second", 1};
  for (const Unit larger : {Unit{"minute", 60},
                            {"hour", 3600},
                            {"day", 86'400},
                            {"year", 31'557'600}}) {
    if (seconds >= 2 * larger.seconds) unit = larger;
  }
  const double count = std::min(seconds / unit.seconds, 1e18);
  if (count < 9.95 && unit.seconds > 1) {
    return absl::StrFormat("%.1f %ss", count, unit.name);
  }
  return Counted(static_cast<uint64_t>(std::ceil(count)), unit.name);
}

std::string XmlText(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, CharacterSize(text));
    if (character.empty() || absl::ascii_iscntrl(text[0]) ||
        character == "\ufffe" || character == "\uffff") {
      out += "\ufffd";
    } else if (character.find_first_of("<>&\"'") == 0) {
      Append(out, "&#", int{text[0]}, ";");
    } else {
      out += character;
    }
    text.remove_prefix(std::max<size_t>(character.size(), 1));
  }
  return out;
}

std::string WithCommas(uint64_t number) {
  std::string digits = Cat(number);
  for (size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, ",");
  return digits;
}

std::string Counted(uint64_t count, std::string_view noun) {
  return Cat(WithCommas(count), " ", noun, count == 1 ? "" : "s");
}

std::string Listed(std::span<const std::string> names) {
  constexpr size_t kShown = 30;
  std::string out;
  for (size_t i = 0; i < std::min(names.size(), kShown); ++i) {
    Append(out, i == 0 ? "" : ", ", Quoted(names[i]));
  }
  return names.size() > kShown ? out + ", ..." : out;
}

std::string LowerCase(std::string_view text) {
  return absl::AsciiStrToLower(ToAbsl(text));
}

std::vector<std::string_view> Split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == text.npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string Unescape(std::string_view text, Escapes escapes) {
  const std::string_view letters =
      escapes == Escapes::kGodot ? "nrt\\'\"abfv" : "nrt\\'\"";
  constexpr std::string_view kMeanings = "\n\r\t\\'\"\a\b\f\v";
  std::string out;
  for (size_t plain = 0; (plain = text.find('\\')) != text.npos;) {
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    const size_t known = text.size() > 1 ? letters.find(text[1]) : text.npos;
    const uint32_t character =
        escapes == Escapes::kUnrealQuoted ? TakeEscapedCharacter(text) : 0;
    if (character != 0) {
      AppendUtf8(character, out);
    } else {
      out += known == text.npos ? '\\' : kMeanings[known];
      text.remove_prefix(known == text.npos ? 1 : 2);
    }
  }
  out += text;
  return out;
}

void AppendUtf8(uint32_t character, std::string& out) {
  BIJOU_ASSERT(character < 0xd800 ||
               (character > 0xdfff && character <= 0x10ffff));
  const int more =
      (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  constexpr uint8_t kLeads[] = {0, 0xc0, 0xe0, 0xf0};
  out += static_cast<char>(kLeads[more] | character >> (6 * more));
  for (int i = more - 1; i >= 0; --i) {
    out += static_cast<char>(0x80 | (character >> (6 * i) & 0x3f));
  }
}

size_t EditDistance(std::string_view a, std::string_view b, size_t limit) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= limit) {
    return limit;
  }
  const auto same = [&](size_t i, size_t j) {
    return absl::ascii_tolower(a[i - 1]) == absl::ascii_tolower(b[j - 1]);
  };
  std::vector<size_t> before(b.size() + 1);
  std::vector<size_t> last(b.size() + 1);
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (size_t i = 1; i <= a.size(); ++i) {
    std::swap(before, last);
    std::swap(last, row);
    row[0] = i;
    for (size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + !same(i, j)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    if (*std::min_element(row.begin(), row.end()) >= limit) return limit;
  }
  return std::min(row.back(), limit);
}

std::string_view TakeCharacter(std::string_view& text) {
  const std::string_view character =
      text.substr(0, std::max<size_t>(CharacterSize(text), 1));
  text.remove_prefix(character.size());
  return character;
}

size_t ValidUtf8Prefix(std::string_view text) {
  constexpr size_t kStep = 4 * sizeof(uint64_t);
  const auto word_at = [&](size_t offset) {
    uint64_t word = 0;
    std::memcpy(&word, text.data() + offset, sizeof(word));
    return word;
  };
  size_t at = 0;
  while (at < text.size()) {
    if (text.size() - at >= kStep &&
        ((word_at(at) | word_at(at + 8) | word_at(at + 16) | word_at(at + 24)) &
         0x8080808080808080) == 0) {
      at += kStep;
      continue;
    }
    for (const size_t stop = std::min(text.size(), at + kStep); at < stop;) {
      const bool is_ascii = static_cast<uint8_t>(text[at]) < 0x80;
      const size_t size = is_ascii ? 1 : CharacterSize(text.substr(at));
      if (size == 0) return at;
      at += size;
    }
  }
  return at;
}

void AppendJsonString(std::string_view text, std::string& out) {
  out += '"';
  while (!text.empty()) {
    const auto byte = static_cast<uint8_t>(text[0]);
    const size_t size = CharacterSize(text);
    if (size == 0) {
      absl::StrAppendFormat(&out, "\\udc%02x", byte);
    } else if (byte == '"' || byte == '\\') {
      out += '\\';
      out += text[0];
    } else if (byte == '\n' || byte == '\r' || byte == '\t') {
      out += byte == '\n' ? "\\n" : byte == '\r' ? "\\r" : "\\t";
    } else if (byte < 0x20 || byte == 0x7f) {
      absl::StrAppendFormat(&out, "\\u%04x", byte);
    } else {
      out += text.substr(0, size);
    }
    text.remove_prefix(size == 0 ? 1 : size);
  }
  out += '"';
}

std::string JsonString(std::string_view text) {
  std::string out;
  AppendJsonString(text, out);
  return out;
}

std::string Printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::string_view character = TakeCharacter(text);
    if (CharacterSize(character) == 0 || absl::ascii_iscntrl(character[0])) {
      const std::string quoted = JsonString(character);
      out.append(quoted, 1, quoted.size() - 2);
    } else if (character >= "\xc2\x80" && character <= "\xc2\x9f") {
      // The C1 controls, of which U+009B starts an escape sequence.
      absl::StrAppendFormat(&out, "\\u%04x", character[1] & 0xff);
    } else if (character == "\u2028" || character == "\u2029") {
      out += character == "\u2028" ? "\\u2028" : "\\u2029";
    } else {
      out += character;
    }
  }
  return out;
}

std::string Quoted(std::string_view text) {
  size_t shown = 80;
  while (shown > 76 && shown < text.size() && IsContinuation(text[shown])) {
    --shown;
  }
  std::string out;
  AppendJsonString(text.substr(0, shown), out);
  if (shown < text.size()) out += "...";
  return out;
}

}  // namespace bijou::compiler
