// The search for a BipartiteShockLeaf: the least pair of hash functions, one
// for each half of the leaf, whose graph is a pseudoforest.
//
// A function can only be part of the answer if it covers its half, which means
// that it hits every cell. Few do, and those are the candidates. They are kept
// in a pool, and each new one is tried with all before it. So c candidates give
// c^2 / 2 graphs.
//
// In a leaf of more than kMaxJointLeaf keys, candidates are so rare that they
// are made by pairing too. Each group of keys is hashed under a seed of its
// own, and two seeds are a candidate if no cell is missed by both groups.
//
//   seeds of group 0 --+
//                      +-- cover a half? -- candidates --+-- pseudoforest?
//   seeds of group 1 --+                        pool ----+
//
// Before a graph is built, a second filter applies. A key is isolated if it has
// a cell to itself. One that is isolated in both halves would leave a cell
// empty.
//
// The ShockHash paper has all of this, in its sections 5, 8.1 and 8.3, and
// tests the pairs one by one. Here both pairings keep their masks transposed,
// with a bit for each partner, so that ORing a few rows tests a new mask
// against thousands. The second filter also catches twins, the two keys of a
// cell that has just two. And a graph is contracted to half its size before its
// test.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_BIPARTITE_SEARCH_INL_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_BIPARTITE_SEARCH_INL_H_

#include <cstdint>
#include <cstring>

#include "bijou/internal/shock_leaves.h"
#include "compiler/index/shockhash/pseudoforest_inl.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

inline constexpr uint32_t kBlockColumns = BipartitePool::Bits<1>::kBlockColumns;
// A scan tests so many vectors with one branch.
inline constexpr uint32_t kScanVectors = 4;

// Finds the partners that pass a filter, among the first `count` columns of a
// block. gather(word, sums) ORs into `sums` the rows that rule partners out,
// kScanVectors from that word on. Then accept(column) is called for each bit
// that is still 0, in order. Returns true as soon as that does.
template <typename Gather, typename Accept>
BIJOU_INLINE bool ScanZeros(uint32_t count, Gather gather, Accept accept) {
  for (uint32_t word = 0; word * 32 < count && word < kBlockColumns / 32;
       word += kScanVectors * kLanes) {
    Lanes sums[kScanVectors] = {};
    gather(word, sums);
    if (ZeroLanes(~(sums[0] & sums[1] & sums[2] & sums[3])) == kAllLanes) {
      continue;
    }
    uint32_t zeros[kScanVectors * kLanes];
    uint64_t open = 0;
    for (uint32_t v = 0; v < kScanVectors; ++v) {
      StoreLanes(~sums[v], &zeros[v * kLanes]);
      open |= uint64_t{kAllLanes ^ ZeroLanes(~sums[v])} << v * kLanes;
    }
    while (open != 0) {
      const uint32_t lane = internal::LowestOne(open);
      const uint32_t column =
          (word + lane) * 32 + internal::LowestOne(zeros[lane]);
      if (column >= count) return false;
      if (accept(column)) return true;
      zeros[lane] &= zeros[lane] - 1;
      open ^= uint64_t{zeros[lane] == 0} << lane;
    }
  }
  return false;
}

// Pairs each candidate with those before it. A device finds candidates by
// itself, and shares only this part of the search.
class CandidatePairing {
 public:
  CandidatePairing(const LeafSearch& leaf, BipartitePool& pool)
      : size_(leaf.size), pool_(pool), graphs_(size_ / 2 + size_ % 2) {
    for (uint32_t k = 0; k < size_; ++k) {
      words_[k] = leaf.keys[k].word;
      factors_[k] = leaf.keys[k].factor;
    }
  }

