// Row types to and from the FlatBuffers schema language.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_SCHEMA_TEXT_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_SCHEMA_TEXT_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// A schema that declares the row type, and a root type with which any
// FlatBuffers reader finds the rows in an asset. It also serves as --schema.
std::string PrintSchema(const RowSchema& row);

// Parses the text of the schema at `path`, and returns its binary form.
// Includes are sought beside it, and then in `include_folders`. Each path that
// they lead to goes to `included`, if that is set.
absl::StatusOr<std::vector<uint8_t>> CompileSchema(
    std::string_view text, const std::string& path,
    std::span<const std::string> include_folders = {},
    const std::function<void(const std::string&)>& included = nullptr);

// Picks the row type from a compiled schema: the one called `name` if that is
// given, else the root type, else the only table or struct.
absl::StatusOr<RowSchema> ChooseRowType(std::span<const uint8_t> binary_schema,
                                        std::string_view name,
                                        std::string_view path);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_SCHEMA_TEXT_H_
