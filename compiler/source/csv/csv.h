// Reads CSV and TSV, on all threads.

#ifndef BIJOU_COMPILER_SOURCE_CSV_CSV_H_
#define BIJOU_COMPILER_SOURCE_CSV_CSV_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// `text` is UTF-8, quoted as in RFC 4180. The separator is the comma,
// semicolon, tab or bar that splits the first rows best. Blank rows
// are dropped. A line end inside quotes becomes LF. `declared` may be null.
absl::StatusOr<Sheet> ParseCsv(std::string_view text, std::string_view path,
                               const SourceOptions& options,
                               const RowSchema* declared, ThreadPool& pool,
                               Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_CSV_CSV_H_
