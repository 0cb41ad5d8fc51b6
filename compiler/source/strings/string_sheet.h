// Reads texts from a table: Unreal's StringTable, Unity's and Godot's CSV, or
// any two columns.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_

#include <optional>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/strings/messages.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// Whether the header is that of one of the three engines.
bool IsLocalisationSheet(const Sheet& sheet);

// Whether the header is that of Godot, where a row may end after its last text.
bool AllowsShortRows(std::span<const std::string> headings);

struct StringSheetOptions {
  std::optional<std::string> key;  // By default the engine's, or the first.
  std::string culture;             // Of a table that names none.
  bool unescape = false;
  Dialect dialect = Dialect::kDetect;
  bool is_kind_guessed = false;  // Whether only the header made it strings.
};

absl::StatusOr<MessageFile> ReadStringSheet(const Sheet& sheet,
                                            const StringSheetOptions& options,
                                            Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_
