// Builds a Sheet from rows whose cells come one by one, and may be missing.

#ifndef BIJOU_COMPILER_MODEL_SHEET_SHEET_BUILDER_H_
#define BIJOU_COMPILER_MODEL_SHEET_SHEET_BUILDER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "compiler/model/sheet/grid_file.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

class SheetBuilder {
 public:
  struct Cell {
    size_t column;
    std::string text;
    CellForm form;
    TextPosition position;
  };

  // A missing cell is null.
  SheetBuilder(std::string_view file, bool is_spreadsheet)
      : file_(file), is_spreadsheet_(is_spreadsheet) {}
  // A missing cell is empty. The file's name must outlive the builder.
  explicit SheetBuilder(const GridFile& grid)
      : file_(grid.name), is_spreadsheet_(grid.is_spreadsheet), grid_(grid) {}

  // `cells` are in the order of their columns, of which there are `width` so
  // far. Fails past the limits on a source.
  absl::Status AddRow(uint64_t line, size_t width, std::span<const Cell> cells);

  // Takes the rows of `later`, whose column i is columns[i] of the `width`
  // here. Returns false if adding them one by one might have passed a limit.
  // Only Append and Finish may follow.
  bool Append(SheetBuilder later, std::span<const size_t> columns,
              size_t width);

  Sheet Finish(std::span<const Heading> headings) &&;

 private:
  absl::Status CheckLimits(uint64_t line, size_t width,
                           std::span<const Cell> cells);

  std::string file_;
  bool is_spreadsheet_;
  std::optional<GridFile> grid_;
  std::vector<SheetBlock> blocks_;
  uint64_t filled_cells_ = 0;
  uint64_t all_cells_ = 0;
  uint64_t text_bytes_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_SHEET_BUILDER_H_
