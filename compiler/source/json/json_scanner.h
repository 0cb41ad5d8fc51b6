// Cuts JSON into its tokens, and knows the line and column of each.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_SCANNER_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_SCANNER_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/model/values/value.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {

// The text must have no NUL, which stands for its end here. A function that
// returns nothing has met a fault of syntax, and the scanner is then of no more
// use.
class JsonScanner {
 public:
  JsonScanner(std::string_view text, TextPosition start);

  bool is_at_end() const { return at_ == end_; }

  // Skips spaces and comments, and returns the first byte of the next token.
  char Peek() {
    if (at_ != end_ && *at_ == ' ') ++at_;
    return at_ != end_ && *at_ > ' ' && *at_ != '/' ? *at_ : PeekFurther();
  }

  // Takes the next token if it is this punctuation.
  bool Take(char mark) {
    if (Peek() != mark) return false;
    ++at_;
    return true;
  }

  // Call one of these after Peek, for each token but commas and colons.
  void StartToken() {
    token_start_ = std::max(at_, number_read_);
    comments_ = {};
  }
  // Returns where the token starts, together with any comments before it.
  TextPosition StartValue();

  // These take the token that Peek has found. A result is a part of the text
  // where that is possible, and else lies in `buffer`.
  std::optional<std::string_view> TakeString(std::string& buffer) {
    const char* start = ++at_;
    SkipPlainCharacters();
    if (at_ == end_ || *at_ != '"') return TakeRestOfString(start, buffer);
    return std::string_view(start, at_++);
  }
  // Gives the digits as a cell should have them.
  std::optional<std::string_view> TakeNumber(std::string& buffer);
  std::optional<std::string_view> TakeWord(std::string_view word);

  // The offset of the last token that was started. No fault lies before it.
  size_t token_offset() const {
    return static_cast<size_t>(token_start_ - begin_);
  }

  // Counts from the start of the text, and so is slow.
  TextPosition PositionOf(size_t offset) const;

 private:
  TextPosition position() const {
    return {line_, static_cast<uint32_t>(at_ - line_start_) + first_column_};
  }
  char current() const { return at_ == end_ ? '\0' : *at_; }

  // Up to a quote, a backslash, a control or a byte that is not ASCII.
  void SkipPlainCharacters() {
    for (; static_cast<size_t>(end_ - at_) >= kScanWidth; at_ += kScanWidth) {
      // As signed numbers, the bytes from 0x80 on are below the space too.
      const auto odd =
          static_cast<uint32_t>(simde_mm_movemask_epi8(simde_mm_cmplt_epi8(
              simde_mm_loadu_si128(at_), simde_mm_set1_epi8(' '))));
      if (const uint32_t found = odd | Scan(at_, '"', '\\')) {
        at_ += std::countr_zero(found);
        return;
      }
    }
    while (static_cast<int8_t>(current()) >= ' ' && *at_ != '"' &&
           *at_ != '\\') {
      ++at_;
    }
  }

  char PeekFurther();
  bool SkipComment();
  // Moves on to `stop` over any bytes, and counts their lines and columns.
  void SkipTo(const char* stop);
  bool SkipDigits();
  std::optional<std::string_view> TakeRestOfString(const char* start,
                                                   std::string& buffer);
  bool TakeEscape(std::string& out);
  std::optional<uint32_t> TakeCodeUnit();

  const char* begin_;
  const char* at_;
  const char* end_;
  TextPosition start_;
  uint32_t line_;
  uint32_t first_column_;  // That of `line_start_`.
  // Columns count characters, so this moves on by one for each byte of the line
  // that continues a character.
  const char* line_start_;
  const char* token_start_;
  // The end of the last number is only known from the byte after it, which is
  // counted as a part of that token. This lies past that byte.
  const char* number_read_;
  TextPosition comments_;  // Where those since the last token start, or zeros.
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_SCANNER_H_
