// Cuts C++ into tokens, without running the preprocessor.

#ifndef TOOLS_BAZEL_JOIN_TOKENS_H_
#define TOOLS_BAZEL_JOIN_TOKENS_H_

#include <string_view>
#include <vector>

namespace bijou::join {

// A word, a literal, "::", "->" or one other character. It points into the text
// that was cut.
using Token = std::string_view;
using Tokens = std::vector<Token>;

struct TokenizedFile {
  // All but the comments and directives. Both branches of an #if are here.
  Tokens code;
  // Each starts with its "#".
  std::vector<Tokens> directives;
};

TokenizedFile Tokenize(std::string_view text);

// Whether the token is an identifier or a keyword.
bool IsWord(Token token);

}  // namespace bijou::join

#endif  // TOOLS_BAZEL_JOIN_TOKENS_H_
