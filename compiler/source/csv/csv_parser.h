// Splits CSV text into rows and cells, once its dialect is known.

#ifndef BIJOU_COMPILER_SOURCE_CSV_CSV_PARSER_H_
#define BIJOU_COMPILER_SOURCE_CSV_CSV_PARSER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/grid/layout.h"

namespace bijou::compiler {

struct CsvDialect {
  char separator = ',';
  bool skips_spaces = false;  // Those after a separator.
  bool trims_cells = false;   // Those before one too.
};

struct CsvCursor {
  const char* at;
  uint64_t line;
};

class CsvParser {
 public:
  CsvParser(std::string_view path, const char* end, CsvDialect dialect,
            CsvCursor start)
      : end_(end), dialect_(dialect), cursor_(start) {
    block_.file = path;
  }

  // Appends the rows that start before `limit` to the block. Each must have at
  // least `needed` cells, and is filled up to `width`. Rows that `layout` takes
  // for no records are passed over.
  void ParseRows(const char* limit, size_t width, size_t needed,
                 const GridLayout& layout);

  // The next row that is neither blank nor malformed.
  // It has at most `most_cells`, as more would only cost memory.
  std::optional<SampleRow> ParseSample(size_t most_cells);

  CsvCursor cursor() const { return cursor_; }
  const Diagnostics& diagnostics() const { return diagnostics_; }
  SheetBlock& block() { return block_; }

 private:
  void KeepCells(size_t count);

  // These append the cells of one row, and return false if it is blank or
  // malformed.
  bool ParseRow();
  bool ParseAnyRow();

  // A short cut for a sound row on one line whose first cell has a value.
  // Otherwise returns false, and changes nothing.
  bool ParseQuotedLine();

  // Appends a quoted cell, and moves past its closing quote.
  bool ParseQuoted(size_t column);

  const char* end_;
  CsvDialect dialect_;
  CsvCursor cursor_;
  SheetBlock block_;
  Diagnostics diagnostics_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_CSV_CSV_PARSER_H_
