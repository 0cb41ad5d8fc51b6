// Builds the buckets that runtime/bijou/internal/k_perfect.h reads.

#ifndef BIJOU_COMPILER_INDEX_K_PERFECT_K_PERFECT_BUILDER_H_
#define BIJOU_COMPILER_INDEX_K_PERFECT_K_PERFECT_BUILDER_H_

#include <cstdint>
#include <optional>
#include <span>

#include "compiler/base/large_array.h"
#include "compiler/index/builder.h"

namespace bijou::compiler {

struct ExactBuckets {
  flatbuffers::Offset<fb::KPerfect> stored;
  size_t count;
  // The keys of each bucket, back to back, with the hashes that the reader
  // finds.
  LargeArray<uint64_t> hashes;
};

// `hashes` are distinct and ascending.
std::optional<ExactBuckets> WriteKPerfect(Hashes hashes, uint32_t bucket_size,
                                          const Machine& machine,
                                          flatbuffers::FlatBufferBuilder& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_K_PERFECT_K_PERFECT_BUILDER_H_
