// Writes an `index` asset.

#ifndef BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_
#define BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/index/build_index.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// `fingerprint_bits` is 0 to 32.
absl::StatusOr<Asset> WriteIndexAsset(const KeySet& keys, BuiltIndex index,
                                      uint32_t fingerprint_bits,
                                      ThreadPool& pool);

// Its last step, for fingerprints that are in `out` already.
absl::StatusOr<Asset> SealIndexAsset(
    const KeyFormat& format, flatbuffers::Offset<fb::PackedInts> fingerprints,
    AssetWriter& out);

// Proves through the runtime that each key has a number of its own.
absl::Status CheckIndexAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_INDEX_INDEX_ASSET_H_
