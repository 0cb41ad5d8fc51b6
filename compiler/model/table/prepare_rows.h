// Brings the cells of one source into the form that a row type is bound to.

#ifndef BIJOU_COMPILER_MODEL_TABLE_PREPARE_ROWS_H_
#define BIJOU_COMPILER_MODEL_TABLE_PREPARE_ROWS_H_

#include "absl/status/statusor.h"
#include "compiler/model/sheet/decimal_marks.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// Reports the faulty cells that would be read, settles the decimal marks, and
// gathers spread columns.
absl::StatusOr<Sheet> PrepareRows(Sheet sheet, const BindingOptions& options,
                                  DecimalMark decimal, ThreadPool& pool,
                                  Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_PREPARE_ROWS_H_
