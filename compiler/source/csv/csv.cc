// Each thread parses a piece on the guess that it starts with a row. The guess
// is wrong only where a quoted cell crosses into the piece, which the previous
// piece reveals by ending late. That piece is then parsed again.

#include "compiler/source/csv/csv.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "compiler/base/status.h"
#include "compiler/model/table/curves.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/csv/csv_parser.h"
#include "compiler/source/grid/grid.h"
#include "compiler/source/grid/layout.h"
#include "compiler/source/strings/string_sheet.h"

namespace bijou::compiler {
namespace {

// The first rows of a file, read in one dialect.
struct Sample {
  Sample(std::string_view path, const char* end, CsvDialect tried,
         CsvCursor start)
      : dialect(tried) {
    CsvParser parser(path, end, dialect, start);
    while (rows.size() < kSampleRows) {
      std::optional<SampleRow> row = parser.ParseSample(4 * kMaxFields + 1);
      faults.push_back(parser.diagnostics().status());
      if (!row) break;
      rows.push_back(*std::move(row));
      ends.push_back(parser.cursor());
    }
  }

  // How many rows the separator splits, and how many of those it splits alike.
  std::pair<size_t, size_t> Score() const {
    std::map<size_t, size_t> by_size;
    std::pair<size_t, size_t> score;
    for (const SampleRow& row : rows) {
      if (row.cells.size() > 1) {
        score = {score.first + 1,
                 std::max(score.second, ++by_size[row.cells.size()])};
      }
    }
    return score;
  }

  // Whether the few rows that it splits are cells that hold the separator, and
  // not a table under titles.
  bool IsOneColumn() const {
    const auto is_split = [](const SampleRow& row) {
      return row.cells.size() > 1;
    };
    const auto first = std::find_if(rows.begin(), rows.end(), is_split);
    if (first == rows.end()) return true;
    if (first == rows.begin() || first->follows_blank) return false;
    return Score().first == 1 || (2 * Score().first <= rows.size() &&
                                  !std::all_of(first, rows.end(), is_split));
  }

  // How the first row that has separators is laid out around them.
  CsvDialect Spacing() const {
    for (const SampleRow& row : rows) {
      if (row.cells.size() < 2 || row.cells[0].starts_with('#')) continue;
      const bool skips =
          std::all_of(row.cells.begin() + 1, row.cells.end(),
                      [](const std::string& cell) {
                        return cell.starts_with(' ') || cell.empty();
                      }) &&
          !row.cells[1].empty();
      const bool trims = std::any_of(
          row.cells.begin(), row.cells.end(), [](const std::string& cell) {
            return cell.ends_with(' ') && !Trim(cell).empty();
          });
      if (skips || !row.cells[1].empty()) {
        return {dialect.separator, skips, skips && trims};
      }
    }
    return dialect;
  }

