// Turns text in a named encoding into UTF-8, alike on every system.

#ifndef BIJOU_COMPILER_SOURCE_ENCODING_DECODE_H_
#define BIJOU_COMPILER_SOURCE_ENCODING_DECODE_H_

#include <string>
#include <string_view>

namespace bijou::compiler {

enum class Decoding { kDone, kInvalidText, kUnknownEncoding };

// Appends to `out`, up to the first bytes that are no character. Case, dashes
// and underscores in the name do not matter. Unicode and the encodings of
// code_page.h are built in, and on Linux any other goes to iconv.
Decoding DecodeToUtf8(std::string_view bytes, const std::string& encoding,
                      std::string& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_ENCODING_DECODE_H_
