// BDZ: perfect hashing by peeling a hypergraph.
//
// There are about 1.23 vertices for each key, in three parts. A seed hashes
// each key to a vertex in each part, and those three are the key's edge. The
// search is for a vertex of its own for every edge. A vertex that only one edge
// touches can be that edge's own. Taking the edge away may leave other vertices
// with only one, and so on; this is peeling. If edges remain, a core, the next
// seed is tried.
//
// Then each vertex gets a value of two bits, such that an edge's three values
// add up, modulo 3, to which of its vertices is its own. Vertices that no edge
// owns have 0, and a key's slot is the number of owned vertices before its own.
//
// After Botelho, Pagh and Ziviani, "Practical Perfect Hashing in Nearly Optimal
// Space", 2013. Here each partition of the keys is a graph of its own, which
// peels in the cache, and the counts of owned vertices lie among the values.

#include "compiler/index/bdz/bdz_builder.h"

#include <array>
#include <atomic>
#include <cmath>
#include <vector>

#include "bijou/indexes/bdz.h"
#include "compiler/base/large_array.h"
#include "compiler/index/hashing/partitioning.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

// Chosen by hand. Even at twice this, edges and vertices have 16-bit numbers.
constexpr size_t kKeysPerGraph = 16'000;

// The number of vertices in each of the three parts.
uint32_t PartSizeFor(size_t edges) {
  // The known threshold from which a large random graph of this kind peels.
  constexpr double kVerticesPerEdge = 1.222;
  // A smaller one needs more. These margins were chosen by hand.
  constexpr double kSpareVerticesPerRoot = 1.5;
  constexpr uint32_t kSpareVerticesPerPart = 2;
  const auto count = static_cast<double>(edges);
  const double vertices =
      kVerticesPerEdge * count + kSpareVerticesPerRoot * std::sqrt(count);
  return static_cast<uint32_t>(vertices / Bdz::kArity) + kSpareVerticesPerPart;
}

class Peeler {
 public:
  // Sets each vertex's value, or returns false if the graph has a core. It
  // peels from a queue of the vertices that have one edge. Then it goes through
  // the edges in reverse. By then an edge's other two vertices have their final
  // values, so its own can be set to make the sum right.
  bool Assign(std::span<const uint64_t> hashes, uint32_t seed,
              uint32_t part_size, uint8_t* values) {
    const uint32_t vertex_count = Bdz::kArity * part_size;
    // Each vertex has its degree times kOneEdge, plus the sum of its edges'
    // numbers, which for a lone edge is that edge.
    constexpr uint64_t kOneEdge = uint64_t{1} << 32;
    vertices_.assign(vertex_count, 0);
    edges_.resize(hashes.size());
    queue_.resize(vertex_count + 1);
    for (uint32_t edge = 0; edge < hashes.size(); ++edge) {
      const auto key = internal::SeededKey::Of(hashes[edge]);
      for (uint32_t end = 0; end < Bdz::kArity; ++end) {
        edges_[edge][end] =
            static_cast<uint16_t>(Bdz::Vertex(key, seed, end, part_size));
        vertices_[edges_[edge][end]] += kOneEdge + edge;
      }
    }
    size_t queued = 0;
    const auto queue_if_lone = [&](uint16_t vertex) {
      queue_[queued] = vertex;
      queued += vertices_[vertex] / kOneEdge == 1;
    };
    for (uint32_t vertex = 0; vertex < vertex_count; ++vertex) {
      queue_if_lone(static_cast<uint16_t>(vertex));
    }
    peeled_.clear();
    for (size_t i = 0; i < queued; ++i) {
      const uint16_t own = queue_[i];
      if (vertices_[own] == 0) continue;
      const auto edge = static_cast<uint16_t>(vertices_[own]);
      peeled_.push_back({edge, own});
      for (const uint16_t vertex : edges_[edge]) {
        vertices_[vertex] -= kOneEdge + edge;
        queue_if_lone(vertex);
      }
    }
    if (peeled_.size() != hashes.size()) return false;

    for (auto step = peeled_.rbegin(); step != peeled_.rend(); ++step) {
      const auto [edge, own] = *step;
      const uint32_t end =
          uint32_t{own >= part_size} + uint32_t{own >= 2 * part_size};
      uint32_t others = 0;
      for (const uint16_t vertex : edges_[edge]) others += values[vertex];
      // From 1 to 3, since 0 means unowned. With the 1 that is added, the 8 is
      // a multiple of 3, and it keeps the difference from going below 0.
      values[own] = static_cast<uint8_t>((end + 8 - others) % Bdz::kArity + 1);
    }
    return true;
  }

 private:
  std::vector<uint64_t> vertices_;
  std::vector<std::array<uint16_t, Bdz::kArity>> edges_;
  std::vector<uint16_t> queue_;
  // Each edge and its own vertex, in the order of peeling.
  std::vector<std::array<uint16_t, 2>> peeled_;
};

}  // namespace

// Peels each partition under its first seed, of 256, that works. The values
// take a byte each until all are known, and are then packed four to a byte.
std::optional<StoredIndex> BuildBdz(Hashes hashes, const Parameters&,
                                    const Machine& machine,
                                    flatbuffers::FlatBufferBuilder& out) {
  using Lines = Bdz::Lines;
  const Partitioning partitions(
      hashes, Partitioning::CountFor(hashes.size(), kKeysPerGraph),
      machine.pool);
  if (partitions.LargestSize() > 2 * kKeysPerGraph) return std::nullopt;
  std::vector<uint32_t> part_sizes(partitions.count());
  for (size_t p = 0; p < partitions.count(); ++p) {
    part_sizes[p] = PartSizeFor(partitions.Size(p));
  }
  const std::vector<uint32_t> starts = StartsOf(part_sizes);

  const size_t line_count =
      size_t{starts.back()} * Bdz::kArity / Lines::kLineFields + 1;
  LargeArray<uint8_t> values(line_count * Lines::kLineFields);
  std::vector<uint8_t> seeds(partitions.count());
  std::atomic<bool> has_failed = false;
  machine.pool.ForEachWith<std::pair<Peeler, Hashes::Room>>(
      partitions.count(), [&](size_t p, auto& scratch) {
        auto& [peeler, room] = scratch;
        const std::span<const uint64_t> own = partitions.Read(p, room);
        while (!has_failed &&
               !peeler.Assign(own, seeds[p], part_sizes[p],
                              &values[size_t{starts[p]} * Bdz::kArity])) {
          if (++seeds[p] == 0) has_failed = true;
        }
      });
  if (has_failed) return std::nullopt;

  LargeArray<uint8_t> lines(line_count * Lines::kLineSize);
  machine.pool.ForEachRange(line_count, [&](size_t begin, size_t end) {
    for (size_t line = begin; line < end; ++line) {
      for (size_t byte = 0; byte < Lines::kRankOffset; ++byte) {
        const uint8_t* four = &values[line * Lines::kLineFields + 4 * byte];
        lines[line * Lines::kLineSize + byte] = static_cast<uint8_t>(
            four[0] | four[1] << 2 | four[2] << 4 | four[3] << 6);
      }
    }
  });
  const auto stored_vertices = WriteRankedLines<2>(lines.span(), out);
  const auto stored_seeds = out.CreateVector(seeds);
  return StoredIndex(fb::CreateBdz(out, out.CreateVector(starts), stored_seeds,
                                   stored_vertices));
}

}  // namespace bijou::compiler
