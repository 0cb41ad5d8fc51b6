// Unreal's CurveTable: the header has X values, and each row their Y values.

#ifndef BIJOU_COMPILER_MODEL_TABLE_CURVES_H_
#define BIJOU_COMPILER_MODEL_TABLE_CURVES_H_

#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

bool IsCurveHeader(std::span<const std::string> columns);

// Whether rows of this type are curves: they have the vectors X and Y.
bool HoldsCurves(const RowSchema& schema);

// A table called `name` for the columns that GatherCurves makes.
RowSchema CurveSchema(const std::string& name);

// A sheet of each curve's name, and lists of its X and Y values, ordered by X.
// An empty cell is a point that the curve lacks.
absl::StatusOr<Sheet> GatherCurves(const Sheet& sheet,
                                   Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_CURVES_H_
