#include "compiler/model/sheet/sheet_builder.h"

#include <algorithm>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/model/limits.h"

namespace bijou::compiler {
namespace {

// Missing cells cost nothing in the source, but do here and in the asset.
uint64_t MostCells(uint64_t filled_cells) {
  constexpr uint64_t kFreeCells = 16'000'000;
  return kFreeCells + 32 * filled_cells;
}

}  // namespace

absl::Status SheetBuilder::CheckLimits(uint64_t line, size_t width,
                                       std::span<const Cell> cells) {
  const auto error = [&](TextPosition at, const auto&... parts) {
    return FileError(
        Place{file_, at.line, at.column, is_spreadsheet_}.ToString(), parts...);
  };
  const TextPosition row = {static_cast<uint32_t>(line), 0};
  size_t row_bytes = 0;
  for (const Cell& cell : cells) {
    if (cell.column >= kMaxFields) {
      return error(cell.position, "a table may have at most ",
                   WithCommas(kMaxFields), " columns");
    }
    // Its reader has measured a packed cell's source.
    if (cell.form == CellForm::kPacked) continue;
    if (cell.text.size() > kMaxCellBytes) {
      return error(cell.position, "this cell is larger than ",
                   kMaxCellBytes >> 20, " MiB");
    }
    row_bytes += cell.text.size();
  }
  if (row_bytes > kMaxRowBytes) {
    return error(row, "this row is longer than ", kMaxRowBytes >> 20, " MiB");
  }
  if (is_spreadsheet_ && (text_bytes_ += row_bytes) > kMaxUnzippedBytes) {
    return error(row, "the sheet's text is larger than ",
                 kMaxUnzippedBytes >> 30, " GiB");
  }
  filled_cells_ += cells.size();
  if ((all_cells_ += width) > MostCells(filled_cells_)) {
    return error(
        row, "the table has ", WithCommas(width),
        " columns, and hardly any row fills them; put rare values in a list");
  }
  return absl::OkStatus();
}

absl::Status SheetBuilder::AddRow(uint64_t line, size_t width,
                                  std::span<const Cell> cells) {
  BIJOU_RETURN_IF_ERROR(CheckLimits(line, width, cells));
  constexpr size_t kBlockBytes = size_t{256} << 10;
  if (blocks_.empty() || blocks_.back().width != width ||
      blocks_.back().text.size() > kBlockBytes) {
    SheetBlock& block = blocks_.emplace_back();
    block.file = file_;
    block.is_spreadsheet = is_spreadsheet_;
    block.width = width;
    // Growing would copy, and leave up to half of the memory unused. A block is
    // likely to be much like the one before it.
    if (const SheetBlock* last = blocks_.size() > 1 ? &block - 1 : nullptr;
        last != nullptr && last->width == width) {
      const auto ample = [](size_t size) { return size + size / 16; };
      block.text.reserve(ample(last->text.size()));
      block.starts.reserve(ample(last->starts.size()));
      block.lines.reserve(ample(last->lines.size()));
      block.positions.reserve(ample(last->positions.size()));
    }
  }
  SheetBlock& block = blocks_.back();
  block.lines.push_back(line);
  auto next = cells.begin();
  for (size_t column = 0; column < width; ++column) {
    if (next != cells.end() && next->column == column) {
      block.text += next->text;
      block.EndCell(next->form);
      block.has_faults |=
          next->form == CellForm::kFault || next->form == CellForm::kCovered;
      block.positions.push_back(next++->position);
    } else {
      block.EndCell(grid_ ? CellForm::kBare : CellForm::kNull);
      block.positions.push_back(grid_ ? grid_->PositionOf(line, column)
                                      : TextPosition());
    }
  }
  return absl::OkStatus();
}

bool SheetBuilder::Append(SheetBuilder later, std::span<const size_t> columns,
                          size_t width) {
  for (SheetBlock& block : later.blocks_) {
    all_cells_ += block.size() * width;
    if (width > kMaxFields || all_cells_ > MostCells(filled_cells_)) {
      return false;
    }
    block.column_cells.assign(width, SheetBlock::kAbsent);
    for (uint32_t cell = 0; cell < std::min(block.width, columns.size());
         ++cell) {
      block.column_cells[columns[cell]] = cell;
    }
    blocks_.push_back(std::move(block));
  }
  filled_cells_ += later.filled_cells_;
  return true;
}

Sheet SheetBuilder::Finish(std::span<const Heading> headings) && {
  Sheet sheet(file_, headings, is_spreadsheet_);
  for (SheetBlock& block : blocks_) sheet.AddBlock(std::move(block));
  return sheet;
}

}  // namespace bijou::compiler
