#include "compiler/model/sheet/sheet.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

// Puts the block's column sources[i] in column i.
void Remap(std::span<const std::optional<size_t>> sources, SheetBlock& block) {
  std::vector<uint32_t> cells;
  cells.reserve(sources.size());
  for (const std::optional<size_t> source : sources) {
    cells.push_back(source ? block.column_cells[*source] : SheetBlock::kAbsent);
  }
  block.column_cells = std::move(cells);
}

SheetBlock RowsOf(const SheetBlock& block, std::span<const size_t> rows) {
  SheetBlock out = {.file = block.file,
                    .is_spreadsheet = block.is_spreadsheet,
                    .has_faults = block.has_faults,
                    .width = block.width,
                    .text = {},
                    .lines = {},
                    .positions = {},
                    .column_cells = block.column_cells};
  for (const size_t row : rows) {
    out.lines.push_back(block.lines[row]);
    for (size_t i = row * block.width; i < (row + 1) * block.width; ++i) {
      out.text += block.Cell(i);
      out.EndCell(static_cast<CellForm>(block.text[block.starts[i + 1] - 1]));
      if (!block.positions.empty()) out.positions.push_back(block.positions[i]);
    }
  }
  return out;
}

}  // namespace

Value SheetRow::ValueAt(size_t column) const {
  const CellForm form = Form(column);
  if (form == CellForm::kNull) return {};
  if (form == CellForm::kPacked) return Value::Unpack((*this)[column]);
  return {Value::kCell, (*this)[column]};
}

Place SheetRow::Locate(size_t column, TextPosition origin) const {
  if (origin.line == 0) return Locate(column);
  return {block_->file, origin.line, origin.column, block_->is_spreadsheet};
}

Place SheetRow::Locate(size_t column) const {
  const uint32_t cell = column_cells_[column];
  Place place{block_->file, block_->lines[row_], 0, block_->is_spreadsheet};
  if (cell == SheetBlock::kAbsent) return place;
  if (!block_->positions.empty()) {
    const TextPosition position =
        block_->positions[row_ * block_->width + cell];
    if (position.line == 0) return place;
    return {block_->file, position.line, position.column,
            block_->is_spreadsheet};
  }
  place.column = cell + 1;
  // Earlier cells of a CSV row may span lines.
  const bool is_one_line =
      row_ + 1 < block_->size() && block_->lines[row_ + 1] == place.line + 1;
  if (!block_->is_spreadsheet && !is_one_line) {
    place.line += std::count(text_ + starts_[0], text_ + starts_[cell], '\n');
  }
  return place;
}

Sheet::Sheet(std::string_view file, std::span<const Heading> headings,
             bool is_spreadsheet) {
  const Heading unnamed = {"", {1, 1}};
  for (const Heading& heading :
       headings.empty() ? std::span(&unnamed, 1) : headings) {
    columns_.push_back(heading.name);
    origins_.push_back({Cat(file), heading, is_spreadsheet});
  }
  has_row_names_ = IsRowNameHeader(columns_[0]);
}

Place Sheet::LocateColumn(size_t column) const {
  const Origin& origin = origins_[column];
  return {origin.file, origin.heading.position.line,
          origin.heading.position.column, origin.is_spreadsheet};
}

Place Sheet::LocateHeader() const {
  Place place = LocateColumn(0);
  place.column = 0;
  return place;
}

size_t Sheet::BlockOf(size_t ordinal) const {
  const auto start =
      std::upper_bound(block_starts_.begin(), block_starts_.end(), ordinal) - 1;
  return static_cast<size_t>(start - block_starts_.begin());
}

SheetRow Sheet::Row(size_t ordinal) const {
  const size_t block = BlockOf(ordinal);
  return Row(block, ordinal - block_starts_[block]);
}

void Sheet::AddBlock(SheetBlock block) {
  for (auto column = static_cast<uint32_t>(block.column_cells.size());
       column < columns_.size(); ++column) {
    block.column_cells.push_back(column < block.width ? column
                                                      : SheetBlock::kAbsent);
  }
  AddMappedBlock(std::move(block));
}

