#include "compiler/model/sheet.h"

#include <algorithm>
#include <utility>

namespace bijou::compiler {

Place SheetRow::Locate(size_t column) const {
  // Earlier cells of the row may span lines.
  const char* text = block_->text.data();
  const auto breaks =
      std::count(text + starts_[0], text + starts_[column], '\n');
  return {block_->file, block_->lines[row_] + static_cast<uint64_t>(breaks),
          column + 1};
}

Sheet::Sheet(std::vector<std::string> columns, const Place& header)
    : columns_(std::move(columns)),
      file_(header.file),
      header_line_(header.line) {}

SheetRow Sheet::Row(size_t ordinal) const {
  const auto start =
      std::upper_bound(block_starts_.begin(), block_starts_.end(), ordinal) - 1;
  return Row(static_cast<size_t>(start - block_starts_.begin()),
             ordinal - *start);
}

void Sheet::AddBlock(SheetBlock block) {
  if (block.size() == 0) return;
  block_starts_.push_back(size() + block.size());
  blocks_.push_back(std::move(block));
}

absl::Status Sheet::Append(Sheet other) {
  const auto differs =
      std::mismatch(other.columns_.begin(), other.columns_.end(),
                    columns_.begin(), columns_.end());
  Diagnostics diagnostics;
  if (other.columns_ != columns_) {
    diagnostics.Error(other.LocateColumn(static_cast<size_t>(
                          differs.first - other.columns_.begin())),
                      "the header differs from that of ", file_,
                      "; all sources of a table need the same columns");
    return diagnostics.status();
  }
  for (SheetBlock& block : other.blocks_) AddBlock(std::move(block));
  return absl::OkStatus();
}

}  // namespace bijou::compiler
