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
// hashed.
absl::Status WriteShard(std::span<const std::string> parts,
                        const IndexOptions& options, DuplicatePolicy duplicates,
                        uint32_t fingerprint_bits, const std::string& path,
                        const Machine& machine, Diagnostics& diagnostics);

// All three steps for all the shards, through one temporary file. It takes the
// place of BuildIndex.
absl::StatusOr<BuiltIndex> BuildIndexInShards(SettledKeys keys,
                                              const IndexOptions& options,
                                              const Machine& machine);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SHARD_STEPS_H_
