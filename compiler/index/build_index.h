// From keys to a perfect hash, for every kind of asset.

#ifndef BIJOU_COMPILER_INDEX_BUILD_INDEX_H_
#define BIJOU_COMPILER_INDEX_BUILD_INDEX_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/any_index.h"
#include "bijou/key.h"
#include "compiler/base/diagnostics.h"
#include "compiler/index/builder.h"
#include "compiler/index/hashing/duplicates.h"
#include "compiler/index/sharded/sharded_builder.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

inline constexpr size_t kMaxKeys = INT32_MAX;

// With this many, one seed in seven gives every key a 32-bit hash of its own.
inline constexpr size_t kMaxXxh32Keys = 131'072;

inline constexpr double kUsualMaxSearchHours = 4;

// Gives the shards of these keys, whose duplicates are settled.
using ShardSupplier = std::function<absl::StatusOr<std::vector<Shard>>(
    const KeySet& keys, const internal::KeyScheme& scheme)>;

struct IndexOptions {
  std::string spec = "fast";
  bool ignore_case = false;
  DuplicateRule duplicates = {};
  KeyHash key_hash = KeyHash::kXxh3;
  double max_search_hours = kUsualMaxSearchHours;
  // What the asset holds for each key beside the index, at the least. With it,
  // one that is too large is refused before the search.
  uint64_t content_bits = 0;
  ShardSupplier shards = nullptr;  // If set, it takes the place of the search.
};

struct BuiltIndex {
  // The runtime's view of the index. It lasts until `out` is written to.
  AnyIndex View(flatbuffers::FlatBufferBuilder& out) const;

  uint32_t slot_count() const { return scheme.count + stored.spare_slots; }

  internal::KeyScheme scheme;
  StoredIndex stored;
  std::vector<size_t> dropped;  // Ordinals of the repeated keys; ascending.
};

// Hashes the keys, settles duplicates, and writes the index to `out`, which
// must be empty.
absl::StatusOr<BuiltIndex> BuildIndex(const KeySet& keys,
                                      const IndexOptions& options,
                                      const Machine& machine,
                                      flatbuffers::FlatBufferBuilder& out,
                                      Diagnostics& diagnostics);

// The same for the keys of one shard.
absl::StatusOr<Shard> BuildShard(const KeySet& keys, IndexOptions options,
                                 const Machine& machine,
                                 Diagnostics& diagnostics);

// How these keys are hashed at first, and for their shard.
internal::KeyScheme FirstScheme(const KeyFormat& format, size_t count,
                                const IndexOptions& options);

absl::Status TooLargeError(std::string_view source);
absl::Status TooManyKeysError(std::string_view source);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUILD_INDEX_H_
