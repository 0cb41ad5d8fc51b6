// Finds the header of a CSV file or a sheet, under any titles.

#ifndef BIJOU_COMPILER_SOURCE_GRID_HEADER_ROW_H_
#define BIJOU_COMPILER_SOURCE_GRID_HEADER_ROW_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/grid_file.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

// How many rows FindHeader wants to see.
inline constexpr size_t kSampleRows = 40;

// How many rows may stand above the header.
inline constexpr size_t kMaxTitles = 12;

// A row that is not blank.
struct SampleRow {
  // Trimmed, and empty past the end.
  std::string_view At(size_t column) const {
    return column < cells.size() ? Trim(cells[column]) : "";
  }
  bool IsMerged(size_t column) const {
    return column < merges.size() && merges[column];
  }

  uint64_t line = 0;
  bool follows_blank = false;
  std::vector<std::string> cells = {};
  // For the first cells, whether a merged range joins one to that on its left.
  std::vector<bool> merges = {};
};

// The index of the header among the first `rows` of `file`. Warns of the titles
// that it skips, and fails if either of two rows could be the header.
absl::StatusOr<size_t> FindHeader(std::span<const SampleRow> rows,
                                  const GridFile& file,
                                  Diagnostics& diagnostics);

// `header` is not the first row.
void WarnOfTitle(const SampleRow& header, const GridFile& file,
                 Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_HEADER_ROW_H_
