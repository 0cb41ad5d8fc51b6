#include "compiler/source/json/json.h"

#include <algorithm>
#include <atomic>
#include <memory>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/model/values/scalar.h"
#include "compiler/model/values/unreal_text.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/json/json_layout.h"
#include "compiler/source/json/json_parser.h"
#include "compiler/source/json/json_pieces.h"

namespace bijou::compiler {
namespace {

// Packs each row's values into its cells as they are parsed.
class JsonTable : public JsonVisitor {
 public:
  // The rows are at `row_depth`, below the member that `layout` names.
  JsonTable(std::string_view path, JsonLayout layout, size_t row_depth,
            Dialect dialect, Diagnostics& diagnostics)
      : path_(path),
        layout_(std::move(layout)),
        row_depth_(row_depth),
        dialect_(dialect),
        diagnostics_(diagnostics),
        builder_(path, false) {}

  absl::Status Start(const Value& value, size_t depth) override {
    if (depth == 1 && layout_.member) {
      is_elsewhere_ = value.name != *layout_.member;
      if (!is_elsewhere_ && std::exchange(was_found_, true)) {
        return Refuse(value.origin, "the object has two members called ",
                      Quoted(value.name));
      }
    }
    if (depth < row_depth_ || is_elsewhere_) return absl::OkStatus();
    if (depth == row_depth_) StartRow(value);
    if (is_refused_ || depth < cell_depth_) return absl::OkStatus();
    if (depth == cell_depth_) StartCell(value, depth == row_depth_);
    AddValue(value, depth == cell_depth_);
    return CountBytes(value, depth == cell_depth_);
  }

  absl::Status End(Value::Kind kind, size_t depth) override {
    if (depth < row_depth_ || is_elsewhere_ || is_refused_) {
      return absl::OkStatus();
    }
    if (depth >= cell_depth_ && kind >= Value::kList) {
      writer_->Close(kind);
      if (depth == cell_depth_) cell().text.swap(packed_);
    }
    return depth == row_depth_ ? EndRow() : absl::OkStatus();
  }

  // Why no further row can be read, if that is so.
  const absl::Status& limit() const { return limit_; }

  // Takes the rows of a later piece of the array. Returns false if the table
  // may then be past a limit.
  bool Append(JsonTable& later) {
    std::vector<size_t> columns;
    columns.reserve(later.headings_.size());
    for (const Heading& heading : later.headings_) {
      columns.push_back(ColumnOf(heading.name, heading.position));
    }
    return builder_.Append(std::move(later.builder_), columns,
                           headings_.size());
  }

  Sheet Finish() && {
    Sheet sheet = std::move(builder_).Finish(headings_);
    std::vector<size_t> order(sheet.columns().size());
    std::iota(order.begin(), order.end(), 0);
    const auto key =
        order.begin() + static_cast<ptrdiff_t>(LikeliestKey(sheet.columns()));
    std::rotate(order.begin(), key, key + 1);
    sheet.SelectColumns(order);
    if (sheet.columns()[0] == "Name" && sheet.size() != 0 &&
        sheet.Row(0).Form(0) == CellForm::kText &&
        dialect_ != Dialect::kPlain) {
      sheet.set_has_row_names(true);
    }
    return sheet;
  }

 private:
  template <typename... Parts>
  absl::Status Refuse(TextPosition at, const Parts&... parts) {
    limit_ = FileError(Place{path_, at.line, at.column}.ToString(), parts...);
    return limit_;
  }

  void StartRow(const Value& row) {
    // A line of JSON Lines may have broken off within a cell.
    if (!std::exchange(is_row_whole_, false)) writer_.emplace(packed_);
    cell_count_ = 0;
    row_line_ = row.origin.line;
    row_bytes_ = 0;
    bool has_fields = layout_.value_column.empty();
    if (layout_.has_named_rows) {
      AddCell(ColumnOf(std::nullopt, row.origin), row.origin);
      cell().text = row.name;
      cell().form = CellForm::kBare;
    } else {
      has_fields = row.kind == Value::kRecord;
      is_refused_ = row.kind == Value::kList ||
                    has_fields != has_objects_.value_or(has_fields);
    }
    if (is_refused_) {
      return diagnostics_.Error(
          {path_, row.origin.line, row.origin.column},
          "a row must be an object, unless all rows are bare keys");
    }
    has_objects_ = has_fields;
    cell_depth_ = row_depth_ + has_fields;
  }

