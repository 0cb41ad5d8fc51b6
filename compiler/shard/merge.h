// The last step of a sharded build.

#ifndef BIJOU_COMPILER_SHARD_MERGE_H_
#define BIJOU_COMPILER_SHARD_MERGE_H_

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/asset/container/asset.h"
#include "compiler/index/sharded/sharded_builder.h"
#include "compiler/index/succinct/bit_writer.h"
#include "compiler/shard/step_file.h"

namespace bijou::compiler {

// All the shards of one build.
class ShardSet {
 public:
  // In any order. Names each that is missing, repeated, damaged or foreign.
  static absl::StatusOr<ShardSet> Read(std::span<const std::string> paths);

  uint32_t size() const { return contents_.shard_count; }
  uint32_t fingerprint_bits() const { return contents_.fingerprint_bits; }
  bool is_minimal() const;

  // Needs no keys: each shard was checked against its own.
  absl::StatusOr<Asset> ToIndexAsset() const;

  // For an asset with content. Fails unless they were built from these keys.
  absl::StatusOr<BuiltIndex> IndexFor(SettledKeys keys, ThreadPool& pool) const;

 private:
  absl::Status Add(const StepFile& file);

  std::string first_path_;
  StepContents contents_;  // Of one; they agree on what matters.
  std::vector<Shard> shards_;
  BitWriter fingerprints_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SHARD_MERGE_H_
