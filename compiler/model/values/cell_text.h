// The ways in which designers write several values into one cell.

#ifndef BIJOU_COMPILER_MODEL_VALUES_CELL_TEXT_H_
#define BIJOU_COMPILER_MODEL_VALUES_CELL_TEXT_H_

#include <optional>
#include <string>
#include <string_view>

#include "compiler/model/values/unreal_text.h"

namespace bijou::compiler {

// The trimmed pieces between the separators. One at the very end starts no
// piece. The result is a list of kCell.
ParsedText SplitIntoList(std::string_view text, std::string_view separator);

// Reads a cell that is known to hold a list or a struct: (1,2), [1, 2] or 1, 2.
// A `separator`, which may be empty, takes the place of the commas in the last.
ParsedText ParseListText(std::string_view text, std::string_view separator);

// Reads "DEADBEEF", "0xde 0xad", "de:ad" or a UUID, which may be in braces. The
// bytes are in the order in which they are written.
std::optional<std::string> ParseHexBytes(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_CELL_TEXT_H_
