// Tells Unreal's .po files from gettext's, and finds their keys.

#ifndef BIJOU_COMPILER_SOURCE_PO_UNREAL_PO_H_
#define BIJOU_COMPILER_SOURCE_PO_UNREAL_PO_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/source/po/po_parser.h"

namespace bijou::compiler {

// Warns if the signs point both ways. `text` is the whole file.
bool LooksLikeUnrealPo(std::string_view text, std::string_view path,
                       std::span<const PoEntry> entries,
                       Diagnostics& diagnostics);

// Each is "Namespace,Key".
std::vector<std::string> UnrealKeys(const PoEntry& entry);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_UNREAL_PO_H_
