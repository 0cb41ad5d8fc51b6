// The plural rules of common languages, for the tables that give none.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_USUAL_PLURALS_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_USUAL_PLURALS_H_

#include <string_view>

#include "compiler/model/strings/plural_forms.h"

namespace bijou::compiler {

// Null if the culture is not among them.
const PluralRule* UsualPluralRule(std::string_view culture);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_USUAL_PLURALS_H_
