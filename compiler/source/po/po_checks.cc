#include "compiler/source/po/po_checks.h"

#include <optional>
#include <set>
#include <string>

#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/source/po/format_strings.h"

namespace bijou::compiler {
namespace {

std::string KeywordOf(const PoEntry& entry, size_t form) {
  return entry.plural_id ? Cat("msgstr[", form, "]") : "msgstr";
}

void CheckNewlines(const PoEntry& entry, const Place& place,
                   Diagnostics& diagnostics) {
  const auto check = [&](std::string_view text, std::string_view keyword) {
    const std::string_view id = *entry.id;
    const bool starts_differ = id.starts_with('\n') != text.starts_with('\n');
    // An empty form is reported as missing.
    if (id.empty() || text.empty() ||
        (!starts_differ && id.ends_with('\n') == text.ends_with('\n'))) {
      return;
    }
    diagnostics.Warning(
        {Warn::kPoFormat, "newlines"}, place, "only one of msgid and ", keyword,
        starts_differ ? " starts" : " ends", " with \\n, which msgfmt refuses");
  };
  if (entry.plural_id) check(*entry.plural_id, "msgid_plural");
  for (size_t form = 0; form < entry.texts.size(); ++form) {
    check(entry.texts[form], KeywordOf(entry, form));
  }
}

void WarnOfSystemPart(const FormatArguments& arguments, const Place& place,
                      Diagnostics& diagnostics) {
  if (arguments.system_part.empty()) return;
  diagnostics.Warning(
      {Warn::kPoFormat, "system"}, place, "gettext rewrites ",
      Quoted(arguments.system_part),
      " for each system, but here keys and texts stay as written; use a "
      "conversion that is the same everywhere, such as %llu");
}

// Returns false if the msgid is itself no valid format string.
bool CheckFormat(const PoEntry& entry, const PluralRule& rule,
                 const FormatLanguage& language, std::string_view flag,
                 const Place& place, Diagnostics& diagnostics) {
  const std::optional<FormatArguments> source =
      ParseFormat(language, entry.plural_id ? *entry.plural_id : *entry.id);
  if (!source) return false;
  if (const auto key = ParseFormat(language, *entry.id)) {
    WarnOfSystemPart(key->system_part.empty() ? *source : *key, place,
                     diagnostics);
  }
  for (size_t form = 0; form < entry.texts.size(); ++form) {
    if (entry.texts[form].empty()) continue;
    const std::optional<FormatArguments> text =
        ParseFormat(language, entry.texts[form]);
    if (text && source->system_part.empty()) {
      WarnOfSystemPart(*text, place, diagnostics);
    }
    // A form for a few counts, as in "an apple", may leave the number out.
    const bool may_omit = entry.texts.size() > 1 &&
                          (!rule.IsCommon(form) || entry.HasFlag("range:"));
    const std::string mismatch = text ? FormatMismatch(*source, *text, may_omit)
                                      : "is no valid format string";
    if (mismatch.empty()) continue;
    diagnostics.Warning({Warn::kPlaceholders, place.file}, place,
                        "the placeholders do not fit: as ", flag, ", this ",
                        KeywordOf(entry, form), " ", mismatch);
    break;
  }
  return true;
}

}  // namespace

bool CheckPoEntry(const PoEntry& entry, const PluralRule& rule,
                  std::string_view path, Diagnostics& diagnostics) {
  const Place place{path, entry.text_line};
  CheckNewlines(entry, place, diagnostics);
  std::set<const FormatLanguage*> tried = {nullptr};
  bool is_checked = false;
  for (const std::string& flag : entry.flags) {
    const FormatLanguage* language = FormatLanguageOf(flag);
    if (!tried.insert(language).second) continue;
    is_checked |= CheckFormat(entry, rule, *language, flag, place, diagnostics);
  }
  return is_checked;
}

}  // namespace bijou::compiler
