// Reads a table from a sheet of an .xlsx workbook.

#ifndef BIJOU_COMPILER_SOURCE_XLSX_XLSX_H_
#define BIJOU_COMPILER_SOURCE_XLSX_XLSX_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// By default, reads the first visible sheet that has two columns. Each cell
// becomes the text that a CSV file would hold, but with all of a number's
// digits. A formula gives the result that was saved with it. `declared`
// may be null.
absl::StatusOr<Sheet> ParseXlsx(std::string_view bytes, std::string_view path,
                                const SourceOptions& options,
                                const RowSchema* declared,
                                Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_XLSX_XLSX_H_
