// bdz: hypergraph peeling.
//
// A key is an edge on three vertices. Peeling gives each edge a vertex of its
// own, and the vertices' values of two bits add up to which of the three that
// is. A key's slot is the rank of its vertex among those that are owned.
//
// After Botelho, Pagh and Ziviani, "Practical Perfect Hashing in Nearly Optimal
// Space", 2013. Here each partition is a graph of its own, which peels in the
// cache, and the ranks lie among the values.

#ifndef BIJOU_INDEXES_BDZ_H_
#define BIJOU_INDEXES_BDZ_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/partitions.h"
#include "bijou/internal/ranked_lines.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct Bdz {
  using Stored = fb::Bdz;
  // A vertex that no edge owns is 0, and 3 stands for 0 in the sum.
  using Lines = internal::RankedLines<2>;

  static constexpr uint32_t kArity = 3;

  // Each end of an edge lies in its own part of the graph.
  static BIJOU_INLINE constexpr uint32_t Vertex(internal::SeededKey key,
                                                uint32_t seed, uint32_t end,
                                                uint32_t part_size) {
    return end * part_size + key.Below(part_size, seed * kArity + end);
  }

  bool Load(const Stored& stored, uint32_t slots) {
    seeds = stored.seeds()->data();
    slot_count = slots;
    return partitions.Load(*stored.partitions()) &&
           stored.seeds()->size() == partitions.count &&
           vertices.Load(*stored.vertices());
  }

  bool Verify() const {
    const uint64_t end = uint64_t{partitions.Start(partitions.count)} * kArity;
    return partitions.Verify() && end <= UINT32_MAX &&
           end / Lines::kLineFields < vertices.line_count &&
           vertices.Verify(slot_count);
  }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    for (const uint32_t vertex : EdgeOf(hash).ends) {
      BIJOU_PREFETCH(vertices.LineAt(vertex / Lines::kLineFields));
    }
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const Edge edge = EdgeOf(hash);
    uint32_t sum = 0;
    for (const uint32_t vertex : edge.ends) {
      sum += vertices.Get(vertex / Lines::kLineFields,
                          vertex % Lines::kLineFields);
    }
    const uint32_t own = edge.ends[sum % kArity];
    const uint32_t rank =
        vertices.Rank(own / Lines::kLineFields, own % Lines::kLineFields);
    // An unknown key may pick a vertex after all that are owned.
    return rank < slot_count ? rank : 0;
  }

  struct Edge {
    uint32_t ends[kArity];
  };

  BIJOU_INLINE Edge EdgeOf(uint64_t hash) const {
    const internal::Partitions::Found graph = partitions.Find(hash);
    Edge edge = {};
    for (uint32_t end = 0; end < kArity; ++end) {
      edge.ends[end] =
          graph.start * kArity + Vertex(internal::SeededKey::Of(hash),
                                        seeds[graph.index], end, graph.size);
    }
    return edge;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(partitions, seeds, vertices, slot_count);
  }

  internal::Partitions partitions;
  const uint8_t* seeds = nullptr;
  Lines vertices;
  uint32_t slot_count = 0;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_BDZ_H_
