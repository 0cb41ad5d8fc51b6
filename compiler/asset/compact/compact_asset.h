// Writes a table in the compact layout.
//
// It starts from the same table in the default layout, whose writer has checked
// every cell and reference, and has put each row in its slot.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_COMPACT_ASSET_H_
#define BIJOU_COMPILER_ASSET_COMPACT_COMPACT_ASSET_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/asset/compact/compact_schema.h"
#include "compiler/asset/container/asset.h"
#include "compiler/index/build_index.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/model/table/table_data.h"

namespace bijou::compiler {

struct CompactOptions {
  bool drop_keys = false;
  uint32_t fingerprint_bits = 0;
  // Whether a Retrieval may replace the index of a table without keys.
  bool may_replace_index = false;
  bool strip_schema = false;
};

// `rows` is `table` in the default layout, with a copy of `index`.
absl::StatusOr<Asset> WriteCompactAsset(const TableData& table,
                                        const CompactSchema& schema,
                                        const Asset& rows, BuiltIndex index,
                                        const CompactOptions& options,
                                        const Machine& machine);

// Proves through the runtime that every key finds an entry, which has that key
// if keys are stored.
absl::Status CheckCompactAsset(const Asset& asset, const KeySet& keys,
                               ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_COMPACT_ASSET_H_