void Sheet::AddMappedBlock(SheetBlock block) {
  if (block.size() == 0) return;
  block_starts_.push_back(size() + block.size());
  blocks_.push_back(std::move(block));
}

void Sheet::Overwrite(std::string_view cell, std::string_view text) {
  char* begin = const_cast<char*>(cell.data());
  std::fill(std::copy(text.begin(), text.end(), begin), begin + cell.size(),
            ' ');
  begin[cell.size()] = static_cast<char>(CellForm::kBare);
}

void Sheet::SelectColumns(std::span<const size_t> kept) {
  std::vector<std::string> columns;
  std::vector<Origin> origins;
  for (const size_t column : kept) {
    columns.push_back(columns_[column]);
    origins.push_back(origins_[column]);
  }
  columns_ = std::move(columns);
  origins_ = std::move(origins);
  has_row_names_ =
      IsRowNameHeader(heading(0)) || (has_row_names_ && kept[0] == 0);
  const std::vector<std::optional<size_t>> sources(kept.begin(), kept.end());
  for (SheetBlock& block : blocks_) Remap(sources, block);
}

void Sheet::DropRows(absl::FunctionRef<bool(const SheetRow&)> is_dropped) {
  block_starts_ = {0};
  for (SheetBlock& block : std::exchange(blocks_, {})) {
    std::vector<size_t> kept;
    for (size_t row = 0; row < block.size(); ++row) {
      if (!is_dropped({block, row})) kept.push_back(row);
    }
    AddMappedBlock(kept.size() == block.size() ? std::move(block)
                                               : RowsOf(block, kept));
  }
}

void Sheet::ReportFaults(std::span<const size_t> columns,
                         Diagnostics& diagnostics) const {
  for (const SheetBlock& block : blocks_) {
    for (size_t r = 0; block.has_faults && r < block.size(); ++r) {
      const SheetRow row(block, r);
      for (const size_t column : columns) {
        const CellForm form = row.StoredForm(column);
        if (form == CellForm::kFault) {
          diagnostics.Error(row.Locate(column), row[column]);
        } else if (form == CellForm::kCovered) {
          diagnostics.Warning(
              Warn::kMergedCells, row.Locate(column),
              "this cell is empty, as a merged range has its value only in its "
              "first cell; if the value is meant here too, unmerge and fill "
              "them");
        }
      }
    }
  }
}

void Sheet::Append(Sheet other, Diagnostics& diagnostics) {
  // A source without rows has nothing to say of the columns.
  if (other.size() == 0) return;
  if (size() == 0 && columns_ == std::vector<std::string>{""}) {
    *this = std::move(other);
    return;
  }
  std::vector<std::string> theirs = other.columns_;
  const auto is_unnamed = [](const Sheet& sheet) {
    return sheet.has_row_names_ || sheet.columns_[0].empty();
  };
  if (is_unnamed(*this) || is_unnamed(other)) theirs[0] = columns_[0];
  std::vector<std::optional<size_t>> sources = MatchNames(columns_, theirs);

  std::vector<bool> is_matched(theirs.size());
  for (size_t column = 0; column < sources.size(); ++column) {
    if (sources[column]) {
      is_matched[*sources[column]] = true;
    } else {
      diagnostics.Warning(
          Warn::kMissingColumn, other.LocateHeader(), "the column ",
          Quoted(columns_[column]), " of ", origins_[column].file,
          " is missing here, so these rows have no value for it");
    }
  }
  for (size_t column = 0; column < theirs.size(); ++column) {
    if (is_matched[column]) continue;
    diagnostics.Warning(Warn::kMissingColumn, other.LocateColumn(column),
                        "the column ", Quoted(theirs[column]), " is not in ",
                        file(), ", so those rows have no value for it");
    sources.emplace_back(column);
    columns_.push_back(theirs[column]);
    origins_.push_back(other.origins_[column]);
  }
  for (SheetBlock& block : blocks_) {
    block.column_cells.resize(columns_.size(), SheetBlock::kAbsent);
  }
  for (SheetBlock& block : other.blocks_) {
    Remap(sources, block);
    AddMappedBlock(std::move(block));
  }
}

}  // namespace bijou::compiler
