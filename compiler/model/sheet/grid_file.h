// A CSV file or a sheet of a workbook, as the source of places.

#ifndef BIJOU_COMPILER_MODEL_SHEET_GRID_FILE_H_
#define BIJOU_COMPILER_MODEL_SHEET_GRID_FILE_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "compiler/base/diagnostics.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// Rows count from 1 and columns from 0, as the table has them. If the file is
// transposed, it has them the other way round.
struct GridFile {
  TextPosition PositionOf(uint64_t row, size_t column) const {
    const auto along = static_cast<uint32_t>(row);
    const auto across = static_cast<uint32_t>(column + 1);
    return is_transposed ? TextPosition{across, along}
                         : TextPosition{along, across};
  }
  Place PlaceOf(uint64_t row, size_t column) const {
    const TextPosition at = PositionOf(row, column);
    return {name, at.line, at.column, is_spreadsheet};
  }
  Place PlaceOf(uint64_t row) const {
    return is_transposed ? PlaceOf(row, 0)
                         : Place{name, row, 0, is_spreadsheet};
  }

  std::string_view name;
  bool is_spreadsheet = false;
  bool is_transposed = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_GRID_FILE_H_
