// Goes through the lines of a key list. They are short and of any length, so a
// search for each line's end would be one mispredicted branch a key. The ends
// of many lines are found at once instead.

#ifndef BIJOU_COMPILER_SOURCE_KEY_LIST_LINES_H_
#define BIJOU_COMPILER_SOURCE_KEY_LIST_LINES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace bijou::compiler {

// False only if every line starts with a byte above the space.
bool MayHaveBlankLines(std::string_view text);

// The offsets of the CRs and LFs in a short text.
class LineEnds {
 public:
  static constexpr size_t kMaxTextSize = 4096;

  explicit LineEnds(std::string_view text);

  const uint16_t* begin() const { return offsets_; }
  const uint16_t* end() const { return offsets_ + count_; }

 private:
  size_t count_;
  uint16_t offsets_[kMaxTextSize + 1];  // The last is only ever overwritten.
};

// Calls function(line) for each line, without its line end.
template <typename Function>
void ForEachLine(std::string_view text, Function function) {
  const char* start = text.data();
  for (size_t at = 0; at < text.size(); at += LineEnds::kMaxTextSize) {
    for (const size_t offset :
         LineEnds(text.substr(at, LineEnds::kMaxTextSize))) {
      const char* end = text.data() + at + offset;
      const bool ends_pair =
          end == start && end != text.data() && end[-1] == '\r' && *end == '\n';
      if (!ends_pair) function(std::string_view(start, end));
      start = end + 1;
    }
  }
  const std::string_view last(start, text.data() + text.size());
  if (!last.empty()) function(last);
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_KEY_LIST_LINES_H_
