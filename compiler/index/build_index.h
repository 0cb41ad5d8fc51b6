// The stage that finds a perfect hash for settled keys, for every kind of
// asset.

#ifndef BIJOU_COMPILER_INDEX_BUILD_INDEX_H_
#define BIJOU_COMPILER_INDEX_BUILD_INDEX_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/index/builder.h"
#include "compiler/index/index_options.h"
#include "compiler/index/settle_keys.h"

namespace bijou::compiler {

// An index, as the first thing in the FlatBuffer that will become the asset.
struct BuiltIndex {
  // An empty buffer, on huge pages once it is large.
  static flatbuffers::FlatBufferBuilder NewBuffer();

  // For a second asset with the same index. It is aligned to 8 bytes only.
  BuiltIndex Copy() const;

  uint32_t slot_count() const { return scheme.count + stored.spare_slots; }

  flatbuffers::FlatBufferBuilder buffer;
  StoredIndex stored;
  internal::KeyScheme scheme;
  std::vector<size_t> dropped = {};  // As in SettledKeys.
};

// Runs the construction that the options name, under as many seeds as it takes.
// Ids that may go without a hash, and lie close together, get a Direct instead.
absl::StatusOr<BuiltIndex> BuildIndex(SettledKeys keys,
                                      const IndexOptions& options,
                                      const Machine& machine);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUILD_INDEX_H_
