// What the builders of all constructions have in common.

#ifndef BIJOU_COMPILER_INDEX_BUILDER_H_
#define BIJOU_COMPILER_INDEX_BUILDER_H_

#include <cstdint>
#include <optional>
#include <span>

#include "bijou/bijou_generated.h"
#include "compiler/base/memory_limit.h"
#include "compiler/base/progress.h"
#include "compiler/base/thread_pool.h"
#include "compiler/index/device.h"
#include "compiler/index/hashing/hashes.h"
#include "compiler/index/parameters.h"
#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// What a build may use. None of it changes the bytes that it writes.
struct Machine {
  ThreadPool& pool;
  const Kernels& kernels;
  const ProgressListener* progress = nullptr;
  Device* device = nullptr;  // If set, it must run the search.
  MemoryLimit memory = {};
};

// A member of the Index union.
struct StoredIndex {
  template <typename Table>
  explicit StoredIndex(flatbuffers::Offset<Table> table, uint32_t spare = 0)
      : type(fb::IndexTraits<Table>::enum_value),
        offset(table.Union()),
        spare_slots(spare) {}

  fb::Index type;
  flatbuffers::Offset<void> offset;
  uint32_t spare_slots;  // 0 if the index is minimal.
};

// Writes a perfect hash of `hashes`, which are distinct and ascending.
// Gives up after a bounded search; the caller then hashes the keys anew.
using BuildFunction = std::optional<StoredIndex>(
    Hashes hashes, const Parameters& parameters, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out);

// The same for an index that maps each key to its rank.
struct SortedKeys;
using OrderedBuildFunction = std::optional<StoredIndex>(
    const SortedKeys& keys, const Parameters& parameters,
    const Machine& machine, flatbuffers::FlatBufferBuilder& out);

// Roughly how many nanoseconds a build takes for each key, on one core.
using EstimateFunction = double(const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_BUILDER_H_
