#include "compiler/source/csv/csv_parser.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {

void CsvParser::ParseRows(const char* limit, size_t width, size_t needed,
                          const GridLayout& layout) {
  block_.width = width;
  const bool has_only_records = layout.has_only_records();
  while (cursor_.at < limit) {
    const size_t first = block_.starts.size() - 1;
    const uint64_t line = cursor_.line;
    const bool has_content =
        ParseRow() && (has_only_records ||
                       layout.IsRecord(line, block_.Cell(first), diagnostics_));
    size_t cells = block_.starts.size() - 1 - first;
    while (cells > width && Trim(block_.Cell(first + cells - 1)).empty()) {
      --cells;
    }
    const bool is_kept = has_content && cells >= needed && cells <= width;
    if (has_content && !is_kept) {
      diagnostics_.Error(
          {block_.file, line, std::min(cells, width) + 1}, "this row has ",
          Counted(cells, "cell"), ", but the header has ",
          WithCommas(cells > width ? width : needed),
          cells > width
              ? "; put quotes around a cell that holds the separator, "
                "or see --separator and --header-row"
              : "; add the missing cells, even if they are empty");
    }
    if (is_kept) block_.lines.push_back(line);
    for (; is_kept && cells < width; ++cells) block_.EndCell();
    if (const size_t kept = first + (is_kept ? width : 0);
        kept + 1 != block_.starts.size()) {
      KeepCells(kept);
    }
  }
}

std::optional<SampleRow> CsvParser::ParseSample(size_t most_cells) {
  for (bool follows_blank = false; cursor_.at != end_; follows_blank = true) {
    SampleRow row{cursor_.line, follows_blank};
    KeepCells(0);
    if (!ParseRow()) continue;
    for (size_t i = 0; i + 1 < block_.starts.size() && i < most_cells; ++i) {
      row.cells.emplace_back(block_.Cell(i));
    }
    return row;
  }
  return std::nullopt;
}

void CsvParser::KeepCells(size_t count) {
  block_.starts.resize(count + 1);
  block_.text.resize(block_.starts.back());
}

bool CsvParser::ParseRow() {
  const char* stop = FindLineEndOr('"', cursor_.at, end_);
  const std::string_view line(cursor_.at, stop);
  if (line.size() > kMaxCellBytes || dialect_.skips_spaces) {
    return ParseAnyRow();
  }
  if (stop != end_ && *stop == '"') return ParseQuotedLine() || ParseAnyRow();

  const size_t origin = block_.text.size();
  for (size_t at = 0; at < line.size(); at += kScanWidth) {
    for (uint32_t found = FindAll(dialect_.separator, line.substr(at), end_);
         found != 0; found &= found - 1) {
      block_.starts.push_back(
          static_cast<uint32_t>(origin + at + std::countr_zero(found) + 1));
    }
  }
  block_.text += line;
  block_.EndCell();
  cursor_ = {SkipLineEnd(stop, end_), cursor_.line + 1};
  return std::any_of(line.begin(), line.end(), [&](char c) {
    return c != dialect_.separator && c != ' ' && c != '\t';
  });
}

bool CsvParser::ParseQuotedLine() {
  const char* at = cursor_.at;
  const char* const stop = FindLineEnd(at, end_);
  const auto size = static_cast<size_t>(stop - at);
  if (size > kMaxCellBytes || static_cast<size_t>(end_ - stop) <= kScanWidth) {
    return false;
  }
  const size_t first = block_.starts.size() - 1;
  block_.text.resize(block_.text.size() + size + 1 + kScanWidth);
  char* const text = block_.text.data();
  char* out = text + block_.starts.back();
  // Copies whole vectors, and keeps what comes before `wanted` or the line end.
  const auto copy_up_to = [&](char wanted) {
    for (uint32_t found = 0; found == 0;) {
      std::memcpy(out, at, kScanWidth);
      found = Scan(at, wanted, *stop);
      const int count = std::countr_zero(found | 1U << kScanWidth);
      at += count;
      out += count;
    }
  };
  bool is_plain = true;
  for (; at <= stop && is_plain; ++at) {
    if (*at != '"') copy_up_to(dialect_.separator);
    for (bool is_open = *at == '"'; is_open && is_plain;) {
      ++at;
      copy_up_to('"');
      is_plain = at != stop;
      at += is_plain;
      is_open = *at == '"';
      *out = '"';
      out += is_open;
    }
    is_plain &= at == stop || *at == dialect_.separator;
    *out++ = static_cast<char>(CellForm::kBare);
    block_.starts.push_back(static_cast<uint32_t>(out - text));
  }
  is_plain = is_plain && !Trim(block_.Cell(first)).empty();
  KeepCells(is_plain ? block_.starts.size() - 1 : first);
  if (is_plain) cursor_ = {SkipLineEnd(stop, end_), cursor_.line + 1};
  return is_plain;
}

bool CsvParser::ParseAnyRow() {
  const CsvCursor start = cursor_;
  const char*& at = cursor_.at;
  bool has_content = false;
  bool malformed = false;
  size_t column = 1;
  for (;; ++column, ++at) {
    while (dialect_.skips_spaces && at != end_ && *at == ' ') ++at;
    const bool quoted = at != end_ && *at == '"';
    if (quoted) malformed |= !ParseQuoted(column);
    const char* cell_end = FindLineEndOr(dialect_.separator, at, end_);
    const std::string_view bare(at, cell_end);
    if (!quoted) {
      block_.text += dialect_.trims_cells ? Trim(bare) : bare;
      has_content = has_content || !Trim(bare).empty();
    } else if (!Trim(bare).empty()) {
      diagnostics_.Error({block_.file, cursor_.line, column}, Quoted(bare),
                         " follows the cell's closing quote; "
                         "inside quotes, write a quote as \"\"");
      malformed = true;
    }
    block_.EndCell();
    const std::string_view cell = block_.Cell(block_.starts.size() - 2);
    if (quoted) has_content |= !cell.empty();
    if (cell.size() > kMaxCellBytes && !malformed) {
      diagnostics_.Error({block_.file, start.line, column},
                         "this cell is larger than ", kMaxCellBytes >> 20,
                         " MiB");
      malformed = true;
    }
    at = cell_end;
    if (at == end_ || *at != dialect_.separator) break;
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

bool CsvParser::ParseQuoted(size_t column) {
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

}  // namespace bijou::compiler