  // Takes the next candidate, whose number must be higher than those before. It
  // scans the pool for the partners that pass the filter of isolated keys, and
  // adds a graph for each. Then the candidate joins the pool, as a new column.
  // Returns whether the search has ended, with a seed or with a full pool.
  bool Add(uint32_t number) {
    if (count_ == BipartitePool::kCapacity) return true;
    pool_.numbers[count_] = number;
    HashKeys(number);
    Describe();
    for (uint32_t first = 0; first < count_; first += kBlockColumns) {
      const auto* rows = pool_.isolated.blocks[first / kBlockColumns];
      const auto gather = [&](uint32_t word, Lanes* sums) BIJOU_INLINE_LAMBDA {
        // Twins that are both isolated in the other half would have three cells
        // between them. A lone key stands twice, and is tested the same way.
        for (uint32_t i = 0; i < few_count_; ++i) {
          for (uint32_t v = 0; v < kScanVectors; ++v) {
            sums[v] |= LoadLanes(&rows[few_[i][0]][word + v * kLanes]) &
                       LoadLanes(&rows[few_[i][1]][word + v * kLanes]);
          }
        }
      };
      if (ScanZeros(count_ - first, gather,
                    [&](uint32_t column) BIJOU_INLINE_LAMBDA {
                      return AddGraph(first + column);
                    })) {
        return true;
      }
    }
    auto* rows = pool_.isolated.blocks[count_ / kBlockColumns];
    const uint32_t word = count_ % kBlockColumns / 32;
    for (uint32_t k = 0; count_ % 32 == 0 && k < size_; ++k) rows[k][word] = 0;
    for (uint32_t i = 0; i < few_count_; ++i) {
      rows[few_[i][0]][word] |= uint32_t{few_[i][0] == few_[i][1]}
                                << count_ % 32;
    }
    ++count_;
    // A test costs the same for one graph as for a full batch, but a graph that
    // waits may be the answer. So the longer the search has run, the more may
    // wait. The ratio was chosen by hand.
    constexpr uint32_t kCandidatesPerWaitingGraph = 4;
    return graphs_.count() > count_ / kCandidatesPerWaitingGraph &&
           TestGraphs();
  }

  // Tests the graphs that still wait, and returns the seed or kNoSeed.
  uint64_t Finish() {
    if (found_ == kNoSeed) TestGraphs();
    return found_;
  }

 private:
  using Leaf = internal::BipartiteShockLeaf;

  // Stores each key's cell under the new candidate. Here a lane holds a key,
  // and takes the seed of that key's group.
  void HashKeys(uint32_t number) {
    const bool is_joint = size_ <= internal::kMaxJointLeaf;
    const uint32_t seeds[] = {
        is_joint ? number : internal::UnpairSquare(number, 0),
        is_joint ? number : internal::UnpairSquare(number, 1)};
    uint8_t* const cells = pool_.cells[count_];
    for (uint32_t k = 0; k < size_; k += kLanes) {
      const KeyLanes keys = {LoadLanes(words_ + k), LoadLanes(factors_ + k)};
      const Lanes own = seeds[0] ^ ((seeds[0] ^ seeds[1]) &
                                    (0 - BIJOU_KEY_GROUP(keys.factors)));
      StoreLowBytes(ScaleHighHalf(keys.Hash(own), size_) >> 17, cells + k);
    }
    cells[size_] = static_cast<uint8_t>(size_ / 2);
  }

