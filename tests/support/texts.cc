#include "tests/support/texts.h"

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"

namespace bijou::test {

testing::AssertionResult Has(std::string_view text, const Texts& phrases) {
  if (phrases.empty()) return testing::AssertionFailure() << "name a phrase";
  for (const std::string& phrase : phrases) {
    if (phrase.empty() || text.find(phrase) == text.npos) {
      return testing::AssertionFailure() << "'" << phrase << "' is not in:\n"
                                         << text;
    }
  }
  return testing::AssertionSuccess();
}

Texts LinesOf(std::string_view text) {
  Texts lines = absl::StrSplit(std::string(text), '\n');
  if (!lines.empty() && lines.back().empty()) lines.pop_back();
  return lines;
}

std::string Repeated(std::string_view text, size_t times) {
  std::string out;
  out.reserve(text.size() * times);
  for (size_t i = 0; i < times; ++i) out += text;
  return out;
}

std::string Numbered(std::string_view pattern, size_t first, size_t last) {
  const Texts pieces = absl::StrSplit(std::string(pattern), '@');
  std::string out;
  for (size_t number = first; number <= last; ++number) {
    out += pieces[0];
    for (size_t i = 1; i < pieces.size(); ++i) {
      out += std::to_string(number);
      out += pieces[i];
    }
  }
  return out;
}

std::string Replaced(std::string_view text, std::string_view from,
                     std::string_view to) {
  std::string out(text);
  EXPECT_NE(absl::StrReplaceAll({{std::string(from), std::string(to)}}, &out),
            0)
      << "there is no '" << from << "' to replace";
  return out;
}

std::string Latin1ToUtf16(std::string_view text, ByteOrder order) {
  std::string out(2 * text.size(), '\0');
  const size_t low_byte = order == ByteOrder::kBigEndian ? 1 : 0;
  for (size_t i = 0; i < text.size(); ++i) out[2 * i + low_byte] = text[i];
  return out;
}

}  // namespace bijou::test
