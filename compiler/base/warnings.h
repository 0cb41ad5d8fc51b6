// The kinds of warning. Each has a name, which --allow takes and which never
// changes. docs/warnings.md describes them.

#ifndef BIJOU_COMPILER_BASE_WARNINGS_H_
#define BIJOU_COMPILER_BASE_WARNINGS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

enum class Warn : uint8_t {
  kBlankKey,
  kBrackets,
  kCommentRows,
  kCulture,
  kCurve,
  kDecimalMark,
  kDepfile,
  kDialect,
  kDuplicateKey,
  kEmptyFile,
  kEncoding,
  kEscapes,
  kFieldName,
  kHeaderRow,
  kHiddenFile,
  kKeyColumn,
  kKeyList,
  kKeySpaces,
  kKeyType,
  kKind,
  kListGap,
  kListSeparator,
  kMarkedType,
  kMergedCells,
  kMissingColumn,
  kMissingTranslation,
  kMixedTypes,
  kOtherSheets,
  kPlaceholders,
  kPluralForms,
  kPoFormat,
  kRowName,
  kRowsUnderHeader,
  kScriptFallback,
  kStaleFormula,
  kTextReference,
  kTrailingZeros,
  kUnicodeForm,
  kUnnamedColumn,
  kUnusedColumn,
  kUnusedFlag,
};

// Such as "unused-column".
std::string_view NameOf(Warn kind);

std::optional<Warn> WarningCalled(std::string_view name);

std::vector<std::string> WarningNames();

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_WARNINGS_H_
