// Which columns the fields of a compact table have; docs/format.md lists them.
// The writer, the reader and the generators of code all count with these.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_COLUMN_LAYOUT_H_
#define BIJOU_COMPILER_ASSET_COMPACT_COLUMN_LAYOUT_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

// A descriptor names a column in 16 bits.
inline constexpr size_t kMaxColumns = UINT16_MAX;

// Fails, naming `file` and a field, if a type holds itself or the row needs too
// many columns beside the keys' own. The functions below need a schema that
// passed.
absl::Status CheckFitsColumns(const RowSchema& schema, size_t key_columns,
                              std::string_view file);

// 0 for a deprecated field.
uint32_t ColumnCount(const RowSchema& schema, const Field& field);

// That of all the object's fields.
uint32_t ColumnCount(const RowSchema& schema, const ObjectType& object);

// The first column of each field, by its id, counting from that of the object's
// first field. The row's own fields start at internal::Columns::kFirstField.
std::vector<uint32_t> FirstColumns(const RowSchema& schema,
                                   const ObjectType& object);

// How many columns stored keys of this format have.
size_t KeyColumnCount(const KeyFormat& format);

// What an asset and its reader must agree on.
uint32_t CompactRowType(const RowSchema& schema);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_COLUMN_LAYOUT_H_
