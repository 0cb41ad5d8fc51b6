// A table of text cells, as read from any source.

#ifndef BIJOU_COMPILER_MODEL_SHEET_H_
#define BIJOU_COMPILER_MODEL_SHEET_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "compiler/base/diagnostics.h"

namespace bijou::compiler {

// Consecutive rows of one file. It costs 5 bytes a cell beyond the text.
struct SheetBlock {
  size_t size() const { return lines.size(); }

  std::string_view Cell(size_t i) const {
    return {text.data() + starts[i], starts[i + 1] - starts[i] - 1};
  }

  // Makes a cell of the text that was appended since the last one.
  void EndCell() {
    text += ',';
    starts.push_back(static_cast<uint32_t>(text.size()));
  }

  std::string file;
  // The cells, each followed by one byte that is not a line end. A row of a CSV
  // file can then be copied whole.
  std::string text;
  std::vector<uint32_t> starts = {0};  // Of each cell, and then the end.
  std::vector<uint64_t> lines;         // Where each row starts.
};

class SheetRow {
 public:
  SheetRow(const SheetBlock& block, size_t row, size_t columns)
      : block_(&block), starts_(&block.starts[row * columns]), row_(row) {}

  std::string_view operator[](size_t column) const {
    return {block_->text.data() + starts_[column],
            starts_[column + 1] - starts_[column] - 1};
  }

  Place Locate(size_t column) const;

 private:
  const SheetBlock* block_;
  const uint32_t* starts_;
  size_t row_;
};

class Sheet {
 public:
  Sheet(std::vector<std::string> columns, const Place& header);

  // The names as they were typed. They may be empty, and may repeat.
  const std::vector<std::string>& columns() const { return columns_; }
  Place LocateColumn(size_t column) const {
    return {file_, header_line_, column + 1};
  }
  const std::string& file() const { return file_; }

  size_t size() const { return block_starts_.back(); }
  const std::vector<SheetBlock>& blocks() const { return blocks_; }

  SheetRow Row(size_t block, size_t row) const {
    return {blocks_[block], row, columns_.size()};
  }
  SheetRow Row(size_t ordinal) const;

  // Each row of the block has a cell for every column.
  void AddBlock(SheetBlock block);

  // Adds the rows of another source, which must have the same columns.
  absl::Status Append(Sheet other);

 private:
  std::vector<std::string> columns_;
  std::string file_;
  uint64_t header_line_;
  std::vector<SheetBlock> blocks_;
  std::vector<size_t> block_starts_ = {0};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_H_
