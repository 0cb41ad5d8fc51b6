#include "compiler/asset/compact/compact_schema.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "compiler/asset/compact/column_layout.h"
#include "compiler/base/status.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::compiler {
namespace {

RowSchema WithKeysDeprecated(const TableData& table) {
  RowSchema schema = table.schema;
  const std::vector<size_t>& columns = table.key_columns;
  for (size_t id = 0; id < table.fields().size(); ++id) {
    Field& field = schema.objects[0].fields[id];
    const auto column =
        std::find(columns.begin(), columns.end(), table.field_columns[id]);
    field.key_part = 0;
    if (column == columns.end()) continue;
    field.is_deprecated = true;
    field.is_key = field.is_required = false;
    // With no key to compare it with, this is how `bijou query` finds the enum
    // whose names it accepts.
    if (field.enumeration && field.is_scalar()) {
      field.key_part = static_cast<uint32_t>(column - columns.begin()) + 1;
    }
  }
  return schema;
}

absl::StatusOr<RowSchema> WithoutDeprecatedFields(RowSchema schema) {
  ObjectType& row = schema.objects[0];
  std::erase_if(row.fields,
                [](const Field& field) { return field.is_deprecated; });
  // A struct must have a field, and a table need not.
  if (row.fields.empty()) row = {row.name};
  // The parser works out the new offsets and size.
  BIJOU_ASSIGN_OR_RETURN(const std::vector<uint8_t> binary,
                         CompileSchema(PrintSchema(schema), "row schema"));
  return ChooseRowType(binary, "", "row schema");
}

}  // namespace

absl::StatusOr<CompactSchema> CompactSchema::For(const TableData& table,
                                                 bool drop_keys) {
  RowSchema of_rows = drop_keys ? WithKeysDeprecated(table) : table.schema;
  BIJOU_RETURN_IF_ERROR(CheckFitsColumns(
      of_rows, drop_keys ? 0 : KeyColumnCount(table.keys->format()),
      table.sheet->file()));
  RowSchema stored = of_rows;
  if (drop_keys && stored.row().is_struct()) {
    BIJOU_ASSIGN_OR_RETURN(stored, WithoutDeprecatedFields(of_rows));
  }
  return CompactSchema{std::move(of_rows), std::move(stored)};
}

}  // namespace bijou::compiler