  absl::Status EndRow() {
    is_row_whole_ = true;
    const std::span<SheetBuilder::Cell> cells(cells_.data(), cell_count_);
    const auto is_out_of_order = [](const auto& a, const auto& b) {
      return a.column >= b.column;
    };
    if (std::adjacent_find(cells.begin(), cells.end(), is_out_of_order) !=
        cells.end()) {
      std::sort(cells.begin(), cells.end(), [](const auto& a, const auto& b) {
        return a.column < b.column;
      });
      const auto twice =
          std::adjacent_find(cells.begin(), cells.end(), is_out_of_order);
      if (twice != cells.end()) {
        return Refuse({row_line_, 0}, "the object has two members called ",
                      Quoted(headings_[twice->column].name));
      }
    }
    limit_ = builder_.AddRow(row_line_, std::max<size_t>(headings_.size(), 1),
                             cells);
    return limit_;
  }

  SheetBuilder::Cell& cell() { return cells_[cell_count_ - 1]; }

  void AddCell(size_t column, TextPosition position) {
    if (cell_count_++ == cells_.size()) cells_.emplace_back();
    cell().column = column;
    cell().position = position;
  }

  void StartCell(const Value& value, bool is_row) {
    const std::string_view name = is_row ? layout_.value_column : value.name;
    // Most rows have their members in the same order.
    const size_t next = cell_count_ == 0 ? 0 : cell().column + 1;
    const bool is_next = !name.empty() && next < headings_.size() &&
                         headings_[next].name == name;
    AddCell(is_next ? next : ColumnOf(name, value.origin), value.origin);
    cell().form = CellForm::kPacked;
    packed_.clear();
    cell_bytes_ = 0;
  }

  void AddValue(const Value& value, bool is_cell) {
    if (value.kind >= Value::kList) {
      return writer_->Open(value.name, value.origin);
    }
    // Unreal's macros and structs all end so.
    if (value.kind == Value::kText && dialect_ != Dialect::kPlain &&
        value.text.ends_with(')')) {
      ParsedText parsed = ParseTextMacro(value.text);
      if (!parsed && layout_.is_unreal) {
        parsed = ParseExportedStruct(value.text);
      }
      if (parsed) {
        Value meant = parsed.value();
        meant.name = value.name;
        meant.origin = value.origin;
        return AddWhole(meant, is_cell);
      }
    }
    AddWhole(value, is_cell);
  }

  // For a value that gets no further children.
  void AddWhole(const Value& value, bool is_cell) {
    if (!is_cell || value.kind >= Value::kList) {
      writer_->Add(value);
      if (is_cell) cell().text.swap(packed_);
      return;
    }
    cell().text.clear();
    cell().text += value.text;
    cell().form = value.kind == Value::kNull   ? CellForm::kNull
                  : value.kind == Value::kText ? CellForm::kText
                                               : CellForm::kTyped;
  }

  // Counts no more than the source has, so a limit is never told falsely.
  absl::Status CountBytes(const Value& value, bool is_cell) {
    const size_t bytes =
        value.text.size() + (is_cell ? 0 : value.name.size() + 1);
    if ((cell_bytes_ += bytes) > kMaxCellBytes) {
      return Refuse(cell().position, "this cell is larger than ",
                    kMaxCellBytes >> 20, " MiB");
    }
    if ((row_bytes_ += bytes) > kMaxRowBytes) {
      return Refuse({row_line_, 0}, "this row is longer than ",
                    kMaxRowBytes >> 20, " MiB");
    }
    if (headings_.size() > kMaxFields) {
      return Refuse(value.origin, "a table may have at most ",
                    WithCommas(kMaxFields), " columns");
    }
    return absl::OkStatus();
  }

  // The names of an object's members make a column without a name.
  size_t ColumnOf(std::optional<std::string_view> name, TextPosition position) {
    const auto [entry, is_new] =
        columns_.try_emplace(name ? Cat("=", *name) : "", headings_.size());
    if (is_new) headings_.push_back({Cat(name.value_or("")), position});
    return entry->second;
  }

  std::string_view path_;
  JsonLayout layout_;
  size_t row_depth_;
  Dialect dialect_;
  Diagnostics& diagnostics_;
  SheetBuilder builder_;
  absl::Status limit_;
  std::vector<Heading> headings_;
  absl::flat_hash_map<std::string, size_t> columns_;
  std::optional<bool> has_objects_;
  bool was_found_ = false;     // The member with the rows.
  bool is_elsewhere_ = false;  // In another member.

