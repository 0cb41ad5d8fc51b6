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
#include "compiler/source/common/header_row.h"
#include "compiler/source/common/text_file.h"
#include "compiler/source/csv/csv_parser.h"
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
      std::optional<SampleRow> row = parser.ParseSample();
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

struct CsvLayout {
  CsvDialect dialect;
  SampleRow header;
  CsvCursor body;
};

absl::StatusOr<CsvLayout> FindLayout(std::string_view text,
                                     std::string_view path,
                                     const SourceOptions& options,
                                     Diagnostics& diagnostics) {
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
  while (start.line < options.header_row && start.at != end) skip_line();
  if (!separator) {
    BIJOU_ASSIGN_OR_RETURN(separator, FindSeparator(path, end, start));
  }

  const Sample sample(path, end,
                      Sample(path, end, {*separator}, start).Spacing(), start);
  size_t header = 0;
  if (options.header_row == 0) {
    BIJOU_ASSIGN_OR_RETURN(header,
                           FindHeader(sample.rows, {path}, diagnostics));
  } else if (sample.rows.empty()) {
    return FileError(path, "the file ends before --header-row ",
                     options.header_row);
  }
  BIJOU_RETURN_IF_ERROR(sample.faults[header]);
  if (sample.rows.empty()) {
    return CsvLayout{sample.dialect, {1, false, {""}}, {end, 1}};
  }
  if (std::find(text.data(), sample.ends[header].at, '\0') !=
      sample.ends[header].at) {
    return FileError(path,
                     "the header holds NUL bytes; save the file as UTF-8");
  }
  return CsvLayout{sample.dialect, sample.rows[header], sample.ends[header]};
}

}  // namespace

absl::StatusOr<Sheet> ParseCsv(std::string_view text, std::string_view path,
                               const SourceOptions& options, ThreadPool& pool,
                               Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const CsvLayout layout,
                         FindLayout(text, path, options, diagnostics));
  std::vector<Heading> headings = HeadingsOf(layout.header);
  size_t named = headings.size();
  while (named > 1 && headings[named - 1].name.empty()) --named;
  if (named > kMaxFields) {
    return FileError(Cat(path, ":", layout.header.line),
                     "a table may have at most ", WithCommas(kMaxFields),
                     " columns");
  }
  // Spreadsheets export thousands of empty columns at times.
  constexpr size_t kMaxUnnamedAtEnd = 16;
  headings.resize(std::min(headings.size(), named + kMaxUnnamedAtEnd));
  Sheet sheet(path, headings);
  sheet.set_separator(layout.dialect.separator);
  // Unreal ends a curve's row after its last point.
  const size_t needed =
      (IsCurveHeader(sheet.columns()) && sheet.has_row_names()) ||
              AllowsShortRows(sheet.columns())
          ? 1
          : named;

  const char* end = text.data() + text.size();
  const std::vector<TextPiece> pieces =
      CutIntoPieces({layout.body.at, end}, layout.body.line, pool);
  const auto parse = [&](size_t piece, CsvCursor start) {
    CsvParser parser(path, end, layout.dialect, start);
    parser.block().text.reserve(pieces[piece].text.size() + 1 + kScanWidth);
    parser.ParseRows(pieces[piece].text.data() + pieces[piece].text.size(),
                     headings.size(), needed);
    parser.block().starts.shrink_to_fit();
    parser.block().lines.shrink_to_fit();
    return parser;
  };
  std::vector<std::optional<CsvParser>> parsed(pieces.size());
  pool.ForEach(pieces.size(), [&](size_t i) {
    parsed[i] = parse(i, {pieces[i].text.data(), pieces[i].first_line});
  });
  CsvCursor next = layout.body;
  for (size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].text.data() != next.at) parsed[i] = parse(i, next);
    next = parsed[i]->cursor();
    diagnostics.Merge(parsed[i]->diagnostics());
    sheet.AddBlock(std::move(parsed[i]->block()));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  TidyColumns(sheet, diagnostics);
  return sheet;
}

}  // namespace bijou::compiler
