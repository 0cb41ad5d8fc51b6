// Finds the places in a text at which a program puts values.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_PLACEHOLDERS_H_
#define BIJOU_COMPILER_MODEL_STRINGS_PLACEHOLDERS_H_

#include <set>
#include <string>
#include <string_view>

namespace bijou::compiler {

struct Placeholders {
  // Each `{0}`, `{name}` and printf conversion, without its formatting. A
  // conversion has the number of its argument, as in "%2$d", so two texts fit
  // the same call if their sets are equal.
  std::set<std::string> names;
  // What is wrong with the text's plural markup, or nothing.
  std::string fault;
};

// Knows ICU's `{n, plural, one {apple} other {apples}}`, Unity's
// `{0:plural:{} apple|{} apples}` and Unreal's `{n}|plural(one=a,other=b)`.
Placeholders FindPlaceholders(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_PLACEHOLDERS_H_
