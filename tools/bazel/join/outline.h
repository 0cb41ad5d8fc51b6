// What one file includes, declares and uses.

#ifndef TOOLS_BAZEL_JOIN_OUTLINE_H_
#define TOOLS_BAZEL_JOIN_OUTLINE_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "tools/bazel/join/declarations.h"
#include "tools/bazel/join/tokens.h"

namespace bijou::join {

// Its tokens point into the file's text.
struct Outline {
  // Without their quotes or angle brackets.
  Tokens includes;
  // The bytes up to the end of the #includes that open the file.
  size_t opening_size = 0;
  // Whether no later #include, #pragma or #line ties the file to its own unit.
  bool is_movable = true;

  std::vector<Declaration> declarations;

  // Macros that only name a member, as in `#define M(T) const T T::kName`.
  Tokens member_macros;

  // These two count even in a function. An alias is the a of `namespace a = b`.
  Tokens aliases;
  bool has_using_directive = false;

  // Every word, since a macro would replace any of them.
  Tokens words;
  // The words that could name something in a namespace, which a word after "."
  // cannot. Each has the word before its "::", if there is one.
  struct Use {
    Token qualifier;
    Token name;
    bool is_call = false;
  };
  std::vector<Use> uses;
  // The uses in macros' bodies, which take effect in other files.
  std::vector<Use> uses_in_macros;
};

Outline OutlineOf(std::string_view text);

}  // namespace bijou::join

#endif  // TOOLS_BAZEL_JOIN_OUTLINE_H_
