// The one partitioner: hashes all keys and sorts the hashes.
//
// Every construction takes its buckets from the high bits of the hash, so a
// sorted array is already partitioned for all of them. It also shows repeated
// keys at once, and does not depend on the order of the source.

#ifndef BIJOU_COMPILER_INDEX_HASHING_SORTED_HASHES_H_
#define BIJOU_COMPILER_INDEX_HASHING_SORTED_HASHES_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "compiler/base/large_array.h"
#include "compiler/base/thread_pool.h"
#include "compiler/index/hashing/hashes.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

struct SortedHashes {
  Hashes view() const {
    return file ? Hashes(distinct.span(), *file, distinct_count)
                : Hashes(distinct.span());
  }

  LargeArray<uint64_t> distinct;   // Ascending.
  std::vector<uint64_t> repeated;  // Those that several keys have; ascending.
  // Under a memory limit, `distinct` may have only the first of them.
  std::unique_ptr<File> file = nullptr;
  size_t distinct_count = 0;
};

inline constexpr uint64_t kSortBytesAKey = 16;

// Writes a hash for each key, and returns their end.
uint64_t* HashKeys(const KeyBlock& keys, internal::KeyScheme scheme,
                   uint64_t* out);

// Needs a little over half of kSortBytesAKey, and more only while it sorts keys
// that repeat very often.
SortedHashes SortHashes(const KeySet& keys, const internal::KeyScheme& scheme,
                        ThreadPool& pool);

// Sorts hashes that have their top `shared_bits` in common, and takes their
// memory.
SortedHashes SortPart(LargeArray<uint64_t> hashes, int shared_bits);

// Mix(hash ^ salt) of each, ascending: the hashes of keys in a next level.
LargeArray<uint64_t> Remix(std::span<const uint64_t> hashes, uint64_t salt,
                           ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_SORTED_HASHES_H_
