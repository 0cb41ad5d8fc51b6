// Joins indexes that were built apart, for runtime/bijou/indexes/sharded.h.

#ifndef BIJOU_COMPILER_INDEX_SHARDED_SHARDED_BUILDER_H_
#define BIJOU_COMPILER_INDEX_SHARDED_SHARDED_BUILDER_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "bijou/any_index.h"
#include "compiler/index/build_index.h"

namespace bijou::compiler {

struct Shard {
  static Shard Of(const BuiltIndex& index);
  // The only shard of `stored`, whose index is its last `size` bytes.
  static Shard Of(const Sharded& stored, uint32_t key_count, size_t size);

  uint64_t seed;
  uint32_t key_count;
  uint32_t slot_count;
  fb::Index type;
  std::string bytes;  // The end of a FlatBuffer.
  uint32_t table;     // Where the index's table is, counted from that end.
};

// `shards` are of one type. Fails, naming `source`, if they are too large.
absl::StatusOr<BuiltIndex> JoinShards(std::span<const Shard> shards,
                                      const internal::KeyScheme& scheme,
                                      std::string_view source);

// The same, for the shards of these keys.
absl::StatusOr<BuiltIndex> JoinShards(std::span<const Shard> shards,
                                      SettledKeys keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHARDED_SHARDED_BUILDER_H_
