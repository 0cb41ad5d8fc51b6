// Builds the asset that finds a table's rows by one of their fields.

#ifndef BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_
#define BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/container/key_store_writer.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

// `rows` and `rules` are the table's. Absent values and empty strings are not
// indexed.
absl::StatusOr<Asset> BuildSecondaryAsset(
    const TableData& table, size_t field_id, const PlacedKeys& rows,
    const KeyRules& rules, const Machine& machine, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_SECONDARY_ASSET_H_
