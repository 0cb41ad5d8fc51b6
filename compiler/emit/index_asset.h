// Builds an `index` asset.

#ifndef BIJOU_COMPILER_EMIT_INDEX_ASSET_H_
#define BIJOU_COMPILER_EMIT_INDEX_ASSET_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/emit/asset_writer.h"
#include "compiler/index/build_index.h"
#include "compiler/model/key_set.h"

namespace bijou::compiler {

// `fingerprint_bits` is 0 to 32.
absl::StatusOr<Asset> BuildIndexAsset(const KeySet& keys,
                                      const IndexOptions& options,
                                      uint32_t fingerprint_bits,
                                      const Machine& machine,
                                      Diagnostics& diagnostics);

// Proves through the runtime that each key has a number of its own.
absl::Status CheckIndexAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_EMIT_INDEX_ASSET_H_
