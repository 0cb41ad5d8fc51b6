// What the searches for ShockHash's leaves share: whether keys with two cells
// each fill a table, and how. shockhash_builder.cc explains the graph of a
// seed, and why it must be a pseudoforest.
//
// The paper tests one graph at a time, by inserting its keys into a cuckoo
// table. That is all branches, and once the filters are fast it takes most of
// the time. Here up to 64 graphs are tested together, and only the winner is
// inserted.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_PSEUDOFOREST_INL_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_PSEUDOFOREST_INL_H_

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/internal/partitions.h"
#include "compiler/index/shockhash/shockhash_kernel.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

// The keys of a leaf, those of group 0 first. A bit of a key's hash, which no
// seed changes, is its group. The searches hash the two groups apart, and then
// try many combinations of the results.
struct LeafSearch {
  BIJOU_INLINE LeafSearch(const internal::SeededKey* unordered, uint32_t count,
                          uint32_t end_seed)
      : size(count), end(end_seed) {
    uint32_t back = count;
    for (uint32_t k = 0; k < count; ++k) {
      const uint32_t group = unordered[k].Group();
      back -= group;
      // Without a branch: group 0 fills from the front, and group 1 from the
      // back.
      keys[first_group_size + ((back - first_group_size) & (0 - group))] =
          unordered[k];
      first_group_size += 1 - group;
    }
  }

  internal::SeededKey keys[BipartitePool::kMaxKeys];
  uint32_t size;
  uint32_t first_group_size = 0;
  uint32_t end;  // As in NodeBatch.
};

// Collects graphs, and finds the first that is a pseudoforest. It has one graph
// in each byte of a vector.
class GraphBatch {
 public:
  static constexpr uint32_t kCapacity = kLanes == 1 ? 1 : 4 * kLanes;
  static constexpr uint32_t kNone = UINT32_MAX;
  // Those of the largest plain leaf, or of half of the largest bipartite one.
  static constexpr uint32_t kMaxEdges = 64;

  // Each graph has `edges` edges, and as many cells.
  explicit GraphBatch(uint32_t edges) : edges_(edges) {
    BIJOU_ASSERT(edges <= kMaxEdges);
    std::memset(ends_, 0, 2 * edges * sizeof(ends_[0]));
  }

  uint32_t count() const { return count_; }
  bool is_full() const { return count_ == kCapacity; }
  void Clear() { count_ = 0; }

  // ends(edge, 0 or 1) gives the cells.
  template <typename Ends>
  BIJOU_INLINE void Add(Ends ends) {
    uint8_t* const own = &ends_[0][count_++];
#pragma GCC unroll 4
    for (size_t edge = 0, edges = edges_; edge < edges; ++edge) {
      own[2 * edge * kCapacity] = ends(edge, 0);
      own[(2 * edge + 1) * kCapacity] = ends(edge, 1);
    }
  }

  // Returns the number of the first pseudoforest, or kNone, and empties the
  // batch.
  //
  // Each connected part of a graph has a label, and at first each cell is a
  // part of its own. An edge joins the parts of its ends, so the lower label is
  // replaced by the higher in all later edges. An edge within one part closes a
  // cycle, and that part is labelled kHasCycle. If both ends have that label
  // already, a part has two cycles and the graph fails. This is quadratic in
  // the edges, but takes no branch and no gather.
  uint32_t TakeFirstPseudoforest() {
    const uint32_t count = count_;
    count_ = 0;
    if (count == 0) return kNone;
    if constexpr (kCapacity == 1) return IsPseudoforest() ? 0 : kNone;
    const size_t ends = 2 * size_t{edges_};
    Bytes worst = {};
    for (size_t i = 0; i < ends; i += 2) {
      const Bytes a = Load(i);
      const Bytes b = Load(i + 1);
      const Bytes from = a < b ? a : b;
      const Bytes to = a == b ? Bytes() + kHasCycle : a < b ? b : a;
      worst = worst < from ? from : worst;
#pragma GCC unroll 4
      for (size_t later = i + 2; later < ends; ++later) {
        const Bytes relabelled = Load(later) == from ? to : Load(later);
        std::memcpy(ends_[later], &relabelled, sizeof(relabelled));
      }
    }
    uint8_t labels[kCapacity];
    std::memcpy(labels, &worst, sizeof(worst));
    for (uint32_t graph = 0; graph < count; ++graph) {
      if (labels[graph] != kHasCycle) return graph;
    }
    return kNone;
  }

 private:
  using Bytes = uint8_t __attribute__((vector_size(kCapacity)));
  static constexpr uint8_t kHasCycle = UINT8_MAX;  // The label of all such.

  BIJOU_INLINE Bytes Load(size_t end) const {
    Bytes bytes;
    std::memcpy(&bytes, ends_[end], sizeof(bytes));
    return bytes;
  }

  // The same test for one graph alone, which is quicker by union-find.
  bool IsPseudoforest() const {
    uint8_t parents[UINT8_MAX + 1];
    for (uint32_t cell = 0; cell < edges_; ++cell) {
      parents[cell] = static_cast<uint8_t>(cell);
    }
    parents[kHasCycle] = kHasCycle;
    const auto root = [&](uint8_t cell) BIJOU_INLINE_LAMBDA {
      while (parents[cell] != cell) {
        parents[cell] = parents[parents[cell]];
        cell = parents[cell];
      }
      return cell;
    };
    for (uint32_t i = 0; i < 2 * edges_; i += 2) {
      const uint8_t a = root(ends_[i][0]);
      const uint8_t b = root(ends_[i + 1][0]);
      if (a == kHasCycle && b == kHasCycle) return false;
      parents[a < b ? a : b] = a == b ? kHasCycle : a < b ? b : a;
    }
    return true;
  }

  alignas(64) uint8_t ends_[2 * kMaxEdges][kCapacity];
  uint32_t edges_;
  uint32_t count_ = 0;
};

// Finds the choices under a seed that works, by cuckoo insertion. A key takes
// its first cell if that is free, and else its second. A key that it evicts
// moves to its other cell, and so on. In a pseudoforest that always ends.
template <typename Leaf>
inline void Orient(const internal::SeededKey* keys, uint32_t size,
                   uint64_t seed, uint8_t* choices) {
  uint8_t cells[BipartitePool::kMaxKeys][2];
  uint8_t owners[BipartitePool::kMaxKeys] = {};  // A key's number plus 1.
  for (uint32_t k = 0; k < size; ++k) {
    for (uint32_t choice = 0; choice < 2; ++choice) {
      cells[k][choice] =
          static_cast<uint8_t>(Leaf::Cell(keys[k], seed, choice, size));
    }
    // The opposite of what it takes, since each move starts by flipping it.
    choices[k] = owners[cells[k][0]] == 0;
    for (uint32_t moving = k + 1; moving != 0;) {
      uint8_t& owner = owners[cells[moving - 1][choices[moving - 1] ^= 1]];
      const uint32_t evicted = owner;
      owner = static_cast<uint8_t>(moving);
      moving = evicted;
    }
  }
}

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_PSEUDOFOREST_INL_H_
