// The search for a PlainShockLeaf: the least seed whose graph is a
// pseudoforest.
//
// A seed can only work if every cell is hit by some key. That filter turns away
// all but about one seed in a thousand, and needs only a mask of the cells that
// each group misses: no cell may be in both. The seeds that pass go to a
// GraphBatch.
//
// Hashing is the expensive part, so each mask is used many times. The second
// group's is rotated round the leaf, which gives up to 32 tries. Seeds are
// taken in rows of 16. In a leaf of up to kMaxJointLeaf keys, both groups are
// hashed with the same seed, which is called joint. In a larger one, a row is
// one seed of the first group against 16 of the second, and those 16 serve four
// rows.
//
// The ShockHash paper has the filter and the rotations, and keeps the first
// group's hashes for several seeds. Here the second group's are kept too, and
// each of a key's choices has a half of the leaf, so that they are seldom one
// cell.

#ifndef BIJOU_COMPILER_INDEX_SHOCKHASH_PLAIN_SEARCH_INL_H_
#define BIJOU_COMPILER_INDEX_SHOCKHASH_PLAIN_SEARCH_INL_H_

#include <cstdint>

#include "bijou/internal/shock_leaves.h"
#include "compiler/index/shockhash/pseudoforest_inl.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {  // NOLINT(google-build-namespaces)

class PlainSearch {
 public:
  explicit PlainSearch(const LeafSearch& leaf)
      : leaf_(leaf),
        size_(leaf.size),
        bits_(Leaf::RotationBits(size_)),
        all_(UINT64_MAX >> (64 - size_)),
        graphs_(size_) {}

  // Goes through the rows, and hashes a group again only when its masks are
  // used up. Returns the seed, or kNoSeed.
  uint64_t Run() {
    const bool is_joint = size_ <= internal::kMaxJointLeaf;
    for (uint32_t row = 0; row < leaf_.end / kRow && found_ == kNoSeed; ++row) {
      if (is_joint || row % kRow == 0) {
        HashGroup(0, is_joint ? row * kRow : row);
      }
      if (is_joint || row % Leaf::kRowUses == 0) {
        HashGroup(1, (is_joint ? row : row / Leaf::kRowUses) * kRow);
        RotateSecondGroup();
      }
      is_joint ? SearchRow<true>(row) : SearchRow<false>(row);
      // A test costs the same for one graph as for a full batch, but a graph
      // that waits may be the answer. So the longer the search has run, the
      // more may wait. The numbers were chosen by hand.
      constexpr uint64_t kFewGraphs = 8;
      constexpr uint64_t kTestedPerWaiting = 4;
      if (graphs_.count() > kFewGraphs + tested_ / kTestedPerWaiting) {
        TestGraphs();
      }
    }
    TestGraphs();
    return found_;
  }

 private:
  using Leaf = internal::PlainShockLeaf;
  static constexpr uint32_t kRow = Leaf::kRowSeeds;

  // A bit for each cell, under each seed of a row. words[0] has cells 0 to 31,
  // and words[1] the rest.
  struct CellMasks {
    alignas(64) uint32_t words[2][kRow];

    BIJOU_INLINE void Set(uint32_t lane, Lanes low, Lanes high) {
      StoreLanes(low, &words[0][lane]);
      StoreLanes(high, &words[1][lane]);
    }
  };

  // Hashes one group under the 16 seeds from `first_seed` on. It keeps each
  // key's two cells for AddGraph, and the cells that the group misses. A half
  // has at most 32 cells, so each is gathered in one word, and the two are
  // joined afterwards.
  void HashGroup(uint32_t group, uint32_t first_seed) {
    const uint32_t size = size_;
    const uint32_t begin = group == 0 ? 0 : leaf_.first_group_size;
    const uint32_t end = group == 0 ? leaf_.first_group_size : size;
    for (uint32_t lane = 0; lane < kRow; lane += kLanes) {
      Lanes reached[2] = {};  // In each half.
      const Lanes seeds = Count(first_seed + lane) * 2;
      for (uint32_t k = begin; k < end; ++k) {
        for (uint32_t choice = 0; choice < 2; ++choice) {
          const Lanes cells =
              (BelowInLanes(leaf_.keys[k], size, seeds + choice) +
               choice * (size % 2)) >>
              1;
          StoreLowBytes(cells + choice * (size / 2), &cells_[k][choice][lane]);
          reached[choice] |= BitAt(cells);
        }
      }
      missed_[group].Set(
          lane,
          ~(reached[0] | reached[1] << (size / 2 - 1) << 1) &
              static_cast<uint32_t>(all_),
          ~(reached[1] >> (32 - size / 2)) & static_cast<uint32_t>(all_ >> 32));
    }
  }

