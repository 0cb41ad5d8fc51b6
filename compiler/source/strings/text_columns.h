// Finds what the columns of a table of texts hold, by their headings.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_TEXT_COLUMNS_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_TEXT_COLUMNS_H_

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bijou::compiler {

struct TextColumns {
  enum Layout {
    kUnknown,      // No heading names a culture.
    kStringTable,  // Unreal's: Key and SourceString.
    kUnity,        // Key or Id, and headings such as English(en).
    kGodot,        // Any key, and headings such as en.
  };

  Layout layout = kUnknown;
  std::vector<size_t> keys;
  std::vector<size_t> texts = {};
  std::vector<std::string> cultures = {};  // Of each text column, or none.
  std::optional<size_t> context = {};
  std::optional<size_t> plural = {};
  std::vector<size_t> unknown = {};  // Neither texts nor notes.
};

// `keys` are the columns of --key. Without any, Unreal's and Unity's key is
// found by its heading, and any other is the first column.
TextColumns SortColumns(std::span<const std::string> headings,
                        std::vector<size_t> keys = {});

// Whether the headings are so like an engine's that, unless the cells are
// numbers, the sheet is no table. `columns` are sorted from them without keys.
bool IsLocalisationHeader(std::span<const std::string> headings,
                          const TextColumns& columns);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_TEXT_COLUMNS_H_
