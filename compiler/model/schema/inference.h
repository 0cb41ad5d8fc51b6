// Infers types from cells, without losing anything.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_INFERENCE_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_INFERENCE_H_

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

// A table called `name` with a field for each column. One with an empty cell is
// optional. A few odd cells that make a column text get a warning.
//
// The fields of `keys` are left as strings.
RowSchema InferRowSchema(const Sheet& sheet, const std::string& name,
                         std::span<const size_t> keys,
                         std::string_view list_separator, ThreadPool& pool,
                         Diagnostics& diagnostics);

// Whether the first column is headed as Unreal heads the names of rows.
bool MayBeRowNames(const Sheet& sheet);

// Whether --list-separator makes lists of a column whose type is inferred.
bool HasLists(const Sheet& sheet, size_t column,
              std::string_view list_separator);

// An integer type or String.
BaseType InferKeyType(const Sheet& sheet, size_t column, ThreadPool& pool,
                      Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_INFERENCE_H_
