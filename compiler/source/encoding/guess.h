// Tells a text's encoding from its bytes.

#ifndef BIJOU_COMPILER_SOURCE_ENCODING_GUESS_H_
#define BIJOU_COMPILER_SOURCE_ENCODING_GUESS_H_

#include <cstdint>
#include <string_view>

namespace bijou::compiler {

// The UTF-16 or UTF-32 whose byte-order mark starts `text`, or null.
const char* MarkedWideEncoding(std::string_view text);

struct WideGuess {
  const char* encoding = nullptr;  // Null if the text is neither.
  // Otherwise the bytes also make sense as narrow text with some NULs.
  bool is_sure = false;
};

// Looks for UTF-16 or UTF-32 without a mark. `start` is the first bytes of a
// file of `size` bytes.
WideGuess GuessWideEncoding(std::string_view start, uint64_t size);

// Whether text that is not UTF-8 is likely to be Windows-1252.
bool LooksWestern(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_ENCODING_GUESS_H_
