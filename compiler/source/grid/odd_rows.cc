#include "compiler/source/grid/odd_rows.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/source/grid/header_row.h"
#include "compiler/source/grid/marked_type.h"

namespace bijou::compiler {
namespace {

bool StartsLikeComment(std::string_view cell) {
  return cell.starts_with('#') || cell.starts_with("//");
}

bool IsValue(std::string_view cell) {
  return (ClassifyCell(cell) & (CellKind::kNumber | CellKind::kBool)) != 0;
}

bool IsWord(std::string_view cell) {
  return !Trim(cell).empty() && !IsValue(cell);
}

// An item may well be called "String", but seldom most cells of its row.
template <typename Cells>
bool AreTypes(const Cells& cells, size_t width) {
  size_t filled = 0;
  size_t types = 0;
  for (size_t column = 0; column < width; ++column) {
    if (IsValue(cells[column])) return false;
    filled += !Trim(cells[column]).empty();
    types += LooksLikeType(cells[column]);
  }
  return types > 1 && 2 * types > filled;
}

// Whether a row has words where all the rows from `records` on have values.
bool DescribesValues(const Sheet& sheet, size_t ordinal, size_t records,
                     size_t end) {
  const SheetRow row = sheet.Row(ordinal);
  size_t evidence = 0;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    size_t values = 0;
    bool has_word = false;
    for (size_t i = records; i < end && !has_word; ++i) {
      values += IsValue(sheet.Row(i)[column]);
      has_word = IsWord(sheet.Row(i)[column]);
    }
    if (has_word || values == 0) continue;
    if (IsValue(row[column])) return false;
    if (IsWord(row[column])) evidence += values;
  }
  return evidence > 1;
}

// How many of the first rows seem to belong to the header.
size_t CountRowsUnderHeader(const Sheet& sheet) {
  const size_t width = sheet.columns().size();
  const size_t end = std::min(sheet.size(), kSampleRows);
  size_t count = 0;
  // Going up, so that each row is compared with records alone.
  for (size_t i = std::min(end, kMaxTitles); i-- != 0 && count == 0;) {
    const SheetRow row = sheet.Row(i);
    const bool has_types = i < 3 && AreTypes(row, width);
    const bool describes = DescribesValues(sheet, i, i + 1, end) &&
                           (i == 0 || AreTypes(sheet.Row(0), width) ||
                            DescribesValues(sheet, 0, i + 1, end));
    if (has_types || describes) count = i + 1;
  }
  return count;
}

size_t CountHeadings(const Sheet& sheet, const SheetRow& row) {
  size_t count = 0;
  for (size_t column = 0; column < sheet.columns().size(); ++column) {
    count += !row[column].empty() && row[column] == sheet.heading(column);
  }
  return count;
}

// In a file without a header, the first record's values come again.
void WarnOfMissingHeader(const Sheet& sheet, Diagnostics& diagnostics) {
  const size_t width = sheet.columns().size();
  // One cell may have its column's name by chance.
  if (width < 3) return;
  for (size_t i = sheet.doubtful_rows();
       i < std::min(sheet.size(), kSampleRows); ++i) {
    const SheetRow row = sheet.Row(i);
    if (row[0] == sheet.heading(0) || 2 * CountHeadings(sheet, row) < width) {
      continue;
    }
    diagnostics.Warning(
        Warn::kHeaderRow, sheet.LocateHeader(),
        "this row is taken as the header, although it is much like the record "
        "at ",
        row.Locate(0).ToString(),
        "; add a header, or confirm this one with --header-row");
    return;
  }
}

// Finds comments, and the header again where two files were joined.
void WarnOfOddKeys(const Sheet& sheet, const SourceOptions& options,
                   Diagnostics& diagnostics) {
  const size_t width = sheet.columns().size();
  const std::string_view heading = sheet.heading(0);
  std::optional<SheetRow> comment;
  size_t comments = 0;
  sheet.ForEachRow([&](const SheetRow& row) {
    const std::string_view first = row[0];
    if (StartsLikeComment(first) && comments++ == 0) comment = row;
    if (first == heading && width > 1 && CountHeadings(sheet, row) == width) {
      diagnostics.Warning(
          Warn::kRowsUnderHeader, row.Locate(0),
          "this record repeats the header; remove it, or see --first-row");
    }
  });
  // Colours and channels all start so.
  if (comments == 0 || comments == sheet.size() || !options.comment.empty()) {
    return;
  }
  diagnostics.Warning(
      Warn::kCommentRows, comment->Locate(0), Quoted((*comment)[0]),
      " looks like a comment, but is read as a record",
      comments == 1 ? "" : Cat(", as are ", comments - 1, " more like it"),
      "; to leave out such rows, pass --comment '",
      (*comment)[0].starts_with('#') ? "#" : "//", "'");
}

}  // namespace

void WarnOfOddRows(Sheet& sheet, const SourceOptions& options,
                   Diagnostics& diagnostics) {
  if (options.header_row == 0 &&
      AreTypes(sheet.columns(), sheet.columns().size()) &&
      std::all_of(sheet.columns().begin(), sheet.columns().end(),
                  LooksLikeType)) {
    diagnostics.Warning(
        Warn::kHeaderRow, sheet.LocateHeader(),
        "this row is taken as the header, although it looks like "
        "types; confirm or correct that with --header-row");
  }
  if (const size_t count =
          options.first_row == 0 ? CountRowsUnderHeader(sheet) : 0) {
    // One odd cell may as well be a typing error, which inference then names.
    if (count > 1 || AreTypes(sheet.Row(0), sheet.columns().size())) {
      sheet.set_doubtful_rows(count);
    }
    const Place last = sheet.Row(count - 1).Locate(0);
    diagnostics.Warning(Warn::kRowsUnderHeader, sheet.Row(0).Locate(0),
                        count == 1 ? "the first record looks"
                                   : Cat("the first ", count, " records look"),
                        " like types or descriptions; if so, pass --first-row ",
                        (options.transpose ? last.column : last.line) + 1,
                        " or wherever the records begin, and --header-row if "
                        "the names are among them");
  }
  if (options.header_row == 0) WarnOfMissingHeader(sheet, diagnostics);
  WarnOfOddKeys(sheet, options, diagnostics);
}

}  // namespace bijou::compiler
