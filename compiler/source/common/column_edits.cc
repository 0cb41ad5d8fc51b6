#include "compiler/source/common/column_edits.h"

#include <algorithm>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/base/text.h"

namespace bijou::compiler {

std::string_view RootOf(std::string_view heading) {
  return heading.substr(0, heading.find_first_of(".[", 1));
}

std::string LetterOf(const Sheet& sheet, size_t column,
                     const SourceOptions& options) {
  const Place place = sheet.LocateColumn(column);
  return options.transpose ? Cat(place.line) : ColumnLetters(place.column);
}

absl::StatusOr<ColumnEdits> ColumnEdits::Parse(const SourceOptions& options) {
  ColumnEdits edits(options);
  for (const std::string& column : options.ignored_columns) {
    edits.edits_.push_back({column, ""});
  }
  for (const std::string& flag : options.renames) {
    const size_t equals = flag.rfind('=');
    if (equals == flag.npos || equals + 1 == flag.size()) {
      return UsageError("--rename takes COL=FIELD, not ", Quoted(flag));
    }
    edits.edits_.push_back({flag.substr(0, equals), flag.substr(equals + 1)});
  }
  return edits;
}

// The columns that fit in the closest way in which any does.
std::vector<size_t> ColumnEdits::FindColumns(
    const Sheet& sheet, const Edit& edit,
    const std::vector<bool>& is_taken) const {
  const std::string loose = LooseName(edit.column);
  const auto distance = [&](size_t column) {
    const std::string& heading = sheet.heading(column);
    if (heading == edit.column) return 0;
    if (RootOf(heading) == edit.column) return 1;
    if (!loose.empty() && LooseName(heading) == loose) return 2;
    if (!loose.empty() && LooseName(RootOf(heading)) == loose) return 3;
    return heading.empty() && LetterOf(sheet, column, *options_) == edit.column
               ? 4
               : 5;
  };
  std::vector<size_t> found;
  int closest = 4;
  for (size_t column = 0; column < is_taken.size(); ++column) {
    const int own = distance(column);
    if (own > closest) continue;
    if (own < closest) found.clear();
    closest = own;
    if (!is_taken[column]) found.push_back(column);
  }
  // Of columns with one heading, each --rename takes the next.
  const bool is_whole = closest % 2 == 0;
  if (is_whole && !edit.new_name.empty() && !found.empty()) found.resize(1);
  return found;
}

absl::Status ColumnEdits::Apply(Sheet& sheet) {
  if (edits_.empty()) return absl::OkStatus();
  if (header_place_.empty()) {
    header_place_ = sheet.LocateHeader().ToString();
    headings_ = sheet.columns();
  }
  const size_t width = sheet.columns().size();
  std::vector<bool> is_taken(width);
  std::vector<bool> is_ignored(width);
  for (Edit& edit : edits_) {
    for (const size_t column : FindColumns(sheet, edit, is_taken)) {
      edit.is_used = is_taken[column] = true;
      is_ignored[column] = edit.new_name.empty();
      const std::string& heading = sheet.heading(column);
      const bool names_root =
          LooseName(heading) != LooseName(edit.column) && !heading.empty();
      sheet.Rename(
          column,
          edit.new_name +
              (names_root ? heading.substr(RootOf(heading).size()) : ""));
    }
  }
  std::vector<size_t> kept;
  for (size_t column = 0; column < width; ++column) {
    if (!is_ignored[column]) kept.push_back(column);
  }
  if (kept.empty()) {
    return FileError(sheet.LocateHeader().ToString(),
                     "--ignore-column leaves no column");
  }
  sheet.SelectColumns(kept);
  const std::vector<std::string>& names = sheet.columns();
  for (size_t i = 0; i < kept.size(); ++i) {
    if (is_taken[kept[i]] &&
        std::count(names.begin(), names.end(), names[i]) > 1) {
      return FileError(sheet.LocateColumn(i).ToString(),
                       "--rename makes a second column called ",
                       Quoted(names[i]));
    }
  }
  return absl::OkStatus();
}

absl::Status ColumnEdits::CheckAllUsed() const {
  for (const Edit& edit : edits_) {
    if (edit.is_used) continue;
    return FileError(header_place_,
                     edit.new_name.empty() ? "--ignore-column" : "--rename",
                     " names the column ", Quoted(edit.column),
                     ", but the header has ", Listed(headings_));
  }
  return absl::OkStatus();
}

}  // namespace bijou::compiler
