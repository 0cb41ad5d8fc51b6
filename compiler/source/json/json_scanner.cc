#include "compiler/source/json/json_scanner.h"

#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "absl/strings/numbers.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

bool FitsDouble(std::string_view number) {
  double value = 0;
  return absl::SimpleAtod(ToAbsl(number), &value) && std::isfinite(value);
}

}  // namespace

JsonScanner::JsonScanner(std::string_view text, TextPosition start)
    : begin_(text.data()),
      at_(begin_),
      end_(begin_ + text.size()),
      start_(start),
      line_(start.line),
      first_column_(start.column),
      line_start_(begin_),
      token_start_(begin_),
      number_read_(begin_) {
  // A line of JSON Lines has a mark where two files were joined.
  if (text.starts_with(kUtf8Mark)) {
    comments_ = position();
    SkipTo(at_ + kUtf8Mark.size());
  }
}

TextPosition JsonScanner::StartValue() {
  const TextPosition start = comments_.line != 0 ? comments_ : position();
  StartToken();
  return start;
}

TextPosition JsonScanner::PositionOf(size_t offset) const {
  JsonScanner counter({begin_, offset}, start_);
  counter.SkipTo(counter.end_);
  return counter.position();
}

void JsonScanner::SkipTo(const char* stop) {
  for (; at_ < stop; ++at_) {
    if (IsLineEnd(*at_)) {
      const bool ends_pair = *at_ == '\n' && at_ != begin_ && at_[-1] == '\r';
      line_ += !ends_pair;
      line_start_ = at_ + 1;
      first_column_ = 1;
    } else {
      line_start_ += (*at_ & 0xc0) == 0x80;
    }
  }
}

char JsonScanner::PeekFurther() {
  while (true) {
    const char* stop = at_;
    while (stop != end_ && (*stop == ' ' || *stop == '\t')) ++stop;
    at_ = stop;
    const char next = current();
    if (IsLineEnd(next)) {
      SkipTo(at_ + 1);
    } else if (next != '/' || !SkipComment()) {
      return next;
    }
  }
}

bool JsonScanner::SkipComment() {
  const std::string_view rest(at_, end_);
  const size_t close = rest.starts_with("/*") ? rest.find("*/", 2) : rest.npos;
  if (close == rest.npos && !rest.starts_with("//")) return false;
  SkipTo(number_read_);
  if (comments_.line == 0) comments_ = position();
  SkipTo(close == rest.npos ? FindLineEnd(at_, end_) : rest.data() + close + 2);
  return true;
}

std::optional<std::string_view> JsonScanner::TakeWord(std::string_view word) {
  if (!std::string_view(at_, end_).starts_with(word)) return std::nullopt;
  at_ += word.size();
  return word;
}

bool JsonScanner::SkipDigits() {
  const char* stop = at_;
  while (stop != end_ && IsDigit(*stop)) ++stop;
  return std::exchange(at_, stop) != stop;
}

std::optional<std::string_view> JsonScanner::TakeNumber(std::string& buffer) {
  const char* start = at_;
  at_ += current() == '-';
  if (current() == '0') {
    ++at_;
  } else if (!SkipDigits()) {
    return std::nullopt;
  }
  if (current() == '.') {
    ++at_;
    if (!SkipDigits()) return std::nullopt;
  }
  const char* exponent = nullptr;
  if (current() == 'e' || current() == 'E') {
    exponent = ++at_;
    at_ += current() == '+' || current() == '-';
    if (!SkipDigits()) return std::nullopt;
  }
  number_read_ = at_ + (at_ != end_);

  const std::string_view number(start, at_);
  constexpr size_t kSafeDigits = std::numeric_limits<double>::max_exponent10;
  if ((exponent != nullptr || number.size() > kSafeDigits) &&
      !FitsDouble(number)) {
    return std::nullopt;
  }
  // In a cell, "12e4" would count as a hexadecimal code, and "-0" as a code
  // too.
  if (exponent != nullptr && IsDigit(*exponent)) {
    return buffer.assign(start, exponent).append("+").append(exponent, at_);
  }
  return number.starts_with('-') && number == "-0" ? "0" : number;
}

std::optional<std::string_view> JsonScanner::TakeRestOfString(
    const char* start, std::string& buffer) {
  buffer.clear();
  for (; current() != '"'; SkipPlainCharacters()) {
    if (current() == '\\') {
      buffer.append(start, at_++);
      if (!TakeEscape(buffer)) return std::nullopt;
      start = at_;
      continue;
    }
    const std::string_view run(at_, std::find_if(at_, end_, [](char c) {
                                 return static_cast<uint8_t>(c) < 0x80;
                               }));
    if (run.empty() || ValidUtf8Prefix(run) != run.size()) return std::nullopt;
    SkipTo(at_ + run.size());
  }
  const std::string_view rest(start, at_++);
  if (buffer.empty()) return rest;
  return buffer.append(rest);
}

bool JsonScanner::TakeEscape(std::string& out) {
  constexpr std::string_view kLetters = "\"\\/bfnrt";
  constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
  if (const size_t i = kLetters.find(current()); i != kLetters.npos) {
    out += kMeanings[i];
    ++at_;
    return true;
  }
  // A character above U+FFFF is written as a pair of surrogates.
  constexpr uint32_t kHigh = 0xd800;
  constexpr uint32_t kLow = 0xdc00;
  constexpr uint32_t kSurrogates = 0x400;  // Of each sort.
  std::optional<uint32_t> character = TakeCodeUnit();
  if (!character || *character - kLow < kSurrogates) return false;
  if (*character - kHigh < kSurrogates) {
    const auto low = TakeWord("\\") ? TakeCodeUnit() : std::nullopt;
    if (!low || *low - kLow >= kSurrogates) return false;
    character = 0x10000 + (*character - kHigh) * kSurrogates + (*low - kLow);
  }
  AppendUtf8(*character, out);
  return true;
}

std::optional<uint32_t> JsonScanner::TakeCodeUnit() {
  constexpr ptrdiff_t kDigits = 4;
  if (!TakeWord("u") || end_ - at_ < kDigits) return std::nullopt;
  uint32_t unit = 0;
  const char* digits = std::exchange(at_, at_ + kDigits);
  if (std::from_chars(digits, at_, unit, 16).ptr != at_) return std::nullopt;
  return unit;
}

}  // namespace bijou::compiler
