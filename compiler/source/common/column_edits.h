// Applies --ignore-column and --rename to the sheets of one build.

#ifndef BIJOU_COMPILER_SOURCE_COMMON_COLUMN_EDITS_H_
#define BIJOU_COMPILER_SOURCE_COMMON_COLUMN_EDITS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

// "pos" for the heading "pos.x", and "drops" for "drops[0]".
std::string_view RootOf(std::string_view heading);

// What those flags call a column that has no heading: its letter, or in a
// transposed file its line.
std::string LetterOf(const Sheet& sheet, size_t column,
                     const SourceOptions& options);

class ColumnEdits {
 public:
  // `options` must outlive the result.
  static absl::StatusOr<ColumnEdits> Parse(const SourceOptions& options);

  absl::Status Apply(Sheet& sheet);

  // Fails if a flag names a column that none of the sheets had.
  absl::Status CheckAllUsed() const;

 private:
  struct Edit {
    std::string column;
    std::string new_name;  // Empty to leave the column out.
    bool is_used = false;
  };

  explicit ColumnEdits(const SourceOptions& options) : options_(&options) {}

  std::vector<size_t> FindColumns(const Sheet& sheet, const Edit& edit,
                                  const std::vector<bool>& is_taken) const;

  const SourceOptions* options_;
  std::vector<Edit> edits_;
  // Of the first sheet.
  std::string header_place_;
  std::vector<std::string> headings_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_COMMON_COLUMN_EDITS_H_
