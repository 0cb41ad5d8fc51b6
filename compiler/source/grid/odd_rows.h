// Warns of records that look like types, descriptions or comments.

#ifndef BIJOU_COMPILER_SOURCE_GRID_ODD_ROWS_H_
#define BIJOU_COMPILER_SOURCE_GRID_ODD_ROWS_H_

#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// The sheet remembers those under its header.
void WarnOfOddRows(Sheet& sheet, const SourceOptions& options,
                   Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_ODD_ROWS_H_
