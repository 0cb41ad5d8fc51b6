#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

struct NamedWarning {
  Warn kind;
  std::string_view name;
};

constexpr NamedWarning kWarnings[] = {
    {Warn::kBlankKey, "blank-key"},
    {Warn::kBrackets, "brackets"},
    {Warn::kCommentRows, "comment-rows"},
    {Warn::kCulture, "culture"},
    {Warn::kCurve, "curve"},
    {Warn::kDecimalMark, "decimal-mark"},
    {Warn::kDepfile, "depfile"},
    {Warn::kDialect, "dialect"},
    {Warn::kDuplicateKey, "duplicate-key"},
    {Warn::kEmptyFile, "empty-file"},
    {Warn::kEncoding, "encoding"},
    {Warn::kEscapes, "escapes"},
    {Warn::kFieldName, "field-name"},
    {Warn::kHeaderRow, "header-row"},
    {Warn::kHiddenFile, "hidden-file"},
    {Warn::kKeyColumn, "key-column"},
    {Warn::kKeyList, "key-list"},
    {Warn::kKeySpaces, "key-spaces"},
    {Warn::kKeyType, "key-type"},
    {Warn::kKind, "kind"},
    {Warn::kListGap, "list-gap"},
    {Warn::kListSeparator, "list-separator"},
    {Warn::kMarkedType, "marked-type"},
    {Warn::kMergedCells, "merged-cells"},
    {Warn::kMissingColumn, "missing-column"},
    {Warn::kMissingTranslation, "missing-translation"},
    {Warn::kMixedTypes, "mixed-types"},
    {Warn::kOtherSheets, "other-sheets"},
    {Warn::kPlaceholders, "placeholders"},
    {Warn::kPluralForms, "plural-forms"},
    {Warn::kPoFormat, "po-format"},
    {Warn::kRowName, "row-name"},
    {Warn::kRowsUnderHeader, "rows-under-header"},
    {Warn::kScriptFallback, "script-fallback"},
    {Warn::kStaleFormula, "stale-formula"},
    {Warn::kTextReference, "text-reference"},
    {Warn::kTrailingZeros, "trailing-zeros"},
    {Warn::kUnicodeForm, "unicode-form"},
    {Warn::kUnnamedColumn, "unnamed-column"},
    {Warn::kUnusedColumn, "unused-column"},
    {Warn::kUnusedFlag, "unused-flag"},
};

}  // namespace

std::string_view NameOf(Warn kind) {
  for (const NamedWarning& warning : kWarnings) {
    if (warning.kind == kind) return warning.name;
  }
  return {};
}

std::optional<Warn> WarningCalled(std::string_view name) {
  for (const NamedWarning& warning : kWarnings) {
    if (warning.name == name) return warning.kind;
  }
  return std::nullopt;
}

std::vector<std::string> WarningNames() {
  std::vector<std::string> names;
  for (const NamedWarning& warning : kWarnings) {
    names.emplace_back(warning.name);
  }
  return names;
}

}  // namespace bijou::compiler
