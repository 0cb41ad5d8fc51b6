// Sorts more hashes than fit in memory.

#ifndef BIJOU_COMPILER_INDEX_HASHING_SPILLED_SORT_H_
#define BIJOU_COMPILER_INDEX_HASHING_SPILLED_SORT_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "compiler/base/memory_limit.h"
#include "compiler/index/hashing/sorted_hashes.h"

namespace bijou::compiler {

// As SortHashes, but what does not fit is in a temporary file. It needs 8 bytes
// a key on disk, and under one in memory. Fails if more than `most_repeats`
// keys repeat an earlier one.
absl::StatusOr<SortedHashes> SortHashesOnDisk(const KeySet& keys,
                                              const internal::KeyScheme& scheme,
                                              const MemoryLimit& memory,
                                              uint64_t most_repeats,
                                              ThreadPool& pool);

absl::Status TooManyRepeatsError(const KeySet& keys, uint64_t most_repeats);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_SPILLED_SORT_H_
