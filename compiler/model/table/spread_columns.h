// Finds the columns that make up one field, such as pos.x and pos.y, or
// drops[0] and drops[1].

#ifndef BIJOU_COMPILER_MODEL_TABLE_SPREAD_COLUMNS_H_
#define BIJOU_COMPILER_MODEL_TABLE_SPREAD_COLUMNS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "compiler/model/schema/row_schema.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// One level of a field, and the columns below it.
struct SpreadNode {
  Value::Kind kind =
      Value::kNull;              // kCell, kList or kRecord, once it is known.
  std::string name = {};         // Of a field or a member.
  uint32_t index = 0;            // Of an element.
  size_t column = 0;             // The first.
  const Field* field = nullptr;  // Null if no schema declares it.
  bool is_element = false;       // Of that field.
  std::vector<SpreadNode> children = {};
};

// A node for each column that the gathered sheet has, in their order. Columns
// are spread in a sheet with marker rows, and where they lead into a declared
// field that no other column fills. `table` is from FindColumns, and must
// outlive the result.
absl::StatusOr<std::vector<SpreadNode>> FindSpreadColumns(
    const TableData& table, bool has_schema, Diagnostics& diagnostics);

// Calls `visit` for each column below the node.
void ForEachLeaf(const SpreadNode& node,
                 absl::FunctionRef<void(const SpreadNode&)> visit);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_TABLE_SPREAD_COLUMNS_H_
