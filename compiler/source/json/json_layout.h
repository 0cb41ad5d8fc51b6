// Finds where the rows of a JSON document are, in a pass that keeps none of
// them.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_LAYOUT_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_LAYOUT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/source/source_options.h"

namespace bijou::compiler {

struct JsonLayout {
  // The member of the outermost object that holds the rows, if one does.
  std::optional<std::string> member = std::nullopt;
  // Whether the rows are the members of an object, whose names are their keys.
  bool has_named_rows = false;
  // Unless it is empty, each of those is one cell in a column of this name.
  std::string value_column = {};
  // Whether strings may hold structs, as they do in Unreal's exports.
  bool is_unreal = false;
};

// `declared` may be null.
absl::StatusOr<JsonLayout> FindJsonLayout(std::string_view text,
                                          std::string_view path,
                                          const SourceOptions& options,
                                          const RowSchema* declared,
                                          Diagnostics& diagnostics);

// The index of the member that is likeliest to be the rows' key.
size_t LikeliestKey(const std::vector<std::string>& columns);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_LAYOUT_H_