  // Fills `links_` and `few_` for the new candidate.
  //
  // Each cell of its half must take one of its keys, and sends the others to
  // the other half. So it does no more than connect their cells over there, and
  // can be replaced by links from each of its keys to the next. That leaves a
  // graph on the other half alone, of half the size. The middle cell of an odd
  // leaf is in both halves, and counts as the cell of one more key after the
  // last.
  void Describe() {
    // For each cell its last four keys, each plus 1, the latest lowest.
    uint32_t guests[Leaf::kMaxSize / 2 + 1] = {};
    const uint32_t size = size_;
    guests[size / 2] = size + 1;
    const uint8_t* const cells = pool_.cells[count_];
    const auto last_two = [](uint32_t keys, uint8_t* out) BIJOU_INLINE_LAMBDA {
      const uint16_t two =
          flatbuffers::EndianScalar(static_cast<uint16_t>(keys - 0x101));
      std::memcpy(out, &two, sizeof(two));
    };
    size_t links = 0;
    for (uint32_t k = 0; k < size; ++k) {
      const uint32_t before = guests[cells[k]];
      last_two(guests[cells[k]] = before << 8 | (k + 1), links_[links]);
      links += before != 0;
    }
    size_t few = 0;
    for (uint32_t cell = 0; cell < size / 2; ++cell) {
      const uint32_t keys = guests[cell];
      last_two(keys | (keys << 8 & (0U - (keys < 0x100))), few_[few]);
      few += keys < 0x10000;
    }
    few_count_ = static_cast<uint32_t>(few);
  }

  // Adds the graph of the new candidate and an older one. Returns whether a
  // seed has been found.
  bool AddGraph(uint32_t other) {
    seeds_[graphs_.count()] =
        internal::PairTriangular({pool_.numbers[count_], pool_.numbers[other]});
    graphs_.Add([cells = pool_.cells[other], links = links_](uint32_t link,
                                                             uint32_t end)
                    BIJOU_INLINE_LAMBDA { return cells[links[link][end]]; });
    return graphs_.is_full() && TestGraphs();
  }

  bool TestGraphs() {
    const uint32_t first = graphs_.TakeFirstPseudoforest();
    if (first != GraphBatch::kNone) found_ = seeds_[first];
    return found_ != kNoSeed;
  }

  const uint32_t size_;
  BipartitePool& pool_;
  uint32_t words_[Leaf::kMaxSize] = {};
  uint32_t factors_[Leaf::kMaxSize] = {};
  uint32_t count_ = 0;  // Of the pool's candidates.

  // Of the new candidate: the keys of its cells that have at most two, where a
  // lone one stands twice; and the edges.
  uint8_t few_[Leaf::kMaxSize / 2 + 1][2];
  uint32_t few_count_ = 0;
  uint8_t links_[Leaf::kMaxSize / 2 + 1][2];

  GraphBatch graphs_;
  uint64_t seeds_[GraphBatch::kCapacity];
  uint64_t found_ = kNoSeed;
};

// Finds the candidates, and passes them to a CandidatePairing by rising number.
class BipartiteSearch {
 public:
  BipartiteSearch(const LeafSearch& leaf, BipartitePool& pool)
      : leaf_(leaf), size_(leaf.size), pool_(pool), pairing_(leaf, pool) {}

  // Hashes both groups under the next 32 seeds, lists the candidates that these
  // make, and pairs those. In a small leaf both groups have the same seed,
  // which is then the number of the candidate. Returns the seed of the leaf, or
  // kNoSeed.
  uint64_t Run() {
    for (uint32_t first = 0; first < leaf_.end; first += kSeeds) {
      HashGroups(first);
      count_ = 0;
      if (size_ > internal::kMaxJointLeaf) {
        PairGroups(first);
      } else {
        for (uint32_t i = 0; i < kSeeds; ++i) {
          pool_.covering[count_] = first + i;
          count_ += ((missed_[0][0][i] & missed_[1][0][i]) |
                     (missed_[0][1][i] & missed_[1][1][i])) == 0;
        }
      }
      for (uint32_t i = 0; i < count_; ++i) {
        if (pairing_.Add(pool_.covering[i])) return pairing_.Finish();
      }
    }
    return pairing_.Finish();
  }

 private:
  // So many seeds are tried together. They make one word of a row of the pool.
  static constexpr uint32_t kSeeds = 32;

