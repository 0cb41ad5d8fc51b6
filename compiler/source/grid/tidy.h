// Clears a CSV file or a sheet of what is not part of its table, and warns of
// what may not be.

#ifndef BIJOU_COMPILER_SOURCE_GRID_TIDY_H_
#define BIJOU_COMPILER_SOURCE_GRID_TIDY_H_

#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// Drops the columns that are comments, notes or blank, and the rows that have
// nothing else. Puts Unreal's row names first. `has_lost_columns` says whether
// some were left out before.
void TidySheet(Sheet& sheet, const SourceOptions& options,
               bool has_lost_columns, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_TIDY_H_
