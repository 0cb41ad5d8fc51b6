// Godot's plural forms in a table. A row with a "?plural" cell has each
// culture's first form, and the rows below it that have no key have the others.
// The row "?pluralrule" has each culture's Plural-Forms.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_PLURAL_ROWS_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_PLURAL_ROWS_H_

#include <span>
#include <string>
#include <string_view>

#include "compiler/base/diagnostics.h"
#include "compiler/model/strings/messages.h"

namespace bijou::compiler {

bool IsPluralRuleKey(std::string_view key);

// `file` comes with a message for each row, and `plural_keys` has each row's
// "?plural" cell. If `keys_are_texts`, that is the first culture's second form.
// Rows without a key that continue no plural are left as they are.
void JoinPluralRows(std::span<const std::string> plural_keys,
                    bool keys_are_texts, MessageFile& file,
                    Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_PLURAL_ROWS_H_
