// Reads the cells of a marked sheet that name a field or give its type.
//
// Both may have attributes, as in `drops#sep=|` and
// `(list#sep=|),int#ref=item`.

#ifndef BIJOU_COMPILER_SOURCE_GRID_MARKED_TYPE_H_
#define BIJOU_COMPILER_SOURCE_GRID_MARKED_TYPE_H_

#include <string>
#include <string_view>

#include "compiler/model/sheet/marking.h"

namespace bijou::compiler {

// Returns the name alone. What Bijou does not read becomes the marking's fault.
std::string ReadMarkedName(std::string_view cell, Marking& marking);

void ReadMarkedType(std::string_view cell, Marking& marking);

// The fault for a part of the convention, such as "a list of lists".
std::string UnreadPart(std::string_view part, std::string_view cell);

// Whether a cell of any sheet looks like a type, such as int32 or list<float>.
bool LooksLikeType(std::string_view cell);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_MARKED_TYPE_H_
