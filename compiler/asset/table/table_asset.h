// Builds a `table` asset.

#ifndef BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_
#define BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_

#include <optional>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/asset/table/references.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

struct TableOptions {
  // Spends a byte a row to make misses quicker. By default only a small table
  // with integer keys goes without.
  std::optional<bool> fingerprints;
  bool strip_schema = false;
  ReferenceTargets references = {};
};

absl::StatusOr<Asset> BuildTableAsset(const TableData& table,
                                      IndexOptions options,
                                      const TableOptions& table_options,
                                      const Machine& machine,
                                      Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_
