// Gives each column its path, where headings span columns and rows:
//
//   id | pos   | drops       becomes id, pos.x, pos.y, drops[0] and drops[1].
//      | x | y |     |

#ifndef BIJOU_COMPILER_SOURCE_GRID_NESTED_HEADINGS_H_
#define BIJOU_COMPILER_SOURCE_GRID_NESTED_HEADINGS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/grid_file.h"
#include "compiler/source/grid/header_row.h"

namespace bijou::compiler {

struct HeadingRows {
  // The names of the fields, then those of their members, and so on.
  std::vector<SampleRow> levels;
  // Whether they are marker rows. The first column is then no field's.
  bool are_marked = false;
  SampleRow types = {};
  SampleRow first_record = {};
};

// A heading for each of `width` columns. `declared` may be null.
std::vector<Heading> NestedHeadings(const HeadingRows& rows, size_t width,
                                    const RowSchema* declared,
                                    const GridFile& file);

// If `below` names members of the fields in `above`, gives both as levels. A
// column's own name may be in either.
std::optional<HeadingRows> JoinHeadingRows(const SampleRow& above,
                                           const SampleRow& below,
                                           const RowSchema& declared);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_NESTED_HEADINGS_H_
