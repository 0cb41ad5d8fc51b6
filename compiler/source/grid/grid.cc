#include "compiler/source/grid/grid.h"

#include <algorithm>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"

namespace bijou::compiler {
namespace {

bool IsBlank(const Grid::Cells& cells) {
  return std::all_of(
      cells.begin(), cells.end(),
      [](const SheetBuilder::Cell& cell) { return Trim(cell.text).empty(); });
}

std::string_view FirstCell(const Grid::Cells& cells) {
  if (cells[0].column != 0) return {};
  return cells[0].text;
}

absl::Status TooManyColumns(const Place& place) {
  return FileError(place.ToString(), "a table may have at most ",
                   WithCommas(kMaxFields), " columns");
}

}  // namespace

absl::Status Grid::AddRow(uint64_t line, Cells cells) {
  if (IsBlank(cells)) return absl::OkStatus();
  if (!std::exchange(has_started_, true)) {
    file_.is_transposed = IsTransposed(FirstCell(cells), options_);
  }
  return file_.is_transposed ? HoldTransposed(line, std::move(cells))
                             : AddTableRow(line, std::move(cells));
}

absl::Status Grid::HoldTransposed(uint64_t line, Cells cells) {
  if (line > kMaxFields) return TooManyColumns(file_.PlaceOf(1, line - 1));
  for (SheetBuilder::Cell& cell : cells) {
    transposed_bytes_ += cell.text.size();
    if (++transposed_cells_ > kMaxTransposedCells ||
        transposed_bytes_ > kMaxUnzippedBytes) {
      return FileError(file_.PlaceOf(cell.column + 1, line - 1).ToString(),
                       "a transposed sheet may have at most ",
                       WithCommas(kMaxTransposedCells), " cells and ",
                       kMaxUnzippedBytes >> 30, " GiB of text");
    }
    const size_t row = std::exchange(cell.column, line - 1) + 1;
    transposed_[row].push_back(std::move(cell));
  }
  return absl::OkStatus();
}

absl::Status Grid::AddTableRow(uint64_t line, Cells cells) {
  if (line < options_.header_row) return absl::OkStatus();
  if (layout_ && !layout_->IsRecord(line, FirstCell(cells), diagnostics_)) {
    return absl::OkStatus();
  }
  // A merged range may reach far beyond the table.
  while (cells.back().form == CellForm::kCovered &&
         cells.back().column >= kMaxFields) {
    cells.pop_back();
  }
  if (cells.back().column >= kMaxFields) {
    return TooManyColumns(file_.PlaceOf(line, cells.back().column));
  }
  if (!layout_) {
    if (held_.size() == 1 && IsLeadingComment(FirstCell(cells), options_) &&
        IsLeadingComment(FirstCell(held_.begin()->second), options_)) {
      held_.clear();
    }
    for (const SheetBuilder::Cell& cell : cells) {
      held_bytes_ += cell.text.size();
    }
    held_[line] = std::move(cells);
    const bool has_room =
        held_.size() < kSampleRows && held_bytes_ < kMaxCellBytes;
    return has_room ? absl::OkStatus() : FindLayout();
  }
  while (cells.back().form == CellForm::kCovered &&
         cells.back().column >= width_) {
    cells.pop_back();
  }
  for (SheetBuilder::Cell& cell : cells) {
    cell.position = file_.PositionOf(line, cell.column);
  }
  width_ = std::max(width_, cells.back().column + 1);
  return builder_->AddRow(line, width_, cells);
}

absl::Status Grid::FindLayout() {
  std::vector<SampleRow> rows;
  for (const auto& [line, cells] : held_) {
    SampleRow row{line, !rows.empty() && rows.back().line + 1 != line};
    row.merges.resize(cells.back().column + 1);
    for (const SheetBuilder::Cell& cell : cells) {
      if (cell.form == CellForm::kCovered) {
        const TextPosition first = cell.position;
        row.merges[cell.column] =
            (file_.is_transposed ? first.line : first.column) <= cell.column;
        continue;
      }
      row.cells.resize(cell.column + 1);
      row.cells.back() = cell.text;
    }
    rows.push_back(std::move(row));
  }
  BIJOU_ASSIGN_OR_RETURN(layout_, GridLayout::Find(rows, file_, options_,
                                                   declared_, diagnostics_));
  for (const SheetBuilder::Cell& cell : held_[layout_->names().line]) {
    if (cell.form != CellForm::kFault) continue;
    diagnostics_.Error(file_.PlaceOf(layout_->names().line, cell.column),
                       cell.text);
  }
  builder_.emplace(file_);
  width_ = layout_->width();
  for (size_t i = layout_->header_size(); i < rows.size(); ++i) {
    BIJOU_RETURN_IF_ERROR(
        AddTableRow(rows[i].line, std::move(held_[rows[i].line])));
  }
  return absl::OkStatus();
}

absl::StatusOr<Sheet> Grid::Finish() && {
  for (auto& [line, cells] : transposed_) {
    if (!IsBlank(cells)) {
      BIJOU_RETURN_IF_ERROR(AddTableRow(line, std::move(cells)));
    }
  }
  if (!layout_ && !held_.empty()) BIJOU_RETURN_IF_ERROR(FindLayout());
  BIJOU_RETURN_IF_ERROR(diagnostics_.status());
  if (layout_) return std::move(*builder_).Finish(layout_->Headings(width_));
  if (options_.header_row == 0) {
    if (file_.is_spreadsheet) {
      diagnostics_.Warning(Warn::kEmptyFile, {file_.name},
                           "the sheet is empty");
    }
    return Sheet(file_.name, {}, file_.is_spreadsheet);
  }
  return FileError(file_.name, "the sheet ends before --header-row ",
                   options_.header_row);
}

}  // namespace bijou::compiler
