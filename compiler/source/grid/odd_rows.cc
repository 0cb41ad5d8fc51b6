#include "compiler/source/grid/odd_rows.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/ascii.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/table/curves.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/other_formats.h"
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

// `labels` are in lower case, with spaces between them.
bool IsLabel(std::string_view cell, std::string_view labels) {
  cell = Trim(cell);
  if (cell.ends_with(':')) cell.remove_suffix(1);
  return IsAmongWords(LowerCase(cell), labels);
}

bool IsTypesLabel(std::string_view cell) {
  return IsLabel(cell, "type types 类型");
}

bool IsAscii(std::string_view cell) {
  return std::all_of(cell.begin(), cell.end(), absl::ascii_isascii);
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

// The same for the first record, where less will do: a narrow sheet may have
// one plain type, beside a label or the team's own types.
bool StartsWithTypes(const Sheet& sheet) {
  const SheetRow row = sheet.Row(0);
  const size_t width = sheet.columns().size();
  size_t types = 0;
  size_t names = 0;
  size_t others = 0;
  for (size_t column = 1; column < width; ++column) {
    const std::string_view cell = Trim(row[column]);
    if (LooksLikeType(cell)) {
      ++types;
    } else if (!cell.empty()) {
      const bool is_name = absl::ascii_isupper(cell[0]) && IsWord(cell) &&
                           cell.find(' ') == cell.npos;
      ++(is_name ? names : others);
    }
  }
  const bool has_keys_type =
      IsLabel(row[0], "string int int32 int64 long uint uint32 uint64");
  return AreTypes(row, width) ||
         (others == 0 &&
          (IsTypesLabel(row[0]) ? types != 0 : has_keys_type && names != 0));
}

// Among texts alone, only the key can give a description away: "Monster id", or
// a word in the team's own script, above identifiers.
bool StartsWithDescriptions(const Sheet& sheet, size_t end) {
  const SheetRow row = sheet.Row(0);
  const size_t width = sheet.columns().size();
  if (width < 2 || end < 2) return false;
  const std::string_view key = Trim(row[0]);
  const std::vector<std::string_view> words = Split(key, ' ');
  const bool names_column =
      words.size() > 1 &&
      std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        return EqualsIgnoreCase(word, sheet.heading(0));
      });
  const bool is_other_script = !key.empty() && !IsAscii(key.substr(0, 1));
  if (!names_column && !is_other_script) return false;
  for (size_t column = 1; column < width; ++column) {
    if (!IsWord(row[column]) || (!names_column && IsAscii(Trim(row[column])))) {
      return false;
    }
  }
  for (size_t i = 1; i < end; ++i) {
    const std::string_view other = Trim(sheet.Row(i)[0]);
    if (!IsAscii(other) || other.find(' ') != other.npos) return false;
  }
  return true;
}

// Some sheets label their rows in the key's column: "Type", rows of switches
// that look like records, and at last "Desc". Counts up to that one.
size_t CountLabelledRows(const Sheet& sheet, size_t end) {
  const size_t width = sheet.columns().size();
  bool has_types = false;
  for (size_t i = 0; i < end; ++i) {
    const SheetRow row = sheet.Row(i);
    if (has_types && IsLabel(row[0], "desc description 描述")) return i + 1;
    has_types |=
        AreTypes(row, width) || (i == 0 && IsTypesLabel(row[0]) &&
                                 (width == 1 || StartsWithTypes(sheet)));
  }
  return 0;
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
  size_t count = CountLabelledRows(sheet, std::min(end, kMaxTitles));
  // Going up, so that each row is compared with records alone.
  for (size_t i = std::min(end, kMaxTitles); i-- != 0 && count == 0;) {
    const SheetRow row = sheet.Row(i);
    const bool has_types =
        i == 0 ? StartsWithTypes(sheet) : i < 3 && AreTypes(row, width);
    const bool describes = DescribesValues(sheet, i, i + 1, end) &&
                           (i == 0 || StartsWithTypes(sheet) ||
                            DescribesValues(sheet, 0, i + 1, end));
    if (has_types || describes) count = i + 1;
  }
  return count == 0 && end != 0 && StartsWithDescriptions(sheet, end) ? 1
                                                                      : count;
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

std::optional<double> NumberIn(std::string_view cell) {
  const auto bits = ParseScalar(Trim(cell), reflection::Double);
  if (!bits) return std::nullopt;
  return std::bit_cast<double>(*bits);
}

// "Total" may be a true key, so the row must also hold a column's sum.
void WarnOfTotals(const Sheet& sheet, Diagnostics& diagnostics) {
  if (sheet.size() < 2) return;
  const SheetRow last = sheet.Row(sheet.size() - 1);
  if (!IsLabel(last[0],
               "total totals sum summe gesamt 合计 总计 合計 합계 Итого")) {
    return;
  }
  for (size_t column = 1; column < sheet.columns().size(); ++column) {
    const double total = NumberIn(last[column]).value_or(0);
    if (total == 0) continue;
    double sum = -total;
    sheet.ForEachRow(
        [&](const SheetRow& row) { sum += NumberIn(row[column]).value_or(0); });
    // A sum is often shown with fewer digits than its terms.
    if (std::abs(sum - total) <= std::abs(total) / 1000) {
      return diagnostics.Warning(
          Warn::kCommentRows, last.Locate(0), Quoted(last[0]),
          " looks like the sum of the rows above, but is read as a record; "
          "remove it, or leave it out with --comment");
    }
  }
}

// One typing error among a curve's X values makes each of them a field.
void WarnOfBrokenCurve(const Sheet& sheet, Diagnostics& diagnostics) {
  const std::span<const std::string> headings = sheet.columns();
  if (headings.size() < 5 || !IsRowNameHeader(headings[0])) return;
  const auto is_odd = [](const std::string& x) {
    const std::optional<double> number = NumberIn(x);
    return !number || !std::isfinite(*number);
  };
  if (std::count_if(headings.begin() + 1, headings.end(), is_odd) != 1) return;
  const auto odd = std::find_if(headings.begin() + 1, headings.end(), is_odd);
  // A curve may have decimal commas.
  if (IsCurveHeader(headings)) return;
  diagnostics.Warning(
      Warn::kCurve,
      sheet.LocateColumn(static_cast<size_t>(odd - headings.begin())),
      Quoted(*odd),
      " is no number, so this is read as a table and not as curves; correct "
      "it, or confirm the table with --dialect plain");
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
    if (count > 1 || StartsWithTypes(sheet)) {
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
  WarnOfTotals(sheet, diagnostics);
  if (options.dialect != Dialect::kPlain) WarnOfBrokenCurve(sheet, diagnostics);
}

}  // namespace bijou::compiler
