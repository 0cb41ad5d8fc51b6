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
#include "compiler/model/values/scalar.h"
#include "compiler/source/grid/grid.h"
#include "compiler/source/xlsx/merges.h"
#include "compiler/source/xlsx/workbook.h"

namespace bijou::compiler {
namespace {

class CellHandler : public XmlHandler {
 public:
  CellHandler(const Workbook& book, const GridFile& file, Merges merges,
              Grid& grid, Diagnostics& diagnostics)
      : book_(book),
        file_(file),
        merges_(std::move(merges)),
        grid_(grid),
        diagnostics_(diagnostics) {}

  absl::Status Start(std::string_view name,
                     const Attributes& attributes) override {
    inline_text_.Start(name, attributes);
    const std::string_view reference = attributes["r"];
    if (name == "row") {
      const uint64_t line =
          reference.empty() ? line_ + 1 : ParseSmallNumber(reference);
      if (line <= line_ || line == kNotSmall) return Misplaced(reference);
      line_ = line;
      next_column_ = 0;
      row_bytes_ = 0;
    } else if (name == "c") {
      const size_t number = ColumnNumberOf(reference);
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
    if (name == "row") {
      merges_.Cover(line_, cells_);
      return grid_.AddRow(line_, std::exchange(cells_, {}));
    }
    if (name != "c" && inline_text_.size() <= kMaxCellBytes) {
      return absl::OkStatus();
    }
    auto [shown, form] = ReadCell();
    if (shown.empty()) return absl::OkStatus();
    const Place place = file_.PlaceOf(line_, column_);
    if (shown.size() > kMaxCellBytes) {
      return FileError(place.ToString(), "this cell is larger than ",
                       kMaxCellBytes >> 20, " MiB");
    }
    if ((row_bytes_ += shown.size()) > kMaxRowBytes) {
      return FileError(place.ToString(), "this row is longer than ",
                       kMaxRowBytes >> 20, " MiB");
    }
    cells_.push_back({column_, std::move(shown), form, {}});
    return absl::OkStatus();
  }

 private:
  absl::Status Misplaced(std::string_view reference) const {
    return FileError(file_.PlaceOf(line_, column_).ToString(),
                     "the workbook is damaged: ", Quoted(reference),
                     " is out of order");
  }

  template <typename... Parts>
  static std::pair<std::string, CellForm> Fault(const Parts&... parts) {
    return {Cat(parts...), CellForm::kFault};
  }

  // The text is empty for an empty cell.
  std::pair<std::string, CellForm> ReadCell() {
    std::string inline_text = inline_text_.Take();
    if (type_ == "inlineStr" || !inline_text.empty()) {
      return {std::move(inline_text), CellForm::kStoredText};
    }
    const std::string value(StripSpace(value_.value_or("")));
    if (type_ == "e" && !value.empty()) {
      return Fault("this cell holds the error ", Quoted(value));
    }
    if (has_formula_ && !HasResult(value)) {
      return Fault(
          "this formula was saved without its result; open the workbook in a "
          "spreadsheet program and save it again");
    }
    if (type_ == "str") {
      return {RichText::Decode(value_.value_or("")), CellForm::kStoredText};
    }
    if (type_ == "d" || value.empty()) return {value, CellForm::kBare};

    if (type_ == "s") {
      const uint32_t index = ParseSmallNumber(value);
      if (index < book_.shared_strings.size()) {
        return {book_.shared_strings[index], CellForm::kStoredText};
      }
    } else if (type_ == "b") {
      if (const auto truth = ParseScalar(value, reflection::Bool)) {
        return {*truth != 0 ? "TRUE" : "FALSE", CellForm::kBare};
      }
    } else {
      const size_t style = style_ == kNotSmall ? 0 : style_;
      const NumberFormat format =
          style < book_.styles.size() ? book_.styles[style] : NumberFormat();
      if (auto text =
              format.Show(value, has_formula_, book_.counts_from_1904)) {
        return {*std::move(text), CellForm::kTyped};
      }
    }
    return Fault("the workbook is damaged: this cell holds ", Quoted(value));
  }

  // For a formula. Libraries that cannot compute one store 0 or nothing.
  bool HasResult(std::string_view value) {
    if (!book_.needs_recalculation) {
      // An empty result is saved as an empty string.
      return !value.empty() || (type_ == "str" && value_);
    }
    if (value.empty() || ParseScalar(value, reflection::Int) == 0) return false;
    diagnostics_.Warning(
        Warn::kStaleFormula, file_.PlaceOf(line_, column_),
        "the workbook asks for this formula to be computed again, so its "
        "result may be out of date; open and save it in a spreadsheet program");
    return true;
  }

  const Workbook& book_;
  const GridFile& file_;
  Merges merges_;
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
                                const RowSchema* declared,
                                Diagnostics& diagnostics) {
  ZippedXml archive(bytes, path);
  BIJOU_ASSIGN_OR_RETURN(const Workbook book, Workbook::Read(archive, path));
  BIJOU_ASSIGN_OR_RETURN(
      const Workbook::Tab* tab,
      ChooseTab(archive, book, path, options.sheet, diagnostics));
  BIJOU_ASSIGN_OR_RETURN(Merges merges, Merges::Read(archive, tab->part));
  const std::string name = Cat(path, ":", tab->name);
  const GridFile file = {.name = name, .is_spreadsheet = true};
  Grid grid(file, options, declared, diagnostics);
  CellHandler handler(book, file, std::move(merges), grid, diagnostics);
  BIJOU_RETURN_IF_ERROR(archive.Read(tab->part, handler));
  return std::move(grid).Finish();
}

}  // namespace bijou::compiler
