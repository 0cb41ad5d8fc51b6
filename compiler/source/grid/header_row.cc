#include "compiler/source/grid/header_row.h"

#include <algorithm>
#include <string_view>

#include "compiler/base/status.h"
#include "compiler/base/warnings.h"
#include "compiler/model/table/curves.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

// Where a row has values.
struct Span {
  explicit Span(const SampleRow& row) {
    for (size_t i = 0; i < row.cells.size(); ++i) {
      if (Trim(row.cells[i]).empty()) continue;
      if (filled++ == 0) first = i;
      end = i + 1;
    }
  }

  size_t filled = 0;
  size_t first = 0;
  size_t end = 0;
};

bool LooksLikeComment(const SampleRow& row) {
  return row.At(0).starts_with('#') || row.At(0).starts_with("//");
}

// Whether the row names each column that it spans, but perhaps a key's.
bool LooksLikeHeader(const SampleRow& row) {
  const Span span(row);
  return span.filled == span.end - span.first &&
         (IsCurveHeader(row.cells) ||
          std::none_of(row.cells.begin(), row.cells.end(), IsNumber));
}

// Whether the first row has a word over a column of numbers.
bool HeadsNumbers(std::span<const SampleRow> rows) {
  for (size_t column = 0; column < rows[0].cells.size() && rows.size() > 1;
       ++column) {
    if (ClassifyCell(rows[0].cells[column]) == CellKind::kWord &&
        std::all_of(rows.begin() + 1, rows.end(), [&](const SampleRow& row) {
          return IsNumber(row.At(column));
        })) {
      return true;
    }
  }
  return false;
}

size_t CountTitles(std::span<const SampleRow> rows) {
  const auto table =
      std::find_if(rows.begin(), rows.end(), [](const SampleRow& row) {
        return Span(row).filled > 1 && !LooksLikeComment(row);
      });
  if (table == rows.end()) return 0;
  const Span below(*table);
  for (auto row = rows.begin(); row != table; ++row) {
    // As in Godot's ",en", and in "#,name".
    const Span span(*row);
    // A comment may hold as many separators as the header, by chance.
    const bool is_remark =
        (row->At(0).starts_with("# ") || row->At(0).starts_with("// ")) &&
        LooksLikeHeader(*table);
    const bool is_header =
        span.end == below.end && !is_remark &&
        (span.filled > 1 || (span.first == 1 && span.end == 2));
    if (is_header) return static_cast<size_t>(row - rows.begin());
  }
  return static_cast<size_t>(table - rows.begin());
}

// A table without a header would silently lose its first row.
void WarnOfValuesInHeader(std::span<const SampleRow> rows, const GridFile& file,
                          Diagnostics& diagnostics) {
  const std::vector<std::string>& cells = rows[0].cells;
  const auto value =
      std::find_if(cells.begin(), cells.end(), [](const std::string& cell) {
        return (ClassifyCell(cell) & (CellKind::kNumber | CellKind::kBool)) !=
               0;
      });
  if (value == cells.end() || IsCurveHeader(cells) || HeadsNumbers(rows)) {
    return;
  }
  const Place place =
      file.PlaceOf(rows[0].line, static_cast<size_t>(value - cells.begin()));
  diagnostics.Warning(Warn::kHeaderRow, place,
                      "this row is taken as the header, although ",
                      Quoted(*value),
                      " looks like a value; add a header, or confirm this one "
                      "with --header-row ",
                      rows[0].line);
}

}  // namespace

absl::StatusOr<size_t> FindHeader(std::span<const SampleRow> rows,
                                  const GridFile& file,
                                  Diagnostics& diagnostics) {
  const auto either = [&](size_t a, size_t b) {
    return FileError(
        file.PlaceOf(rows[a].line).ToString(),
        "cannot tell whether this row or the one below is the header; "
        "pass --header-row ",
        rows[a].line, " or ", rows[b].line);
  };
  size_t header = CountTitles(rows);
  if (header > kMaxTitles || (header != 0 && header + 1 == rows.size() &&
                              !rows[header].follows_blank)) {
    header = 0;
  }
  if (header != 0) {
    const bool is_clear =
        rows[header].follows_blank || LooksLikeComment(rows[header - 1]) ||
        Span(rows[header]).filled > 2 || HeadsNumbers(rows.subspan(header));
    if (!is_clear && LooksLikeHeader(rows[header])) {
      return either(header - 1, header);
    }
    if (!is_clear) return 0;
    WarnOfTitle(rows[header], file, diagnostics);
  }
  // The names of groups may stand above those of their columns.
  if (header + 2 < rows.size() && LooksLikeHeader(rows[header + 1])) {
    const Span above(rows[header]);
    const Span below(rows[header + 1]);
    const size_t unnamed =
        below.filled -
        std::min(below.filled, above.filled + (above.first > below.first));
    if (unnamed != 0 &&
        rows[header].cells.size() + file.is_spreadsheet * below.end >=
            below.end &&
        (unnamed > 1 || HeadsNumbers(rows.subspan(header + 1)))) {
      return either(header, header + 1);
    }
  }
  if (!rows.empty()) {
    WarnOfValuesInHeader(rows.subspan(header), file, diagnostics);
  }
  return header;
}

void WarnOfTitle(const SampleRow& header, const GridFile& file,
                 Diagnostics& diagnostics) {
  diagnostics.Warning(
      Warn::kHeaderRow, file.PlaceOf(header.line),
      "this row is taken as the header, and what is above it as a title; "
      "confirm or correct that with --header-row");
}

}  // namespace bijou::compiler
