// Names in a pack that their owner is unlikely to have meant.

#ifndef BIJOU_COMPILER_SOURCE_FOLDER_ODD_NAMES_H_
#define BIJOU_COMPILER_SOURCE_FOLDER_ODD_NAMES_H_

#include <optional>
#include <string>
#include <string_view>

namespace bijou::compiler {

// If a system, an editor or version control leaves files or folders of this
// name behind, a pattern with which --exclude leaves them out.
std::optional<std::string> PatternOfLeftover(std::string_view name);

// Whether the name has a letter and a mark where Unicode has one character for
// both, as macOS often writes é, が and 한. Keyboards give the one character.
bool IsDecomposed(std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_FOLDER_ODD_NAMES_H_
