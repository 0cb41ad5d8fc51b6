// Looks for columns that would make a table's key.

#ifndef BIJOU_COMPILER_MODEL_TABLE_KEY_CANDIDATES_H_
#define BIJOU_COMPILER_MODEL_TABLE_KEY_CANDIDATES_H_

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

struct KeySearch {
  bool ignore_case = false;
  // The rows at which overlays start. Those may repeat the keys before them.
  std::span<const size_t> overlay_starts = {};
};

// The first column that tells all different rows apart, or else the fewest
// leading columns that do so together. Empty if there are none, or if the
// search gave up: it reads about 16 cells for each row, and a million more.
std::vector<size_t> FindKeyCandidate(const Sheet& sheet,
                                     const KeySearch& search);

// What to tell a user whose key, in the `current` columns, keeps repeating.
std::string AdviseOnKey(const Sheet& sheet, std::span<const size_t> current,
                        const KeySearch& search);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_KEY_CANDIDATES_H_
