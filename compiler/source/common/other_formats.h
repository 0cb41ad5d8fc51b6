// Tells files that Bijou has no reader for, by their names or their bytes.

#ifndef BIJOU_COMPILER_SOURCE_COMMON_OTHER_FORMATS_H_
#define BIJOU_COMPILER_SOURCE_COMMON_OTHER_FORMATS_H_

#include <cstddef>
#include <string_view>

namespace bijou::compiler {

// How much of a file's start the guesses about it look at.
inline constexpr size_t kSampleSize = size_t{64} << 10;

// What a file with this extension is, as in "a gperf file". Empty unless the
// format is well known, and is no list of keys. `extension` is in lower case.
std::string_view OtherFormatCalled(std::string_view extension);

// The binary format whose signature starts `bytes`, as in "gzip data", or
// empty.
std::string_view BinaryFormatOf(std::string_view bytes);

// Whether `bytes` have control characters as binary data has them. A few of
// one or two kinds, such as NULs in some keys, do not count.
bool LooksBinary(std::string_view bytes);

// False for those that text has: tabs, line ends, page breaks, the escape of
// terminals, and the mark with which DOS ended a file.
inline bool IsOddControl(char32_t c) {
  return c < ' ' && (c < '\t' || c > '\r') && c != 0x1a && c != 0x1b;
}

// Whether `word` is one of `words`, which have spaces between them.
bool IsAmongWords(std::string_view word, std::string_view words);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_COMMON_OTHER_FORMATS_H_
