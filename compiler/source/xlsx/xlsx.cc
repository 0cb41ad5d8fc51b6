#include "compiler/source/xlsx/xlsx.h"

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/header_row.h"
#include "compiler/source/xlsx/workbook.h"

namespace bijou::compiler {
namespace {

// Takes a sheet's rows in order, and holds back the first to find the header.
class Grid {
 public:
  using Cells = std::vector<SheetBuilder::Cell>;

  Grid(std::string file, uint64_t header_row, Diagnostics& diagnostics)
      : file_(std::move(file)),
        header_row_(header_row),
        diagnostics_(diagnostics),
        builder_(file_, true) {}

  Place PlaceOf(uint64_t line, size_t column) const {
    return {file_, line, column + 1, true};
  }
  bool empty() const { return !header_ && held_.empty(); }

  absl::Status AddRow(uint64_t line, Cells cells) {
    const bool is_blank = std::all_of(
        cells.begin(), cells.end(),
        [](const SheetBuilder::Cell& cell) { return Trim(cell.text).empty(); });
    if (is_blank || line < header_row_) return absl::OkStatus();
    if (!header_) {
      for (const SheetBuilder::Cell& cell : cells) {
        held_bytes_ += cell.text.size();
      }
      held_.push_back(std::move(cells));
      return held_.size() < kSampleRows && held_bytes_ < kMaxCellBytes
                 ? absl::OkStatus()
                 : ReleaseRows();
    }
    header_->cells.resize(
        std::max(header_->cells.size(), cells.back().column + 1));
    return builder_.AddRow(line, header_->cells.size(), cells);
  }

  absl::StatusOr<Sheet> Finish() && {
    if (!header_ && !held_.empty()) BIJOU_RETURN_IF_ERROR(ReleaseRows());
    BIJOU_RETURN_IF_ERROR(diagnostics_.status());
    Sheet sheet =
        std::move(builder_).Finish(HeadingsOf(header_.value_or(SampleRow())));
    TidyColumns(sheet, diagnostics_);
    return sheet;
  }

 private:
  absl::Status ReleaseRows() {
    std::vector<SampleRow> rows;
    for (const Cells& cells : held_) {
      const uint64_t line = cells[0].position.line;
      SampleRow row{line, !rows.empty() && rows.back().line + 1 != line};
      row.cells.resize(cells.back().column + 1);
      for (const SheetBuilder::Cell& cell : cells) {
        row.cells[cell.column] = cell.text;
      }
      rows.push_back(std::move(row));
    }
    size_t header = 0;
    if (header_row_ == 0) {
      BIJOU_ASSIGN_OR_RETURN(header,
                             FindHeader(rows, PlaceOf(0, 0), diagnostics_));
    }
    header_ = rows[header];
    for (size_t i = header + 1; i < rows.size(); ++i) {
      BIJOU_RETURN_IF_ERROR(AddRow(rows[i].line, std::move(held_[i])));
    }
    return absl::OkStatus();
  }

  std::string file_;
  uint64_t header_row_;
  Diagnostics& diagnostics_;
  SheetBuilder builder_;
  std::vector<Cells> held_;
  size_t held_bytes_ = 0;
  std::optional<SampleRow> header_;
};

class CellHandler : public XmlHandler {
 public:
  CellHandler(const Workbook& book, Grid& grid, Diagnostics& diagnostics)
      : book_(book), grid_(grid), diagnostics_(diagnostics) {}

  absl::Status Start(std::string_view name,
                     const Attributes& attributes) override {
    inline_text_.Start(name);
    const std::string_view reference = attributes["r"];
    if (name == "row") {
      const uint64_t line =
          reference.empty() ? line_ + 1 : ParseSmallNumber(reference);
      if (line <= line_ || line == kNotSmall) return Misplaced(reference);
      line_ = line;
      next_column_ = 0;
      row_bytes_ = 0;
    } else if (name == "c") {
      size_t number = 0;
      for (const char letter : reference.substr(
               0, std::min<size_t>(reference.find_first_of("0123456789"), 4))) {
        number = number * 26 + static_cast<uint8_t>(letter - 'A') + 1;
      }
      column_ = number == 0 ? next_column_ : number - 1;
      if (column_ < next_column_ || line_ == 0) return Misplaced(reference);
      next_column_ = column_ + 1;
      type_ = attributes["t"];
      style_ = ParseSmallNumber(attributes["s"]);
      value_.reset();
      has_formula_ = false;
    }
    has_formula_ |= name == "f";
    return absl::OkStatus();
  }

  absl::Status End(std::string_view name, std::string_view text) override {
    inline_text_.End(name, text);
    if (name == "v") value_ = text;
    if (name == "row") return grid_.AddRow(line_, std::exchange(cells_, {}));
    if (name != "c" && inline_text_.size() <= kMaxCellBytes) {
      return absl::OkStatus();
    }

    std::string shown = CellText();
    if (shown.empty()) return absl::OkStatus();
    const Place place = grid_.PlaceOf(line_, column_);
    if (column_ >= kMaxFields) {
      return FileError(place.ToString(), "a table may have at most ",
                       WithCommas(kMaxFields), " columns");
    }
    if (shown.size() > kMaxCellBytes) {
      return FileError(place.ToString(), "this cell is larger than ",
                       kMaxCellBytes >> 20, " MiB");
    }
    if ((row_bytes_ += shown.size()) > kMaxRowBytes) {
      return FileError(place.ToString(), "this row is longer than ",
                       kMaxRowBytes >> 20, " MiB");
    }
    const bool is_number = value_ && (type_.empty() || type_ == "n");
    cells_.push_back(
        {column_,
         std::move(shown),
         is_number ? CellForm::kTyped : CellForm::kBare,
         {static_cast<uint32_t>(line_), static_cast<uint32_t>(column_ + 1)}});
    return absl::OkStatus();
  }

