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
#include "compiler/index/duplicates.h"
#include "compiler/model/key_set.h"

namespace bijou::compiler {

inline constexpr size_t kMaxKeys = INT32_MAX;

// With this many, one seed in seven gives every key a 32-bit hash of its own.
inline constexpr size_t kMaxXxh32Keys = 131'072;

inline constexpr double kUsualMaxSearchHours = 4;

struct IndexOptions {
  std::string spec = "fast";
  bool ignore_case = false;
  DuplicateRule duplicates = {};
  KeyHash key_hash = KeyHash::kXxh3;
  double max_search_hours = kUsualMaxSearchHours;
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

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUILD_INDEX_H_
