// Writes a `table` asset.

#ifndef BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_
#define BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_

#include <optional>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/asset/table/references.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

struct TableOptions {
  // Spends a byte a row to make misses quicker. By default, a table has them
  // where they pay.
  std::optional<bool> fingerprints;
  bool strip_schema = false;
  ReferenceTargets references = {};
};

// Adds to `rules` what a table knows: which rows are equal, and how large they
// are. The result refers to the table.
KeyRules WithRowsOf(const TableData& table, KeyRules rules);

// Also builds the secondary indexes, under `rules`, and checks the references.
absl::StatusOr<Asset> WriteTableAsset(const TableData& table, BuiltIndex index,
                                      const KeyRules& rules,
                                      const TableOptions& table_options,
                                      const Machine& machine,
                                      Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_TABLE_TABLE_ASSET_H_
