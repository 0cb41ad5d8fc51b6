// Finds the header of a CSV file or a sheet, under any titles.

#ifndef BIJOU_COMPILER_SOURCE_COMMON_HEADER_ROW_H_
#define BIJOU_COMPILER_SOURCE_COMMON_HEADER_ROW_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

// How many rows FindHeader wants to see.
inline constexpr size_t kSampleRows = 40;

// A row that is not blank.
struct SampleRow {
  uint64_t line = 0;
  bool follows_blank = false;
  std::vector<std::string> cells = {};
};

// The index of the header among the first `rows` of `file`. Warns of the titles
// that it skips, and fails if either of two rows could be the header.
absl::StatusOr<size_t> FindHeader(std::span<const SampleRow> rows,
                                  const Place& file, Diagnostics& diagnostics);

std::vector<Heading> HeadingsOf(const SampleRow& header);

// Drops the columns that have neither a name nor a value, and warns of those
// that only lack the name. Puts Unreal's row names first.
void TidyColumns(Sheet& sheet, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_COMMON_HEADER_ROW_H_
