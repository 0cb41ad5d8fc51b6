// The first two steps of a sharded build. merge.h has the third.

#ifndef BIJOU_COMPILER_SHARD_STEPS_H_
#define BIJOU_COMPILER_SHARD_STEPS_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/build_index.h"

namespace bijou::compiler {

// Writes a part to each of `paths`, or to none. `is_settled` says that these
// are all the keys, and that their duplicates were dealt with.
absl::Status WriteParts(const KeySet& keys, const internal::KeyScheme& scheme,
                        bool is_settled, std::span<const std::string> paths,
                        ThreadPool& pool);

// Builds one shard from its part of each partition. The parts say how keys are
// hashed, whatever `options` do.
absl::Status WriteShard(std::span<const std::string> parts,
                        IndexOptions options, uint32_t fingerprint_bits,
                        const std::string& path, const Machine& machine,
                        Diagnostics& diagnostics);

// Both steps for all shards, through one temporary file. The duplicates of
// `keys` are settled.
absl::StatusOr<std::vector<Shard>> BuildAllShards(
    const KeySet& keys, const internal::KeyScheme& scheme, uint32_t count,
    IndexOptions options, const Machine& machine);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SHARD_STEPS_H_
