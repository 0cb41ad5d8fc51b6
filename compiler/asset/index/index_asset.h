// Builds an `index` asset.

#ifndef BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_
#define BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// `fingerprint_bits` is 0 to 32.
absl::StatusOr<Asset> BuildIndexAsset(const KeySet& keys, IndexOptions options,
                                      uint32_t fingerprint_bits,
                                      const Machine& machine,
                                      Diagnostics& diagnostics);

// Its last steps, for an index that is in `out` already.
absl::StatusOr<Asset> FinishIndexAsset(const KeySet& keys,
                                       const BuiltIndex& index,
                                       uint32_t fingerprint_bits,
                                       ThreadPool& pool, AssetWriter& out);
absl::StatusOr<Asset> SealIndexAsset(
    const BuiltIndex& index, const KeyFormat& format,
    flatbuffers::Offset<fb::PackedInts> fingerprints, AssetWriter& out);

// Proves through the runtime that each key has a number of its own.
absl::Status CheckIndexAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_
