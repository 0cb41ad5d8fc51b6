#include "compiler/source/key_list/lines.h"

#include <random>
#include <string>
#include <vector>

#include "compiler/source/common/text_file.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(Lines, AgreeWithASearchForEachLineEnd) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    // From nothing but line ends, to hardly any.
    const uint32_t sparseness = 3U << round % 10;
    std::string text(random() % (3 * LineEnds::kMaxTextSize), '\xe9');
    for (char& c : text) {
      if (const size_t i = random() % sparseness; i < 3) c = "\n\r "[i];
    }
    std::vector<std::string_view> expected;
    size_t line_ends = 0;
    bool may_be_blank = false;
    const char* end = text.data() + text.size();
    for (const char* at = text.data(); at != end; at = SkipLineEnd(at, end)) {
      may_be_blank |= *at != '\xe9';
      at += expected.emplace_back(at, FindLineEnd(at, end)).size();
      line_ends += at != end;
    }
    std::vector<std::string_view> lines;
    ForEachLine(text, [&](std::string_view line) { lines.push_back(line); });
    ASSERT_EQ(lines, expected);
    ASSERT_EQ(CountLineEnds(text), line_ends);
    ASSERT_EQ(MayHaveBlankLines(text), may_be_blank);
  }
}

}  // namespace
}  // namespace bijou::compiler
