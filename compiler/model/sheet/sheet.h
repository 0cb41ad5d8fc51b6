// A table of cells, as read from any source.

#ifndef BIJOU_COMPILER_MODEL_SHEET_SHEET_H_
#define BIJOU_COMPILER_MODEL_SHEET_SHEET_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "bijou/internal/compiler.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/dialect.h"
#include "compiler/model/sheet/marking.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// What a source says of a cell beyond its text. CSV says nothing.
enum class CellForm : char {
  kNull = 1,
  kText,    // Even if it looks like a number.
  kPacked,  // See ValueWriter.
  // Bare, and stored as a value, so that no locale has shaped its digits.
  kTyped,
  // Bare, and stored as text by a spreadsheet, which could have stored a value.
  kStoredText,
  // These matter only in a column that is read; see Sheet::ReportFaults.
  kFault,    // Its text says what is wrong with it.
  kCovered,  // Empty, as a merged range lies over it.
  kBare = ',',
};

// Consecutive rows of one file. It costs 5 bytes a cell beyond the text.
struct SheetBlock {
  static constexpr uint32_t kAbsent = UINT32_MAX;

  size_t size() const { return lines.size(); }
  std::string_view Cell(size_t i) const {
    return {text.data() + starts[i], starts[i + 1] - starts[i] - 1};
  }

  // Makes a cell of the text that was appended since the last one.
  void EndCell(CellForm form = CellForm::kBare) {
    text += static_cast<char>(form);
    starts.push_back(static_cast<uint32_t>(text.size()));
  }

  std::string file;
  bool is_spreadsheet = false;
  bool has_faults = false;  // Whether a cell is kFault or kCovered.
  size_t width = 0;         // The cells in each row.
  // The cells, each followed by its form. Any printable byte or a tab means
  // kBare, so a row of a CSV file can be copied whole.
  std::string text;
  std::vector<uint32_t> starts = {0};  // Of each cell, and then the end.
  std::vector<uint64_t> lines;         // Where each row starts.
  std::vector<TextPosition>
      positions;  // Of each cell, if no grid implies them.
  // For each column of the sheet, its cell in a row, or kAbsent.
  std::vector<uint32_t> column_cells;
};

class SheetRow {
 public:
  SheetRow(const SheetBlock& block, size_t row)
      : block_(&block),
        text_(block.text.data()),
        starts_(&block.starts[row * block.width]),
        column_cells_(block.column_cells.data()),
        row_(row) {}

  // Passes over every cell call these, and GCC would not always inline them.
  BIJOU_INLINE std::string_view operator[](size_t column) const {
    const uint32_t cell = column_cells_[column];
    if (cell == SheetBlock::kAbsent) return {};
    return {text_ + starts_[cell], starts_[cell + 1] - starts_[cell] - 1};
  }

  // Gives kBare for the forms that are sorts of it.
  BIJOU_INLINE CellForm Form(size_t column) const {
    const CellForm form = StoredForm(column);
    return form >= CellForm::kNull && form <= CellForm::kPacked
               ? form
               : CellForm::kBare;
  }

  bool IsTyped(size_t column) const {
    return StoredForm(column) == CellForm::kTyped;
  }

  bool IsFault(size_t column) const {
    return StoredForm(column) == CellForm::kFault;
  }
  bool is_in_spreadsheet() const { return block_->is_spreadsheet; }
  bool IsStoredAsText(size_t column) const {
    return StoredForm(column) == CellForm::kStoredText;
  }

  // The cell as a whole. Unless it is packed, it is not parsed.
  Value ValueAt(size_t column) const;

  Place Locate(size_t column) const;
  // The place of a value within the cell.
  Place Locate(size_t column, TextPosition origin) const;

 private:
  friend class Sheet;

  BIJOU_INLINE CellForm StoredForm(size_t column) const {
    const uint32_t cell = column_cells_[column];
    if (cell == SheetBlock::kAbsent) return CellForm::kNull;
    return static_cast<CellForm>(text_[starts_[cell + 1] - 1]);
  }

  const SheetBlock* block_;
  const char* text_;
  const uint32_t* starts_;
  const uint32_t* column_cells_;
  size_t row_;
};