  CsvDialect dialect;
  std::vector<SampleRow> rows;
  std::vector<CsvCursor> ends;       // Of each row.
  std::vector<absl::Status> faults;  // Up to the end of each row.
};

absl::StatusOr<char> FindSeparator(std::string_view path, const char* end,
                                   CsvCursor start) {
  const std::string name = LowerCase(path);
  const char usual =
      name.ends_with(".tsv") || name.ends_with(".tab") ? '\t' : ',';
  std::vector<Sample> samples;
  for (const char separator : {'\t', ',', ';', '|'}) {
    samples.emplace_back(path, end, CsvDialect{separator, true}, start);
  }
  const auto rank = [](const Sample& sample) {
    // A header alone can only speak by its width.
    return std::pair(sample.Score(),
                     sample.rows.size() == 1 ? sample.rows[0].cells.size() : 0);
  };
  std::stable_sort(
      samples.begin(), samples.end(),
      [&](const Sample& a, const Sample& b) { return rank(a) > rank(b); });
  const Sample& best = samples[0];
  if (best.IsOneColumn()) return usual;
  // Cells seldom hold tabs.
  if (rank(best) == rank(samples[1]) && best.dialect.separator != '\t') {
    return FileError(Cat(path, ":", best.rows[0].line), "both ",
                     Quoted({&best.dialect.separator, 1}), " and ",
                     Quoted({&samples[1].dialect.separator, 1}),
                     " could separate the cells; choose with --separator");
  }
  return best.dialect.separator;
}

// Where the header may begin, and how the cells are separated.
struct CsvStart {
  CsvDialect dialect;
  CsvCursor cursor;
  bool is_transposed;
};

absl::StatusOr<CsvStart> FindStart(std::string_view text, std::string_view path,
                                   const SourceOptions& options) {
  const char* end = text.data() + text.size();
  CsvCursor start = {text.data(), 1};
  std::optional<char> separator = options.separator;
  const auto skip_line = [&] {
    start = {SkipLineEnd(FindLineEnd(start.at, end), end), start.line + 1};
  };
  // Excel's way to name the separator, which it may quote.
  const std::string_view hint = text.substr(text.starts_with('"'), 6);
  if (hint.size() == 6 && EqualsIgnoreCase(hint.substr(0, 4), "sep=") &&
      (absl::ascii_ispunct(hint[4]) || hint[4] == '\t') &&
      (IsLineEnd(hint[5]) || hint[5] == '"' || hint[5] == hint[4])) {
    separator = separator.value_or(hint[4]);
    skip_line();
  }
  const auto first_cell = [&] {
    const std::string_view line(start.at, FindLineEnd(start.at, end));
    return line.substr(line.starts_with('"'));
  };
  const bool is_transposed = IsTransposed(
      first_cell().substr(0, first_cell().find_first_of(",;|\t\"")), options);
  std::optional<CsvCursor> last_comment;
  while (!is_transposed && start.at != end) {
    if (start.line >= options.header_row) {
      if (*start.at == '"' || !IsLeadingComment(first_cell(), options)) break;
      // A remark need not be sound CSV.
      const bool has_quote = first_cell().find('"') != text.npos;
      last_comment = has_quote ? std::nullopt : std::optional(start);
    }
    skip_line();
  }
  if (!separator) {
    BIJOU_ASSIGN_OR_RETURN(separator, FindSeparator(path, end, start));
  }
  return CsvStart{Sample(path, end, {*separator}, start).Spacing(),
                  last_comment.value_or(start), is_transposed};
}

absl::StatusOr<Sheet> ParseTransposed(CsvParser parser, Grid grid,
                                      std::string_view path) {
  std::optional<size_t> width;
  while (std::optional<SampleRow> row =
             parser.ParseSample(kMaxTransposedCells + 1)) {
    if (row->cells.size() != width.value_or(row->cells.size())) {
      return FileError(Cat(path, ":", row->line), "this line has ",
                       Counted(row->cells.size(), "cell"),
                       ", but the first has ", WithCommas(*width),
                       "; each record needs a cell, even an empty one");
    }
    width = row->cells.size();
    Grid::Cells cells;
    for (std::string& text : row->cells) {
      cells.push_back({cells.size(), std::move(text), CellForm::kBare, {}});
    }
    BIJOU_RETURN_IF_ERROR(grid.AddRow(row->line, std::move(cells)));
  }
  BIJOU_RETURN_IF_ERROR(parser.diagnostics().status());
  return std::move(grid).Finish();
}

// Returns how many cells a record must have.
absl::StatusOr<size_t> TrimHeadings(const GridLayout& layout,
                                    std::string_view path,
                                    std::vector<Heading>& headings) {
  size_t named = headings.size();
  while (named > 1 && headings[named - 1].name.empty()) --named;
  if (named > kMaxFields) {
    return FileError(Cat(path, ":", layout.names().line),
                     "a table may have at most ", WithCommas(kMaxFields),
                     " columns");
  }
  // Spreadsheets export thousands of empty columns at times.
  constexpr size_t kMaxUnnamedAtEnd = 16;
  headings.resize(std::min(headings.size(), named + kMaxUnnamedAtEnd));
  // A list at the end may have any length.
  while (named > 1 && headings[named - 1].marking &&
         layout.names().At(named - 1).empty() &&
         headings[named - 1].name.ends_with(']')) {
    --named;
  }
  return named;
}

absl::StatusOr<Sheet> ParseRecords(const Sample& sample, const char* end,
                                   std::string_view path,
                                   const GridLayout& layout, ThreadPool& pool,
                                   Diagnostics& diagnostics) {
  std::vector<Heading> headings = layout.Headings(layout.width());
  BIJOU_ASSIGN_OR_RETURN(const size_t named,
                         TrimHeadings(layout, path, headings));
  Sheet sheet(path, headings);
  // Unreal ends a curve's row after its last point.
  const size_t needed =
      (IsCurveHeader(sheet.columns()) && sheet.has_row_names()) ||
              AllowsShortRows(sheet.columns())
          ? 1
          : named;

  const CsvCursor body = sample.ends[layout.header_size() - 1];
  const std::vector<TextPiece> pieces =
      CutIntoPieces({body.at, end}, body.line, pool);
  const auto parse = [&](size_t piece, CsvCursor start) {
    CsvParser parser(path, end, sample.dialect, start);
    parser.block().text.reserve(pieces[piece].text.size() + 1 + kScanWidth);
    if (piece + 1 < pieces.size()) {
      // Most often each line is a row, and then nothing has to grow or shrink.
      const size_t lines =
          pieces[piece + 1].first_line - pieces[piece].first_line;
      parser.block().lines.reserve(lines);
      parser.block().starts.reserve(
          std::min(lines * headings.size(), pieces[piece].text.size()) + 1);
    }
    parser.ParseRows(pieces[piece].text.data() + pieces[piece].text.size(),
                     headings.size(), needed, layout);
    parser.block().starts.shrink_to_fit();
    parser.block().lines.shrink_to_fit();
    return parser;
  };
  std::vector<std::optional<CsvParser>> parsed(pieces.size());
  pool.ForEach(pieces.size(), [&](size_t i) {
    parsed[i] = parse(i, {pieces[i].text.data(), pieces[i].first_line});
  });
  CsvCursor next = body;
  for (size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].text.data() != next.at) parsed[i] = parse(i, next);
    next = parsed[i]->cursor();
    diagnostics.Merge(parsed[i]->diagnostics());
    sheet.AddBlock(std::move(parsed[i]->block()));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return sheet;
}

absl::StatusOr<Sheet> ParseRows(std::string_view text, const CsvStart& start,
                                const GridFile& file,
                                const SourceOptions& options,
                                const RowSchema* declared, ThreadPool& pool,
                                Diagnostics& diagnostics) {
  const char* end = text.data() + text.size();
  const Sample sample(file.name, end, start.dialect, start.cursor);
  if (sample.rows.empty()) {
    if (options.header_row != 0) {
      return FileError(file.name, "the file ends before --header-row ",
                       options.header_row);
    }
    BIJOU_RETURN_IF_ERROR(sample.faults[0]);
    return Sheet(file.name, {});
  }
  BIJOU_ASSIGN_OR_RETURN(
      const GridLayout layout,
      GridLayout::Find(sample.rows, file, options, declared, diagnostics));
  const size_t last = layout.header_size() - 1;
  BIJOU_RETURN_IF_ERROR(sample.faults[last]);
  if (std::find(text.data(), sample.ends[last].at, '\0') !=
      sample.ends[last].at) {
    return FileError(file.name,
                     "the header holds NUL bytes; save the file as UTF-8");
  }
  return ParseRecords(sample, end, file.name, layout, pool, diagnostics);
}

}  // namespace

absl::StatusOr<Sheet> ParseCsv(std::string_view text, std::string_view path,
                               const SourceOptions& options,
                               const RowSchema* declared, ThreadPool& pool,
                               Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const CsvStart start, FindStart(text, path, options));
  const GridFile file = {path};
  absl::StatusOr<Sheet> sheet =
      start.is_transposed
          ? ParseTransposed(
                {path, text.data() + text.size(), start.dialect, start.cursor},
                {file, options, declared, diagnostics}, path)
          : ParseRows(text, start, file, options, declared, pool, diagnostics);
  if (sheet.ok()) sheet->set_separator(start.dialect.separator);
  return sheet;
}

}  // namespace bijou::compiler
