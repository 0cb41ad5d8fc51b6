#include "compiler/source/encoding/guess.h"

#include <algorithm>
#include <cstddef>
#include <string>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/source/common/other_formats.h"

namespace bijou::compiler {
namespace {

struct WideForm {
  const char* name;
  size_t unit_size;
  bool is_big_endian;
  std::string_view mark;
};

// UTF-32 is first, as its mark and its text may also pass for UTF-16.
constexpr WideForm kWideForms[] = {
    {"UTF-32LE", 4, false, {"\xff\xfe\0\0", 4}},
    {"UTF-32BE", 4, true, {"\0\0\xfe\xff", 4}},
    {"UTF-16LE", 2, false, "\xff\xfe"},
    {"UTF-16BE", 2, true, "\xfe\xff"},
};

std::u32string UnitsOf(std::string_view bytes, const WideForm& form) {
  std::u32string units(bytes.size() / form.unit_size, 0);
  for (size_t at = 0; at < units.size() * form.unit_size; ++at) {
    const size_t place = at % form.unit_size;
    units[at / form.unit_size] |=
        char32_t{static_cast<uint8_t>(bytes[at])}
        << 8 * (form.is_big_endian ? form.unit_size - 1 - place : place);
  }
  return units;
}

// What the units of a text are, if it is read in one form.
struct Census {
  Census(const std::u32string& units, const WideForm& form) {
    const auto is_high = [&](size_t i) {
      return i < units.size() && units[i] >> 10 == 0xd800 >> 10;
    };
    const auto is_low = [&](size_t i) {
      return i < units.size() && units[i] >> 10 == 0xdc00 >> 10;
    };
    const auto starts_with_feed = [&](size_t i) {
      return i < units.size() && units[i] >> 8 == '\n';
    };
    for (size_t i = 0; i < units.size(); ++i) {
      const char32_t unit = units[i];
      const bool is_lone_surrogate =
          (is_high(i) && i + 1 < units.size() && !is_low(i + 1)) ||
          (is_low(i) && !is_high(i - 1));
      // Unicode has characters in planes 0 to 3, and a few in 14.
      if (IsOddControl(unit) || is_lone_surrogate ||
          (unit >> 16 > 3 && unit >> 16 != 14)) {
        ++faults;
        continue;
      }
      line_ends += unit == '\n' || unit == '\r';
      ascii += unit < 0x80;
      // Latin to Arabic, Devanagari, Thai, and kana. Any UTF-32 is as telling.
      letters += unit < 0x700 || unit >> 8 == 0x09 || unit >> 8 == 0x0e ||
                 unit >> 8 == 0x30 || form.unit_size == 4;
      // The letters of Gujarati and Gurmukhi start with that byte, but in runs.
      hidden_feeds += form.unit_size == 2 && unit != '\n' &&
                      ((unit & 0xff) == '\n' ||
                       (starts_with_feed(i) && !starts_with_feed(i - 1) &&
                        !starts_with_feed(i + 1)));
    }
  }

