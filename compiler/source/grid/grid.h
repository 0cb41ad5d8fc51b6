// Makes a sheet of rows whose cells come one by one: those of a workbook, and
// those of a transposed CSV file.

#ifndef BIJOU_COMPILER_SOURCE_GRID_GRID_H_
#define BIJOU_COMPILER_SOURCE_GRID_GRID_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/source/grid/layout.h"

namespace bijou::compiler {

class Grid {
 public:
  using Cells = std::vector<SheetBuilder::Cell>;

  // All must outlive the grid. `declared` may be null.
  Grid(const GridFile& file, const SourceOptions& options,
       const RowSchema* declared, Diagnostics& diagnostics)
      : file_(file),
        options_(options),
        declared_(declared),
        diagnostics_(diagnostics) {}

  // Takes the rows in order, as the file has them. The position of a cell
  // of the form kCovered is that of its range's first cell.
  absl::Status AddRow(uint64_t line, Cells cells);

  absl::StatusOr<Sheet> Finish() &&;

 private:
  absl::Status HoldTransposed(uint64_t line, Cells cells);
  // These take the rows as the table has them.
  absl::Status AddTableRow(uint64_t line, Cells cells);
  absl::Status FindLayout();

  GridFile file_;
  const SourceOptions& options_;
  const RowSchema* declared_;
  Diagnostics& diagnostics_;
  bool has_started_ = false;
  // All the rows of a transposed file, or else the first few.
  std::map<uint64_t, Cells> transposed_;
  std::map<uint64_t, Cells> held_;
  size_t transposed_cells_ = 0;
  size_t transposed_bytes_ = 0;
  size_t held_bytes_ = 0;
  std::optional<GridLayout> layout_;
  std::optional<SheetBuilder> builder_;
  size_t width_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_GRID_H_
