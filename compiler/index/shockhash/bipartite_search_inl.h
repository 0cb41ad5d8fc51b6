// The search for a BipartiteShockLeaf.
//
// Seeds for the two groups are paired into candidates that cover a half, and
// those are pooled and paired into graphs. Both pairings keep their masks
// transposed, so that ORing a few rows tests a new mask against thousands: no
// cell may be missed by both groups, and no key may be alone in both halves.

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
inline constexpr uint32_t kScanVectors = 4;

// Calls accept(i) for each column of a block below `count` that stays 0, in
// order, until that returns true. gather(word, sums) ORs kScanVectors from that
// word on.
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

// Pairs each candidate with those before it.
class CandidatePairing {
 public:
  CandidatePairing(const LeafSearch& leaf, BipartitePool& pool)
      : size_(leaf.size), pool_(pool), graphs_(size_ / 2 + size_ % 2) {
    for (uint32_t k = 0; k < size_; ++k) {
      words_[k] = leaf.keys[k].word;
      factors_[k] = leaf.keys[k].factor;
    }
  }

  // Returns whether the search has ended. The numbers must rise.
  bool Add(uint32_t number) {
    if (count_ == BipartitePool::kCapacity) return true;
    pool_.numbers[count_] = number;
    HashKeys(number);
    Describe();
    for (uint32_t first = 0; first < count_; first += kBlockColumns) {
      const auto* rows = pool_.isolated.blocks[first / kBlockColumns];
      const auto gather = [&](uint32_t word, Lanes* sums) BIJOU_INLINE_LAMBDA {
        // Twins that are each alone in the other half would have three cells.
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
    // Graphs wait for each other only while few candidates are added in vain.
    return graphs_.count() > count_ / 4 && TestGraphs();
  }

  uint64_t Finish() {
    if (found_ == kNoSeed) TestGraphs();
    return found_;
  }

 private:
  using Leaf = internal::BipartiteShockLeaf;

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

  // A cell of the new half takes one of its keys, and so only links their cells
  // in the other half. That leaves a graph of half the size. The middle cell of
  // an odd leaf is in the other half too, where it is the cell of a key after
  // the last.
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

// Finds the candidates, by rising number.
class BipartiteSearch {
 public:
  BipartiteSearch(const LeafSearch& leaf, BipartitePool& pool)
      : leaf_(leaf), size_(leaf.size), pool_(pool), pairing_(leaf, pool) {}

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
  static constexpr uint32_t kSeeds = 32;  // Are tried together.

  // The middle cell of an odd leaf may be left to the other half.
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

  // Lists the covering pairs whose larger seed is one of the new ones.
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

  // Returns whether there is no more room.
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
  uint32_t missed_[2][2][kSeeds];  // By group and word: cells.
  uint32_t count_ = 0;             // Of the pool's `covering`.
};

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_BIPARTITE_SEARCH_INL_H_
