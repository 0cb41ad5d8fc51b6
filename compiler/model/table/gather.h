// Packs the cells of each field that has several columns into one cell, and
// splits the cells that marker rows make lists or maps.

#ifndef BIJOU_COMPILER_MODEL_TABLE_GATHER_H_
#define BIJOU_COMPILER_MODEL_TABLE_GATHER_H_

#include <span>
#include <string_view>

#include "absl/status/statusor.h"
#include "compiler/model/table/spread_columns.h"

namespace bijou::compiler {

// The characters that split a cell of this column; empty if none do.
std::string_view SeparatorsOf(const Sheet& sheet, const SpreadNode& root,
                              const SpreadNode& leaf,
                              std::string_view list_separator);

// The result has a column for each root. It is `sheet` if nothing is to do.
absl::StatusOr<Sheet> GatherColumns(Sheet sheet,
                                    std::span<const SpreadNode> roots,
                                    std::string_view list_separator,
                                    Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_GATHER_H_
