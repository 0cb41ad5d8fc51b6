// Cuts sorted hashes into partitions, and joins the partitions' slots again.

#ifndef BIJOU_COMPILER_INDEX_HASHING_PARTITIONING_H_
#define BIJOU_COMPILER_INDEX_HASHING_PARTITIONING_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bijou/bijou_generated.h"
#include "compiler/base/thread_pool.h"
#include "compiler/index/hashing/hashes.h"

namespace bijou::compiler {

// The partitions that the runtime's Partitions finds, for ascending hashes.
class Partitioning {
 public:
  Partitioning(const Hashes& hashes, size_t count, ThreadPool& pool);

  // How many partitions have about `size` keys each; at least one.
  static size_t CountFor(size_t keys, size_t size) {
    return keys == 0 ? 1 : (keys + size - 1) / size;
  }

  size_t count() const { return starts_.size() - 1; }
  uint32_t Start(size_t i) const { return starts_[i]; }
  uint32_t Size(size_t i) const { return starts_[i + 1] - starts_[i]; }

  // The hashes of `count` partitions, as Hashes::Read gives them.
  std::span<const uint64_t> Read(size_t first, Hashes::Room& room,
                                 size_t count = 1) const {
    return hashes_.Read(starts_[first], starts_[first + count], room);
  }
  size_t LargestSize() const;

 private:
  Hashes hashes_;
  std::vector<uint32_t> starts_;
};

// The slots of each partition, and those among them that no key took.
class SlotMap {
 public:
  explicit SlotMap(size_t partitions)
      : sizes_(partitions), holes_(partitions) {}

  // `taken` has a bit for each slot. Threads may set different partitions.
  void Set(size_t partition, uint32_t slots, std::span<const uint32_t> taken);

  struct Written {
    flatbuffers::Offset<flatbuffers::Vector<uint32_t>> partitions;
    flatbuffers::Offset<fb::EliasFano> remap;
    uint32_t spare_slots;
  };
  Written Write(size_t keys, bool is_minimal,
                flatbuffers::FlatBufferBuilder& out) const;

 private:
  std::vector<uint32_t> sizes_;
  std::vector<std::vector<uint16_t>> holes_;
};

// The first of each of these sizes, if they lie back to back, and then the end.
std::vector<uint32_t> StartsOf(std::span<const uint32_t> sizes);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_HASHING_PARTITIONING_H_