  // Makes every rotation of the second group's masks. Bits that are shifted
  // past the last cell are left in. They do no harm, as the first group's masks
  // have none there.
  void RotateSecondGroup() {
    const uint32_t last = size_ - 1;
    const uint32_t rotations = 1U << bits_;
    for (uint32_t lane = 0; lane < kRow; lane += kLanes) {
      Lanes low = LoadLanes(&missed_[1].words[0][lane]);
      Lanes high = LoadLanes(&missed_[1].words[1][lane]);
      for (uint32_t rotation = 0; rotation < rotations; ++rotation) {
        rotated_[rotation].Set(lane, low, high);
        const Lanes wrapped = (last < 32 ? low : high) >> last % 32 & 1;
        high = high << 1 | low >> 31;
        low = low << 1 | wrapped;
      }
    }
  }

  // Filters all seeds and rotations of a row, and adds the graphs of those that
  // pass, by rising seed. Each mask of the second group meets one mask of the
  // first, or if joint the one of the same seed.
  template <bool kIsJoint>
  void SearchRow(uint32_t row) {
    const uint32_t rotations = 1U << bits_;
    for (uint32_t lane = 0; lane < kRow; lane += kLanes) {
      const Lanes low = kIsJoint ? LoadLanes(&missed_[0].words[0][lane])
                                 : Broadcast(missed_[0].words[0][row % kRow]);
      const Lanes high = kIsJoint ? LoadLanes(&missed_[0].words[1][lane])
                                  : Broadcast(missed_[0].words[1][row % kRow]);
      Lanes covering = Broadcast(0);  // A bit for each rotation.
      for (uint32_t rotation = rotations; rotation-- != 0;) {
        const CellMasks& second = rotated_[rotation];
        const Lanes both_miss = (low & LoadLanes(&second.words[0][lane])) |
                                (high & LoadLanes(&second.words[1][lane]));
        covering += covering;
        covering = both_miss == 0 ? covering + 1 : covering;
      }
      uint32_t each[kLanes];
      StoreLanes(covering, each);
      for (uint32_t open = kAllLanes ^ ZeroLanes(covering); open != 0;
           open &= open - 1) {
        const uint32_t second = lane + internal::LowestOne(open);
        for (uint32_t rest = each[second - lane]; rest != 0; rest &= rest - 1) {
          AddGraph(row, kIsJoint ? second : row % kRow, second,
                   internal::LowestOne(rest));
        }
      }
    }
  }

  // `first` and `second` say which of its 16 hashings each group uses.
  void AddGraph(uint32_t row, uint32_t first, uint32_t second,
                uint32_t rotation) {
    seeds_[graphs_.count()] =
        (uint64_t{row} * kRow + second) << bits_ | rotation;
    graphs_.Add([cells = cells_, first, second, rotation, size = size_,
                 split = leaf_.first_group_size](
                    size_t k, uint32_t choice) BIJOU_INLINE_LAMBDA {
      return static_cast<uint8_t>(
          k < split
              ? cells[k][choice][first]
              : RecSplit::Rotate(cells[k][choice][second], 1, rotation, size));
    });
    if (graphs_.is_full()) TestGraphs();
  }

  // The first seed that is found is the least, so later graphs are dropped.
  void TestGraphs() {
    if (found_ != kNoSeed) graphs_.Clear();
    tested_ += graphs_.count();
    const uint32_t first = graphs_.TakeFirstPseudoforest();
    if (first != GraphBatch::kNone) found_ = seeds_[first];
  }

  const LeafSearch& leaf_;
  const uint32_t size_;
  const uint32_t bits_;  // Of a rotation.
  const uint64_t all_;   // A bit for each cell.
  alignas(
      64) uint8_t cells_[Leaf::kMaxSize][2][kRow];  // By key, choice and seed.
  CellMasks missed_[2];                             // By group.
  CellMasks rotated_[32];  // The second group's, by rotation.
  GraphBatch graphs_;
  uint64_t seeds_[GraphBatch::kCapacity];  // Of the waiting graphs.
  uint64_t tested_ = 0;
  uint64_t found_ = kNoSeed;
};

}  // namespace
}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SHOCKHASH_PLAIN_SEARCH_INL_H_
