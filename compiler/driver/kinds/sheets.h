// Reads the sheets of a build, and finds their key columns and their row type.

#ifndef BIJOU_COMPILER_DRIVER_KINDS_SHEETS_H_
#define BIJOU_COMPILER_DRIVER_KINDS_SHEETS_H_

#include <memory>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/driver/plan.h"
#include "compiler/index/index_options.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// All the sources and overlays, as one table.
struct BoundSheets {
  std::unique_ptr<Sheet> sheet;
  TableData table;  // Refers to the sheet. Only Job::kTable gives it a schema.
  KeyRules rules;
};

absl::StatusOr<BoundSheets> ReadSheets(Plan& plan, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_KINDS_SHEETS_H_