  size_t faults = 0;
  size_t line_ends = 0;
  // Other units with the byte of a line feed. Narrow text has one in each line.
  size_t hidden_feeds = 0;
  size_t ascii = 0;
  size_t letters = 0;  // ASCII too.
};

// Whether the bytes are UTF-8 whose only odd control character is NUL.
bool IsNarrowButForNuls(std::string_view bytes) {
  constexpr size_t kCutCharacter = 3;
  return ValidUtf8Prefix(bytes) +
                 (bytes.size() < kSampleSize ? 0 : kCutCharacter) >=
             bytes.size() &&
         std::none_of(bytes.begin(), bytes.end(), [](char c) {
           return c != 0 && IsOddControl(static_cast<uint8_t>(c));
         });
}

WideGuess TryForm(std::string_view start, uint64_t size, const WideForm& form) {
  const std::u32string units = UnitsOf(start, form);
  const Census census(units, form);
  // A few faults are left for the decoder to report with their line.
  if (units.size() < 2 || census.faults * 16 > units.size()) return {};
  const bool is_narrow = IsNarrowButForNuls(start);
  // Long lines of Chinese have such characters too, but far apart.
  const bool are_feeds_rare = !is_narrow && census.line_ends != 0 &&
                              census.hidden_feeds * 32 <= units.size();
  if (census.hidden_feeds > census.line_ends && !are_feeds_rare) return {};
  const bool has_letters = census.letters * 2 > units.size();
  if (census.line_ends == 0) {
    // An array of numbers could pass for letters, but not for one short word.
    constexpr size_t kLongestWord = 256;
    const bool is_text =
        size % form.unit_size == 0 &&
        (census.ascii * 2 > units.size() ||
         (census.letters == units.size() && units.size() <= kLongestWord));
    return is_text ? WideGuess{form.name, true} : WideGuess{};
  }
  if (has_letters) return {form.name, true};
  if (size % form.unit_size != 0) return {};
  // A narrow list hardly ends with a NUL after its last line.
  if (!form.is_big_endian && units.back() == '\n') return {form.name, true};
  const bool is_tie =
      census.hidden_feeds == census.line_ends && !are_feeds_rare;
  if (is_tie && is_narrow) return {};
  return {form.name, !is_tie && !is_narrow};
}

// The UTF-16 in which the text starts with two ASCII characters, or null.
const char* EncodingOfStart(std::string_view start) {
  const auto is_wide = [&](size_t nul) {
    return start.size() >= 4 && start[nul] == 0 && start[nul + 2] == 0 &&
           absl::ascii_isprint(start[1 - nul]) &&
           absl::ascii_isprint(start[3 - nul]);
  };
  return is_wide(1) ? "UTF-16LE" : is_wide(0) ? "UTF-16BE" : nullptr;
}

bool IsAscii(char c) { return (c & 0x80) == 0; }

// Whether a run of high bytes, from `start` to `end`, is a word of another
// script.
bool IsForeignWord(std::string_view text, size_t start, size_t end) {
  // The euro sign, the ellipsis, quotes, dashes, the hard space and the degree.
  constexpr std::string_view kPunctuation =
      "\x80\x85\x91\x92\x93\x94\x96\x97\xa0\xab\xb0\xbb";
  const std::string_view run = text.substr(start, end - start);
  const bool precedes_letter =
      end < text.size() && absl::ascii_isalpha(text[end]);
  // In Shift_JIS, most katakana are this byte and an ASCII letter.
  if (run.back() == '\x83' && precedes_letter) return true;
  return run.size() >= 2 && !precedes_letter &&
         (start == 0 || !absl::ascii_isalpha(text[start - 1])) &&
         run.find_first_not_of(kPunctuation) != run.npos;
}

}  // namespace

const char* MarkedWideEncoding(std::string_view text) {
  for (const WideForm& form : kWideForms) {
    if (text.starts_with(form.mark)) return form.name;
  }
  return nullptr;
}

WideGuess GuessWideEncoding(std::string_view start, uint64_t size) {
  start = start.substr(0, kSampleSize);
  if (std::none_of(start.begin(), start.end(), [](char c) {
        return IsOddControl(static_cast<uint8_t>(c));
      })) {
    return {};
  }
  WideGuess best;
  for (const WideForm& form : kWideForms) {
    const WideGuess guess = TryForm(start, size, form);
    if (guess.is_sure) return guess;
    if (best.encoding == nullptr) best = guess;
  }
  if (best.encoding == nullptr && size % 2 == 0) {
    return {EncodingOfStart(start)};
  }
  return best;
}

// Western languages have their accents among plain letters, where other scripts
// have whole words of high bytes. Damaged UTF-8 still has whole characters.
bool LooksWestern(std::string_view text) {
  size_t runs = 0;
  size_t foreign_words = 0;
  size_t high_bytes = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    if (IsAscii(text[at])) continue;
    const size_t start = at;
    while (at < text.size() && !IsAscii(text[at])) ++at;
    const std::string_view run = text.substr(start, at - start);
    if (ValidUtf8Prefix(run) == run.size() ||
        run.find_first_of("\x81\x8d\x8f\x90\x9d") != run.npos) {
      return false;
    }
    ++runs;
    foreign_words += IsForeignWord(text, start, at);
    high_bytes += run.size();
  }
  return high_bytes <= runs + runs / 2 + 1 && foreign_words * 2 <= runs;
}

}  // namespace bijou::compiler
