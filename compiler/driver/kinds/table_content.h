// The content of a `table` asset: rows, and the tables that they refer to.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_TABLE_CONTENT_H_
#define BIJOU_COMPILER_DRIVER_KINDS_TABLE_CONTENT_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/kinds/content.h"
#include "compiler/driver/kinds/referenced_tables.h"
#include "compiler/driver/kinds/sheets.h"
#include "compiler/driver/options/compile_options.h"

namespace bijou::compiler {

// Fails if no field refers to one of `referenced`. Warns of inferred names that
// a program could hardly use.
absl::StatusOr<std::unique_ptr<HashedContent>> MakeTableContent(
    BoundSheets sheets, std::unique_ptr<ReferencedTables> referenced,
    const CompileOptions& options, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_TABLE_CONTENT_H_
