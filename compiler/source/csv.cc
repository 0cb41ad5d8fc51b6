// Each thread parses a piece on the guess that it starts with a row. The guess
// is wrong only where a quoted cell crosses into the piece, which the previous
// piece reveals by ending late. That piece is then parsed again.

#include "compiler/source/csv.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/base/status.h"
#include "compiler/model/row_schema.h"
#include "compiler/model/scalar.h"
#include "compiler/source/text_file.h"

namespace bijou::compiler {
namespace {

// Keeps the offsets of a SheetBlock within 32 bits.
constexpr size_t kMaxRowBytes = size_t{256} << 20;

struct Cursor {
  const char* at;
  uint64_t line;
};

// Appends rows to a SheetBlock.
class RowParser {
 public:
  RowParser(std::string_view path, const char* end, char separator,
            Cursor start)
      : end_(end), separator_(separator), cursor_(start) {
    block_.file = path;
  }

  // Parses the rows that start before `limit`.
  void ParseRows(const char* limit, size_t columns) {
    while (cursor_.at < limit) {
      const size_t first = block_.starts.size() - 1;
      const uint64_t line = cursor_.line;
      const bool has_content = ParseRow();
      size_t cells = block_.starts.size() - 1 - first;
      while (cells > columns && Trim(Cell(first + cells - 1)).empty()) --cells;
      if (has_content && cells != columns) {
        diagnostics_.Error(
            {block_.file, line, std::min(cells, columns) + 1}, "this row has ",
            Counted(cells, "cell"), ", but the header has ",
            WithCommas(columns),
            cells > columns
                ? "; put quotes around a cell that holds the separator"
                : "; add the missing cells, even if they are empty");
      }
      const bool kept = has_content && cells == columns;
      if (kept) block_.lines.push_back(line);
      KeepCells(first + (kept ? columns : 0));
    }
  }

  // The names in the first row that is not blank, and its line.
  std::pair<std::vector<std::string>, uint64_t> ParseHeader() {
    while (cursor_.at != end_) {
      const uint64_t line = cursor_.line;
      KeepCells(0);
      if (!ParseRow()) continue;
      std::vector<std::string> names;
      for (size_t i = 0; i + 1 < block_.starts.size(); ++i) {
        names.emplace_back(Trim(Cell(i)));
      }
      while (names.size() > 1 && names.back().empty()) names.pop_back();
      return {names, line};
    }
    return {{""}, 1};
  }

