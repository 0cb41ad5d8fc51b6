// Any file has lines, so any file could pass for a list of keys. These catch
// the ones that are something else.

#ifndef BIJOU_COMPILER_SOURCE_KEY_LIST_LOOK_ALIKES_H_
#define BIJOU_COMPILER_SOURCE_KEY_LIST_LOOK_ALIKES_H_

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "compiler/base/diagnostics.h"

namespace bijou::compiler {

// Fails for binary data and for a known format. `start` is the first bytes of
// the text, after any conversion to UTF-8.
absl::Status CheckMayBeKeyList(const std::string& path, std::string_view start);

// Warns if the lines look like a table, JSON or XML.
void WarnIfStructured(const std::string& path, std::string_view start,
                      Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_KEY_LIST_LOOK_ALIKES_H_
