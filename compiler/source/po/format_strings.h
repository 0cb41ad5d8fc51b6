// Compares the arguments of two format strings, in the language that a flag
// such as "#, c-format" names. See the GNU gettext manual, "The Translator's
// View".

#ifndef BIJOU_COMPILER_SOURCE_PO_FORMAT_STRINGS_H_
#define BIJOU_COMPILER_SOURCE_PO_FORMAT_STRINGS_H_

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace bijou::compiler {

struct FormatLanguage;

// Null if the flag names no language, or one that is not known here.
const FormatLanguage* FormatLanguageOf(std::string_view flag);

struct FormatArguments {
  // The type of each argument, by its number or its name.
  std::map<std::string, std::string> types;
  bool needs_all = false;  // Whether the call fails if one is not used.
  // A part that msgfmt rewrites for each system, such as "%<PRIu64>".
  std::string_view system_part;
};

// Nothing if `text` is no valid format string. The result refers to `text`.
std::optional<FormatArguments> ParseFormat(const FormatLanguage& language,
                                           std::string_view text);

// How a translation fails to fit its source, as in "lacks argument 2", or
// nothing.
std::string FormatMismatch(const FormatArguments& source,
                           const FormatArguments& translation,
                           bool may_omit_arguments);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_FORMAT_STRINGS_H_
