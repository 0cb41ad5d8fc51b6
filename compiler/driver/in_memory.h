// The middle of the pipeline, for keys and objects that a program holds
// already. `tune` and the benchmark time these.

#ifndef BIJOU_COMPILER_DRIVER_IN_MEMORY_H_
#define BIJOU_COMPILER_DRIVER_IN_MEMORY_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/asset/pack/pack_asset.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/builder.h"
#include "compiler/index/index_options.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// Leaves out the check; CheckIndexAsset does that.
absl::StatusOr<Asset> BuildIndexAsset(
    const KeySet& keys, const IndexOptions& options, uint32_t fingerprint_bits,
    const Machine& machine, Diagnostics& diagnostics, KeyRules rules = {});

absl::Status BuildPack(const PackObjects& objects, const PackOptions& options,
                       ThreadPool& pool, PackOutput& out,
                       Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_DRIVER_IN_MEMORY_H_