// A column's name as it was typed, which may be empty and may repeat.
struct Heading {
  std::string name;
  TextPosition position;
  // Set in a sheet with marker rows, where a name may be a path such as pos.x.
  std::optional<Marking> marking = std::nullopt;
};

class Sheet {
 public:
  Sheet(std::string_view file, std::span<const Heading> headings,
        bool is_spreadsheet = false);

  const std::vector<std::string>& columns() const { return columns_; }
  // A column's name before any --rename.
  const std::string& heading(size_t column) const {
    return origins_[column].heading.name;
  }
  const std::optional<Marking>& marking(size_t column) const {
    return origins_[column].heading.marking;
  }
  void Rename(size_t column, std::string name) {
    columns_[column] = std::move(name);
  }
  Place LocateColumn(size_t column) const;
  Place LocateHeader() const;
  const std::string& file() const { return origins_[0].file; }

  // Whether the first column has Unreal's row names, which are never numbers
  // and compare without case.
  bool has_row_names() const { return has_row_names_; }
  void set_has_row_names(bool value) { has_row_names_ = value; }

  // What --dialect says.
  Dialect dialect() const { return dialect_; }
  void set_dialect(Dialect dialect) { dialect_ = dialect; }
  // Whether Unreal surely wrote it, so that brackets and curves are no guess.
  bool is_unreal() const {
    return dialect_ == Dialect::kUnreal ||
           (dialect_ == Dialect::kDetect && has_row_names_);
  }

  // How many of the first rows have had a warning that they may be no records.
  size_t doubtful_rows() const { return doubtful_rows_; }
  void set_doubtful_rows(size_t count) { doubtful_rows_ = count; }

  // That of a CSV file.
  char separator() const { return separator_; }
  void set_separator(char separator) { separator_ = separator; }

  size_t size() const { return block_starts_.back(); }
  const std::vector<SheetBlock>& blocks() const { return blocks_; }
  SheetRow Row(size_t block, size_t row) const { return {blocks_[block], row}; }
  SheetRow Row(size_t ordinal) const;

  // Calls function(row) for each row, in order.
  template <typename Function>
  void ForEachRow(Function&& function) const {
    for (const SheetBlock& block : blocks_) {
      for (size_t row = 0; row < block.size(); ++row) {
        function(SheetRow(block, row));
      }
    }
  }

  // The same for some rows, whose `ordinals` must ascend.
  template <typename Function>
  void ForEachRowOf(std::span<const uint32_t> ordinals,
                    Function&& function) const {
    BIJOU_ASSERT(std::is_sorted(ordinals.begin(), ordinals.end()));
    size_t block = ordinals.empty() ? 0 : BlockOf(ordinals[0]);
    for (const size_t ordinal : ordinals) {
      while (ordinal >= block_starts_[block + 1]) ++block;
      function(Row(block, ordinal - block_starts_[block]));
    }
  }

  // The block's cells fill the first columns, unless it has `column_cells`.
  void AddBlock(SheetBlock block);

  // Replaces a cell of this sheet by a text that is no longer, and spaces. It
  // is bare from then on.
  static void Overwrite(std::string_view cell, std::string_view text);

  // Keeps these columns, in this order.
  void SelectColumns(std::span<const size_t> kept);

  void DropRows(absl::FunctionRef<bool(const SheetRow&)> is_dropped);

  // Reports the errors and merged ranges of a workbook that lie in `columns`.
  void ReportFaults(std::span<const size_t> columns,
                    Diagnostics& diagnostics) const;

  // Adds the rows of another source. Columns are matched by name, and one that
  // either side lacks gets a warning.
  void Append(Sheet other, Diagnostics& diagnostics);

 private:
  struct Origin {
    std::string file;
    Heading heading;
    bool is_spreadsheet;
  };

  size_t BlockOf(size_t ordinal) const;
  void AddMappedBlock(SheetBlock block);

  std::vector<std::string> columns_;
  std::vector<Origin> origins_;  // Of each column.
  bool has_row_names_ = false;
  Dialect dialect_ = Dialect::kDetect;
  size_t doubtful_rows_ = 0;
  char separator_ = ',';
  std::vector<SheetBlock> blocks_;
  std::vector<size_t> block_starts_ = {0};
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_SHEET_H_