 private:
  absl::Status Misplaced(std::string_view reference) const {
    return FileError(grid_.PlaceOf(line_, column_).ToString(),
                     "the workbook is damaged: ", Quoted(reference),
                     " is out of order");
  }

  std::string CellText() {
    const auto refuse = [&](const auto&... parts) {
      diagnostics_.Error(grid_.PlaceOf(line_, column_), parts...);
      return "";
    };
    std::string inline_text = inline_text_.Take();
    if (type_ == "inlineStr" || !inline_text.empty()) return inline_text;
    // An empty result is saved as an empty string.
    if (type_ == "str" && value_) return RichText::Decode(*value_);
    if (value_.value_or("").empty()) {
      return has_formula_ ? refuse(
                                "this formula was saved without its result; "
                                "open the workbook in a "
                                "spreadsheet program and save it again")
                          : "";
    }
    if (type_ == "e") {
      return refuse("this cell holds the error ", Quoted(*value_));
    }
    if (type_ == "d") return *value_;
    std::optional<std::string> text;
    if (type_ == "s") {
      const uint32_t index = ParseSmallNumber(Trim(*value_));
      if (index < book_.shared_strings.size()) {
        text = book_.shared_strings[index];
      }
    } else if (type_ == "b") {
      if (const auto truth = ParseScalar(*value_, reflection::Bool)) {
        text = *truth != 0 ? "TRUE" : "FALSE";
      }
    } else {
      const size_t style = style_ == kNotSmall ? 0 : style_;
      text =
          (style < book_.styles.size() ? book_.styles[style] : NumberFormat())
              .Show(*value_, book_.counts_from_1904);
    }
    return text ? *std::move(text)
                : refuse("the workbook is damaged: this cell holds ",
                         Quoted(*value_));
  }

  const Workbook& book_;
  Grid& grid_;
  Diagnostics& diagnostics_;
  uint64_t line_ = 0;
  Grid::Cells cells_;
  size_t row_bytes_ = 0;
  size_t next_column_ = 0;
  // Of the current cell.
  size_t column_ = 0;
  std::string type_;
  uint32_t style_ = 0;
  bool has_formula_ = false;
  std::optional<std::string> value_;
  RichText inline_text_;
};

// Whether a sheet has no value, one column of them, or a row with two.
int ColumnsUpToTwo(ZippedXml& archive, const Workbook::Tab& tab) {
  struct Counter : XmlHandler {
    absl::Status Start(std::string_view name, const Attributes&) override {
      if (name == "row") in_row = 0;
      if (name == "v" || name == "is") most = std::max(most, ++in_row);
      return most < 2 ? absl::OkStatus() : absl::CancelledError();
    }
    int in_row = 0;
    int most = 0;
  } counter;
  // A damaged sheet is read in full, for its error.
  return archive.Read(tab.part, counter).ok() ? counter.most : 2;
}

absl::StatusOr<const Workbook::Tab*> ChooseTab(ZippedXml& archive,
                                               const Workbook& book,
                                               std::string_view path,
                                               const std::string& wanted,
                                               Diagnostics& diagnostics) {
  std::vector<std::string> names;
  std::vector<std::string> filled;
  const Workbook::Tab* chosen = nullptr;
  int chosen_columns = -1;
  for (const Workbook::Tab& tab : book.tabs) {
    names.push_back(tab.name);
    if (!wanted.empty() && EqualsIgnoreCase(tab.name, wanted)) return &tab;
    if (!wanted.empty() || tab.is_hidden) continue;
    const int columns = ColumnsUpToTwo(archive, tab);
    if (columns != 0) filled.push_back(tab.name);
    if (columns > chosen_columns) {
      std::tie(chosen, chosen_columns) = std::pair(&tab, columns);
    }
  }
  if (chosen == nullptr) {
    return FileError(
        path, "there is no ",
        wanted.empty() ? "visible sheet" : Cat("sheet ", Quoted(wanted)),
        "; set --sheet to one of ", Listed(names));
  }
  if (filled.size() > 1) {
    diagnostics.Warning(Warn::kOtherSheets, {path}, "only the sheet ",
                        Quoted(chosen->name), " is read, of ", Listed(filled),
                        "; choose with --sheet");
  }
  return chosen;
}

}  // namespace

absl::StatusOr<Sheet> ParseXlsx(std::string_view bytes, std::string_view path,
                                const SourceOptions& options,
                                Diagnostics& diagnostics) {
  ZippedXml archive(bytes, path);
  BIJOU_ASSIGN_OR_RETURN(const Workbook book, Workbook::Read(archive, path));
  BIJOU_ASSIGN_OR_RETURN(
      const Workbook::Tab* tab,
      ChooseTab(archive, book, path, options.sheet, diagnostics));
  Grid grid(Cat(path, ":", tab->name), options.header_row, diagnostics);
  CellHandler handler(book, grid, diagnostics);
  BIJOU_RETURN_IF_ERROR(archive.Read(tab->part, handler));
  if (grid.empty() && options.header_row != 0) {
    return FileError(path, "the sheet ends before --header-row ",
                     options.header_row);
  }
  return std::move(grid).Finish();
}

}  // namespace bijou::compiler
