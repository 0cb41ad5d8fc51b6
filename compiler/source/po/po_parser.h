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
  bool is_header() const { return id->empty() && !context && keys.empty(); }
  bool HasFlag(std::string_view flag) const;
  // As msgfmt has it: by the first form, and unless it is fuzzy.
  bool is_translated() const { return !texts[0].empty() && !HasFlag("fuzzy"); }

  uint64_t line = 0;  // Of its first keyword.
  uint64_t text_line = 0;
  std::vector<std::string> flags;  // Such as "fuzzy" and "c-format".
  std::vector<std::string> keys;   // From "#. Key:" comments, as Unreal's are.
  // Whether a comment is spelled in a way that only Unreal has.
  bool has_unreal_comment = false;
  std::optional<std::string> context;
  std::optional<std::string> id;
  std::optional<std::string> plural_id;
  std::vector<std::string> texts;
};

// Leaves out obsolete entries, and reports and leaves out malformed ones.
std::vector<PoEntry> ParsePoEntries(std::string_view text,
                                    std::string_view path,
                                    Diagnostics& diagnostics);

// The text of the header, from a file that is not yet decoded. The lines that
// cannot be read so are left out.
std::string PeekAtPoHeader(std::string_view bytes);

// The value of a line such as "Language: de" in the header's text, or nothing.
std::string_view HeaderField(std::string_view header, std::string_view name);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_PO_PO_PARSER_H_
