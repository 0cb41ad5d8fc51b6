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

// A value that was read from a text, or why there is none.
struct ParsedText {
  explicit operator bool() const { return !packed.empty(); }
  Value value() const& { return Value::Unpack(packed); }
  Value value() && = delete;  // The result would point into a temporary.

  std::string packed = {};
  std::string fault = {};
  bool is_too_deep = false;
};

// INVTEXT gives kText, and NSLOCTEXT, LOCTEXT and LOCTABLE give kLocalized. The
// last has no source, so it shows the macro itself.
ParsedText ParseTextMacro(std::string_view text);

// All of `text` must be one list or record, in round brackets.
ParsedText ParseBracketed(std::string_view text);

// Whether it is a record, or a list of them. Brackets without a name in them
// are as likely to be prose.
bool HasRecord(const Value& value);

// The struct, if any, that Unreal has written into a string of a JSON file.
ParsedText ParseExportedStruct(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_UNREAL_TEXT_H_
