// The one partitioner: hashes all keys and sorts the hashes.
//
// Every construction takes its buckets from the high bits of the hash, so a
// sorted array is already partitioned for all of them. It also shows repeated
// keys at once, and does not depend on the order of the source.

#ifndef BIJOU_COMPILER_INDEX_SORTED_HASHES_H_
#define BIJOU_COMPILER_INDEX_SORTED_HASHES_H_

#include <cstdint>
#include <span>
#include <vector>

#include "bijou/key.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/key_set.h"

namespace bijou::compiler {

struct SortedHashes {
  LargeArray<uint64_t> distinct;   // Ascending.
  std::vector<uint64_t> repeated;  // Those that several keys have; ascending.
};

// Needs 16 bytes a key while it runs, and 8 after.
SortedHashes SortHashes(const KeySet& keys, const internal::KeyScheme& scheme,
                        ThreadPool& pool);

// Mix(hash ^ salt) of each, ascending: the hashes of keys in a next level.
LargeArray<uint64_t> Remix(std::span<const uint64_t> hashes, uint64_t salt,
                           ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SORTED_HASHES_H_
