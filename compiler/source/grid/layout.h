// Decides, from the first rows of a CSV file or a sheet, which of its rows are
// headings and which are records.

#ifndef BIJOU_COMPILER_SOURCE_GRID_LAYOUT_H_
#define BIJOU_COMPILER_SOURCE_GRID_LAYOUT_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/source/grid/nested_headings.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// Whether a file with this first cell has its records in columns.
bool IsTransposed(std::string_view first_cell, const SourceOptions& options);

// Of such rows at the top, only the last need be among the first rows.
bool IsLeadingComment(std::string_view first_cell,
                      const SourceOptions& options);

bool IsComment(std::string_view cell, const SourceOptions& options);

class GridLayout {
 public:
  // `rows` start at --header-row. They are not empty. All the other arguments
  // must outlive the result. `declared` may be null.
  static absl::StatusOr<GridLayout> Find(std::span<const SampleRow> rows,
                                         const GridFile& file,
                                         const SourceOptions& options,
                                         const RowSchema* declared,
                                         Diagnostics& diagnostics);

  // How many of `rows` are titles and headings.
  size_t header_size() const { return header_size_; }
  // The row with the names of the fields.
  const SampleRow& names() const { return rows_.levels[0]; }
  // The cells of the longest row of headings.
  size_t width() const;

  std::vector<Heading> Headings(size_t width) const;

  // Whether IsRecord is true for every row below the headings.
  bool has_only_records() const;
  bool IsRecord(uint64_t line, std::string_view first_cell,
                Diagnostics& diagnostics) const;

 private:
  GridLayout(const GridFile& file, const SourceOptions& options,
             const RowSchema* declared)
      : file_(file), options_(&options), declared_(declared) {}

  absl::Status FindHeadings(std::span<const SampleRow> rows,
                            Diagnostics& diagnostics);

  GridFile file_;
  const SourceOptions* options_;
  const RowSchema* declared_;
  HeadingRows rows_;
  size_t header_size_ = 0;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_GRID_LAYOUT_H_
