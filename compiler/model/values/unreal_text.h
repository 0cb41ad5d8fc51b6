// Reads the text into which Unreal exports a property: (X=1,Y=2), (A,B),
// NSLOCTEXT("namespace", "key", "source") and the like.

#ifndef BIJOU_COMPILER_MODEL_VALUES_UNREAL_TEXT_H_
#define BIJOU_COMPILER_MODEL_VALUES_UNREAL_TEXT_H_

#include <optional>
#include <string>
#include <string_view>

#include "compiler/model/values/value.h"

namespace bijou::compiler {

// The members of a Value::kLocalized. Each has some of them.
inline constexpr std::string_view kLocalizedMembers[] = {"source", "namespace",
                                                         "key", "table"};

// A quick test, which ParseTextMacro then confirms.
bool StartsLikeTextMacro(std::string_view text);
inline bool MayBeTextMacro(std::string_view text) {
  return text.ends_with(')') && StartsLikeTextMacro(text);
}

// INVTEXT gives kText, and NSLOCTEXT and LOCTABLE give kLocalized. The last has
// no source, so it shows the macro itself.
std::optional<Value> ParseTextMacro(std::string_view text);

struct Bracketed {
  std::optional<Value> value;
  std::string fault;  // Why there is no value.
  bool is_too_deep = false;
};

// All of `text` must be one list or record, in round brackets.
Bracketed ParseBracketed(std::string_view text);

// A string of a JSON file, into which Unreal writes texts and some structs.
Value ReadExportedString(std::string text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_UNREAL_TEXT_H_
