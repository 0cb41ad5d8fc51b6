// Reads a table from JSON or JSON Lines.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// The rows are the objects of an array or of each line, or the members of an
// object, and either may be the one member of an outer object. The likeliest
// key becomes the first column. `declared` may be null.
absl::StatusOr<Sheet> ParseJsonTable(std::string_view text,
                                     std::string_view path, bool is_lines,
                                     const SourceOptions& options,
                                     const RowSchema* declared,
                                     ThreadPool& pool,
                                     Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_H_