  // Fills `missed_`, with a seed in each lane. A half has up to 64 cells, so a
  // mask takes two words. The middle cell of an odd leaf is not needed, as it
  // may be left to the other half.
  void HashGroups(uint32_t first_seed) {
    const uint64_t needed = UINT64_MAX >> (64 - size_ / 2);
    for (uint32_t lane = 0; lane < kSeeds; lane += kLanes) {
      for (uint32_t group = 0, k = 0; group < 2; ++group) {
        Lanes low = {};
        Lanes high = {};
        for (; k < (group == 0 ? leaf_.first_group_size : size_); ++k) {
          const Lanes cells =
              BelowInLanes(leaf_.keys[k], size_, Count(first_seed + lane)) >> 1;
          const Lanes is_high = 0 - (cells >> 5);
          low |= BitAt(cells) & ~is_high;
          high |= BitAt(cells) & is_high;
        }
        StoreLanes(~low & static_cast<uint32_t>(needed),
                   &missed_[group][0][lane]);
        StoreLanes(~high & static_cast<uint32_t>(needed >> 32),
                   &missed_[group][1][lane]);
      }
    }
  }

  // Transposes a group's new masks into the pool, as one word of each cell's
  // row.
  void AddColumns(uint32_t group, uint32_t first_seed) {
    auto* rows = pool_.missed[group].blocks[first_seed / kBlockColumns];
    for (uint32_t cell = 0; cell < size_ / 2; ++cell) {
      uint32_t reached = 0;
      for (uint32_t lane = 0; lane < kSeeds; lane += kLanes) {
        reached |= ZeroLanes(LoadLanes(&missed_[group][cell / 32][lane]) &
                             1U << cell % 32)
                   << lane;
      }
      rows[cell][first_seed % kBlockColumns / 32] = ~reached;
    }
  }

  // Lists the covering pairs whose larger seed is one of the new ones. For a
  // new seed of one group, it ORs the other group's rows for the cells that
  // this seed misses. A column that stays 0 is a seed that hits them all. A
  // pair of equal seeds is listed only from group 0.
  void PairGroups(uint32_t first_seed) {
    for (uint32_t group = 0; group < 2; ++group) AddColumns(group, first_seed);
    for (uint32_t first = 0; first <= first_seed; first += kBlockColumns) {
      for (uint32_t i = 0; i < 2 * kSeeds; ++i) {
        const uint32_t seed = first_seed + i / 2;
        const uint32_t group = i % 2;
        const uint64_t missed =
            uint64_t{missed_[group][1][i / 2]} << 32 | missed_[group][0][i / 2];
        const auto* rows =
            pool_.missed[1 - group].blocks[first / kBlockColumns];
        const auto gather = [&](uint32_t word,
                                Lanes* sums) BIJOU_INLINE_LAMBDA {
          for (uint64_t cells = missed; cells != 0; cells &= cells - 1) {
            for (uint32_t v = 0; v < kScanVectors; ++v) {
              sums[v] |= LoadLanes(
                  &rows[internal::LowestOne(cells)][word + v * kLanes]);
            }
          }
        };
        ScanZeros(
            seed + 1 - group - first, gather,
            [&](uint32_t column) BIJOU_INLINE_LAMBDA {
              return Insert(internal::PairSquare(
                  group == 0 ? internal::NumberPair{seed, first + column}
                             : internal::NumberPair{first + column, seed}));
            });
      }
    }
  }

  // Keeps `covering` ascending. Returns whether there is no more room.
  bool Insert(uint32_t number) {
    if (count_ == BipartitePool::kCapacity) return true;
    uint32_t at = count_++;
    for (; at > 0 && pool_.covering[at - 1] > number; --at) {
      pool_.covering[at] = pool_.covering[at - 1];
    }
    pool_.covering[at] = number;
    return false;
  }

  const LeafSearch& leaf_;
  const uint32_t size_;
  BipartitePool& pool_;
  CandidatePairing pairing_;
  uint32_t missed_[2][2][kSeeds];  // By group, word of the mask and seed.
  uint32_t count_ = 0;             // Of the pool's `covering`.
};

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_BIPARTITE_SEARCH_INL_H_
