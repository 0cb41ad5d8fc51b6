// Compiles gettext's Plural-Forms for the runtime's plural_rule.h.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_
#define BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace bijou::compiler {

struct PluralRule {
  // Which counts choose a form, among those up to 1,000 and a few larger ones.
  struct Use {
    uint32_t counts = 0;
    uint64_t largest = 0;
  };

  uint64_t FormOf(uint64_t count) const;

  // Whether the form stands for so many counts that it has to show the number.
  // The bound is that of `msgfmt -c`.
  bool IsCommon(size_t form) const {
    return form < uses.size() && uses[form].counts >= 5;
  }

  uint32_t form_count;
  std::string code;
  std::vector<Use> uses = {};  // Of each form.
  // Such as "divides by zero for n = 7", or empty if the rule is sound.
  std::string fault = {};
};

// That of English, which gettext assumes where a file names none.
const PluralRule& DefaultPluralRule();

// `text` is such as "nplurals=2; plural=n != 1;". Errors name `place`.
absl::StatusOr<PluralRule> CompilePluralForms(std::string_view text,
                                              std::string_view place);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_PLURAL_FORMS_H_
