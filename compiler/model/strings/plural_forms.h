// Compiles gettext's Plural-Forms for the runtime's plural_rule.h.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_
#define BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace bijou::compiler {

struct PluralRule {
  uint32_t form_count;
  std::string code;
};

// That of English, which gettext assumes where a file names none.
const PluralRule& DefaultPluralRule();

// `text` is such as "nplurals=2; plural=n != 1;". Errors name `place`.
absl::StatusOr<PluralRule> CompilePluralForms(std::string_view text,
                                              std::string_view place);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_
