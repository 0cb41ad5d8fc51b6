// Builds the index that the runtime's retrieval.h reads.

#ifndef BIJOU_COMPILER_ASSET_COMPACT_RETRIEVAL_BUILDER_H_
#define BIJOU_COMPILER_ASSET_COMPACT_RETRIEVAL_BUILDER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bijou/row_type.h"
#include "compiler/index/build_index.h"
#include "compiler/model/schema/row_schema.h"

namespace bijou::compiler {

struct BuiltRetrieval {
  BuiltIndex index;
  // The distinct rows, and then the last again up to a power of two, so that an
  // unknown key finds a real row too.
  std::vector<const AnyRow*> rows;
  std::vector<uint8_t> row_of_key;
};

// `hashes` are those of the rows' keys under `scheme`. Returns nothing if too
// many rows differ, or their number and a fingerprint pass 32 bits.
std::optional<BuiltRetrieval> BuildRetrieval(
    std::span<const AnyRow* const> rows, const RowSchema& schema,
    std::span<const uint64_t> hashes, const internal::KeyScheme& scheme,
    uint32_t fingerprint_bits, const Machine& machine);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_COMPACT_RETRIEVAL_BUILDER_H_
