// The row type of a compact table, which lacks the fields of dropped keys.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_COMPACT_SCHEMA_H_
#define BIJOU_COMPILER_ASSET_COMPACT_COMPACT_SCHEMA_H_

#include "absl/status/statusor.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// Two forms of one type, which have the same columns.
struct CompactSchema {
  // Fails if the layout cannot hold the table's type.
  static absl::StatusOr<CompactSchema> For(const TableData& table,
                                           bool drop_keys);

  // Reads rows in the default layout. Dropped fields are deprecated.
  RowSchema of_rows;
  // What the asset and the generated code have. FlatBuffers lets no struct
  // deprecate a field, so a struct loses it instead.
  RowSchema stored;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_COMPACT_SCHEMA_H_
