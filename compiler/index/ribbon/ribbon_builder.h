// Builds the retrieval structure that runtime/bijou/internal/ribbon.h reads.

#ifndef BIJOU_COMPILER_INDEX_RIBBON_RIBBON_BUILDER_H_
#define BIJOU_COMPILER_INDEX_RIBBON_RIBBON_BUILDER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bijou/bijou_generated.h"
#include "compiler/index/builder.h"

namespace bijou::compiler {

struct RibbonOptions {
  uint32_t value_bits;   // 1 to 32.
  bool is_wide = false;  // Takes less space, and more time.
};

template <typename Value>
struct RibbonEntries {
  std::vector<uint64_t> hashes;
  std::vector<Value> values;
};

// Those of all parts, by rising hash.
template <typename Value>
RibbonEntries<Value> SortedEntries(std::span<const RibbonEntries<Value>> parts);

// `hashes` are distinct and ascending, and values[i] belongs to hashes[i].
// Gives up if keys remain after the last layer. `Value` is uint8_t or uint32_t.
template <typename Value>
std::optional<flatbuffers::Offset<fb::Ribbon>> WriteRibbon(
    std::span<const uint64_t> hashes, std::span<const Value> values,
    RibbonOptions options, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_RIBBON_RIBBON_BUILDER_H_
