#include "compiler/source/grid/layout.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/source/grid/markers.h"

namespace bijou::compiler {
namespace {

size_t CountFilled(const SampleRow& row) {
  return static_cast<size_t>(std::count_if(
      row.cells.begin(), row.cells.end(),
      [](const std::string& cell) { return !Trim(cell).empty(); }));
}

}  // namespace

bool IsTransposed(std::string_view first_cell, const SourceOptions& options) {
  return options.transpose ||
         (options.dialect == Dialect::kDetect && MarksColumns(first_cell));
}

bool IsLeadingComment(std::string_view first_cell,
                      const SourceOptions& options) {
  return options.header_row == 0 && IsComment(first_cell, options) &&
         !IsMarker(first_cell);
}

bool IsComment(std::string_view cell, const SourceOptions& options) {
  return !options.comment.empty() && Trim(cell).starts_with(options.comment);
}

absl::StatusOr<GridLayout> GridLayout::Find(std::span<const SampleRow> rows,
                                            const GridFile& file,
                                            const SourceOptions& options,
                                            const RowSchema* declared,
                                            Diagnostics& diagnostics) {
  GridLayout layout(file, options, declared);
  BIJOU_RETURN_IF_ERROR(layout.FindHeadings(rows, diagnostics));
  // Some sheets make every cell of a column wide by merging, and mean nothing
  // by it.
  if (layout.header_size_ < rows.size()) {
    layout.rows_.first_record = rows[layout.header_size_];
    for (SampleRow& level : layout.rows_.levels) {
      for (size_t column = 0; column < level.merges.size(); ++column) {
        if (rows[layout.header_size_].IsMerged(column)) {
          level.merges[column] = false;
        }
      }
    }
  }
  const uint64_t last = layout.rows_.levels.back().line;
  if (options.first_row != 0 && options.first_row <= last) {
    return FileError(
        file.PlaceOf(last).ToString(),
        "these are the headings, so --first-row must be more than ", last,
        "; if they are not, pass --header-row");
  }
  return layout;
}

absl::Status GridLayout::FindHeadings(std::span<const SampleRow> rows,
                                      Diagnostics& diagnostics) {
  const SourceOptions& options = *options_;
  if (options.dialect == Dialect::kDetect) {
    const auto marked =
        std::find_if(rows.begin(), rows.end(),
                     [](const SampleRow& row) { return !IsMarker(row.At(0)); });
    BIJOU_ASSIGN_OR_RETURN(std::optional<HeadingRows> found,
                           ReadMarkerRows({rows.begin(), marked}, file_));
    if (found) {
      rows_ = *std::move(found);
      header_size_ = static_cast<size_t>(marked - rows.begin());
      return absl::OkStatus();
    }
  }

  // The header is the first row that is no comment, or else one below a title.
  std::vector<SampleRow> candidates;
  std::vector<size_t> indexes;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (!IsComment(rows[i].At(0), options) ||
        (i == 0 && options.header_row != 0)) {
      candidates.push_back(rows[i]);
      indexes.push_back(i);
    }
  }
  if (candidates.empty()) {
    return FileError(
        file_.PlaceOf(rows[0].line).ToString(),
        "--comment leaves no header here; name its row with --header-row");
  }
  const size_t tries = options.header_row != 0 ? 1 : kMaxTitles;
  for (size_t i = 0; declared_ && i < tries && i + 1 < candidates.size(); ++i) {
    if (options.first_row != 0 && candidates[i + 1].line >= options.first_row) {
      break;
    }
    if (auto found =
            JoinHeadingRows(candidates[i], candidates[i + 1], *declared_)) {
      if (i != 0) WarnOfTitle(candidates[i], file_, diagnostics);
      rows_ = *std::move(found);
      header_size_ = indexes[i + 1] + 1;
      return absl::OkStatus();
    }
  }
  size_t header = 0;
  if (options.header_row == 0) {
    BIJOU_ASSIGN_OR_RETURN(header, FindHeader(candidates, file_, diagnostics));
  }
  if (options.header_row == 0 && header == 0 && indexes[0] != 0 &&
      CountFilled(rows[indexes[0] - 1]) >=
          std::max<size_t>(CountFilled(candidates[0]), 2) &&
      rows[indexes[0] - 1].cells.size() == candidates[0].cells.size()) {
    diagnostics.Warning(
        Warn::kHeaderRow, file_.PlaceOf(candidates[0].line),
        "this row is taken as the header, although the comment above it "
        "could be one; confirm or correct that with --header-row");
  }
  rows_ = {{candidates[header]}};
  header_size_ = indexes[header] + 1;
  return absl::OkStatus();
}

size_t GridLayout::width() const {
  size_t most = rows_.types.cells.size();
  for (const SampleRow& row : rows_.levels) {
    most = std::max(most, row.cells.size());
  }
  return most;
}

std::vector<Heading> GridLayout::Headings(size_t width) const {
  return NestedHeadings(rows_, width, declared_, file_);
}

bool GridLayout::has_only_records() const {
  return !rows_.are_marked && options_->first_row == 0 &&
         options_->comment.empty();
}

bool GridLayout::IsRecord(uint64_t line, std::string_view first_cell,
                          Diagnostics& diagnostics) const {
  return line >= options_->first_row && !IsComment(first_cell, *options_) &&
         (!rows_.are_marked ||
          IsMarkedRecord(first_cell, file_.PlaceOf(line, 0), diagnostics));
}

}  // namespace bijou::compiler
