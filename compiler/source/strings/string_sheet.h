// Reads texts from a table: Unreal's StringTable, Unity's and Godot's CSV, or
// any two columns.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/strings/messages.h"

namespace bijou::compiler {

// Whether the header is that of one of the three engines.
bool IsLocalisationSheet(const Sheet& sheet);

struct StringSheetOptions {
  std::optional<std::string> key;  // By default the first column.
  std::string culture;             // Of a table that names none.
  bool unescape = false;           // A StringTable always is.
};

absl::StatusOr<MessageFile> ReadStringSheet(const Sheet& sheet,
                                            const StringSheetOptions& options,
                                            Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_STRING_SHEET_H_