  Cursor cursor() const { return cursor_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  SheetBlock& block() { return block_; }

 private:
  std::string_view Cell(size_t i) const { return block_.Cell(i); }

  void KeepCells(size_t count) {
    block_.starts.resize(count + 1);
    block_.text.resize(block_.starts.back());
  }

  // Appends the cells of one row. Returns false if it is blank or malformed.
  bool ParseRow() {
    const char* stop = FindLineEndOr('"', cursor_.at, end_);
    const std::string_view line(cursor_.at, stop);
    if ((stop != end_ && *stop == '"') || line.size() > kMaxRowBytes) {
      return ParseRowWithQuotes();
    }

    const size_t origin = block_.text.size();
    for (size_t at = 0; at < line.size(); at += kScanWidth) {
      for (uint32_t found = FindAll(separator_, line.substr(at), end_);
           found != 0; found &= found - 1) {
        block_.starts.push_back(
            static_cast<uint32_t>(origin + at + std::countr_zero(found) + 1));
      }
    }
    block_.text += line;
    block_.EndCell();
    cursor_ = {SkipLineEnd(stop, end_), cursor_.line + 1};
    return std::any_of(line.begin(), line.end(), [&](char c) {
      return c != separator_ && c != ' ' && c != '\t';
    });
  }

  bool ParseRowWithQuotes() {
    const Cursor start = cursor_;
    const char*& at = cursor_.at;
    bool has_content = false;
    bool malformed = false;
    size_t column = 1;
    for (;; ++column, ++at) {
      const bool quoted = at != end_ && *at == '"';
      if (quoted) malformed |= !ParseQuoted(column);
      const char* cell_end = FindLineEndOr(separator_, at, end_);
      const std::string_view bare(at, cell_end);
      if (!quoted) {
        block_.text += bare;
        has_content = has_content || !Trim(bare).empty();
      } else if (!Trim(bare).empty()) {
        diagnostics_.Error({block_.file, cursor_.line, column}, Quoted(bare),
                           " follows the cell's closing quote; "
                           "inside quotes, write a quote as \"\"");
        malformed = true;
      }
      block_.EndCell();
      if (quoted) has_content |= !Cell(block_.starts.size() - 2).empty();
      at = cell_end;
      if (at == end_ || *at != separator_) break;
    }
    const std::string_view row(start.at, at);
    at = SkipLineEnd(at, end_);
    ++cursor_.line;
    if (row.size() > kMaxRowBytes && !malformed) {
      diagnostics_.Error({block_.file, start.line}, "this row is longer than ",
                         kMaxRowBytes >> 20, " MiB");
      malformed = true;
    }
    // In a single column, "" is how a row holds the empty string.
    return !malformed && (has_content || row == "\"\"");
  }

  // Appends a quoted cell, and moves past its closing quote.
  bool ParseQuoted(size_t column) {
    const uint64_t first_line = cursor_.line;
    const char*& at = cursor_.at;
    for (++at; at != end_;) {
      const char* stop = FindLineEndOr('"', at, end_);
      block_.text.append(at, stop);
      at = stop;
      if (at == end_) break;
      if (IsLineEnd(*at)) {
        block_.text += '\n';
        at = SkipLineEnd(at, end_);
        ++cursor_.line;
      } else if (++at != end_ && *at == '"') {
        block_.text += *at++;
      } else {
        return true;
      }
    }
    diagnostics_.Error({block_.file, first_line, column},
                       "the quote that opens this cell is never closed");
    return false;
  }

  const char* end_;
  char separator_;
  Cursor cursor_;
  SheetBlock block_;
  Diagnostics diagnostics_;
};

char FindSeparator(std::string_view text) {
  constexpr std::string_view kSeparators = ",;\t|";
  std::array<size_t, kSeparators.size()> counts = {};
  bool in_quotes = false;
  for (const char c :
       text.substr(std::min(text.find_first_not_of(" \r\n"), text.size()))) {
    if (c == '"') in_quotes = !in_quotes;
    if (in_quotes) continue;
    if (IsLineEnd(c)) break;
    if (const size_t i = kSeparators.find(c); i != kSeparators.npos) {
      ++counts[i];
    }
  }
  return kSeparators[static_cast<size_t>(
      std::max_element(counts.begin(), counts.end()) - counts.begin())];
}

void CheckUtf8(const TextPiece& piece, std::string_view path,
               Diagnostics& diagnostics) {
  const size_t valid = ValidUtf8Prefix(piece.text);
  if (valid == piece.text.size()) return;
  diagnostics.Error(
      {path, piece.first_line + CountLineEnds(piece.text.substr(0, valid))},
      "the text is not UTF-8; save the file as UTF-8");
}

}  // namespace

absl::StatusOr<Sheet> ParseCsv(std::string_view text, std::string_view path,
                               ThreadPool& pool) {
  const char* end = text.data() + text.size();
  const std::vector<TextPiece> pieces = CutIntoPieces(text, 1, pool);
  Diagnostics diagnostics;
  diagnostics.ForEach(pool, pieces.size(), [&](size_t i, Diagnostics& out) {
    CheckUtf8(pieces[i], path, out);
  });
  BIJOU_RETURN_IF_ERROR(diagnostics.status());

  Cursor next = {text.data(), 1};
  char separator = FindSeparator(text);
  // Excel's way to name the separator.
  if (text.size() > 5 && text.starts_with("sep=") && IsLineEnd(text[5])) {
    separator = text[4];
    next = {SkipLineEnd(text.data() + 5, end), 2};
  }
  RowParser header(path, end, separator, next);
  auto [names, header_line] = header.ParseHeader();
  BIJOU_RETURN_IF_ERROR(header.diagnostics().status());
  if (std::find(text.data(), header.cursor().at, '\0') != header.cursor().at) {
    return FileError(path,
                     "the header holds NUL bytes; save the file as UTF-8");
  }
  const size_t columns = names.size();
  if (columns > kMaxFields) {
    return FileError(Cat(path, ":", header_line), "a table may have at most ",
                     WithCommas(kMaxFields), " columns");
  }
  Sheet sheet(std::move(names), {path, header_line});

  next = header.cursor();
  const auto parse = [&](size_t piece, Cursor start) {
    RowParser parser(path, end, separator, start);
    parser.block().text.reserve(pieces[piece].text.size() + 1);
    parser.ParseRows(pieces[piece].text.data() + pieces[piece].text.size(),
                     columns);
    parser.block().starts.shrink_to_fit();
    return parser;
  };
  const auto guess = [&](size_t piece) {
    return piece == 0
               ? header.cursor()
               : Cursor{pieces[piece].text.data(), pieces[piece].first_line};
  };
  std::vector<std::optional<RowParser>> parsed(pieces.size());
  pool.ForEach(pieces.size(),
               [&](size_t i) { parsed[i] = parse(i, guess(i)); });
  for (size_t i = 0; i < pieces.size(); ++i) {
    if (guess(i).at != next.at) parsed[i] = parse(i, next);
    next = parsed[i]->cursor();
    diagnostics.Merge(parsed[i]->diagnostics());
    sheet.AddBlock(std::move(parsed[i]->block()));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  return sheet;
}

}  // namespace bijou::compiler
