// Splits a .po file into its entries. See the GNU gettext manual, "The Format
// of PO Files".

#ifndef BIJOU_COMPILER_SOURCE_PO_PO_PARSER_H_
#define BIJOU_COMPILER_SOURCE_PO_PO_PARSER_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/diagnostics.h"

namespace bijou::compiler {

struct PoEntry {
  uint64_t line = 0;  // Of its first keyword.
  uint64_t text_line = 0;
  bool is_fuzzy = false;
  std::vector<std::string> unreal_keys;  // From "#. Key:" comments.
  std::optional<std::string> context;
  std::optional<std::string> id;
  std::optional<std::string> plural_id;
  std::vector<std::string> texts;
};

// Leaves out obsolete entries, and reports and leaves out malformed ones.
std::vector<PoEntry> ParsePoEntries(std::string_view text,
                                    std::string_view path,
                                    Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_PO_PARSER_H_