  // Of the current row.
  bool is_refused_ = false;
  bool is_row_whole_ = true;
  uint32_t row_line_ = 0;
  size_t cell_depth_ = 0;
  size_t row_bytes_ = 0;
  size_t cell_bytes_ = 0;
  // Those past `cell_count_` are kept for the memory of their texts.
  std::vector<SheetBuilder::Cell> cells_;
  size_t cell_count_ = 0;
  std::string packed_;  // The last cell, until it is whole.
  std::optional<ValueWriter> writer_{packed_};
};

// Whether the text has one object a line, whatever the file is called.
bool HasLines(std::string_view text, bool is_named_so) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  const size_t end = text.find_first_of("\r\n");
  if (text.starts_with('[')) return false;
  return is_named_so ||
         (text.starts_with('{') && end != text.npos &&
          text.find('{', end) != text.npos && IsJson(text.substr(0, end)));
}

absl::Status ParseLines(std::string_view text, std::string_view path,
                        JsonTable& table, Diagnostics& diagnostics) {
  const char* end = text.data() + text.size();
  uint64_t line = 1;
  for (const char* at = text.data(); at != end;
       at = SkipLineEnd(at, end), ++line) {
    const char* start = std::exchange(at, FindLineEnd(at, end));
    const std::string_view row(start, at);
    if (Trim(row).empty() || Trim(row).starts_with("//")) continue;
    if (Trim(row).starts_with('[')) {
      diagnostics.Error({path, line},
                        "each line must be an object, not an array");
      continue;
    }
    const absl::Status syntax = ParseJson(row, path, line, table);
    BIJOU_RETURN_IF_ERROR(table.limit());
    diagnostics.Add(syntax);
  }
  return absl::OkStatus();
}

// Reads a large array on all threads. It gives up at any fault or wrong cut, so
// that messages only ever come from one reading of the whole text.
std::optional<Sheet> ParseInPieces(std::string_view text, std::string_view path,
                                   const JsonLayout& layout, Dialect dialect,
                                   ThreadPool& pool) {
  const std::vector<JsonPiece> pieces = CutJsonArray(text, pool);
  if (pieces.size() < 2) return std::nullopt;
  std::vector<Diagnostics> faults(pieces.size());
  std::vector<std::unique_ptr<JsonTable>> tables(pieces.size());
  std::atomic<bool> is_sound = true;
  pool.ForEach(pieces.size(), [&](size_t i) {
    if (!is_sound) return;
    tables[i] = std::make_unique<JsonTable>(path, layout, /*row_depth=*/1,
                                            dialect, faults[i]);
    if (!ParseJsonPiece(pieces[i], *tables[i]) || !faults[i].status().ok()) {
      is_sound = false;
    }
  });
  for (size_t i = 1; i < tables.size() && is_sound; ++i) {
    is_sound = tables[0]->Append(*tables[i]);
  }
  if (!is_sound) return std::nullopt;
  return std::move(*tables[0]).Finish();
}

}  // namespace

absl::StatusOr<Sheet> ParseJsonTable(std::string_view text,
                                     std::string_view path, bool is_lines,
                                     const SourceOptions& options,
                                     const RowSchema* declared,
                                     ThreadPool& pool,
                                     Diagnostics& diagnostics) {
  const bool has_lines = HasLines(text, is_lines);
  JsonLayout layout = {.is_unreal = options.dialect == Dialect::kUnreal};
  if (!has_lines) {
    BIJOU_ASSIGN_OR_RETURN(
        layout, FindJsonLayout(text, path, options, declared, diagnostics));
  } else if (!options.sheet.empty() && !is_lines) {
    diagnostics.Warning(Warn::kUnusedFlag, {path},
                        "--sheet does not apply, as each line is a row");
  }
  if (!has_lines && pool.size() > 1 && diagnostics.status().ok()) {
    if (auto sheet = ParseInPieces(text, path, layout, options.dialect, pool)) {
      return *std::move(sheet);
    }
  }
  const size_t row_depth = has_lines ? 0 : layout.member ? 2 : 1;
  JsonTable table(path, std::move(layout), row_depth, options.dialect,
                  diagnostics);
  BIJOU_RETURN_IF_ERROR(has_lines ? ParseLines(text, path, table, diagnostics)
                                  : ParseJson(text, path, 1, table));
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return std::move(table).Finish();
}

}  // namespace bijou::compiler
