// recsplit: splitting trees whose leaves are found by brute force.
//
// A leaf's seed maps its keys one to one. With rotation fitting, its low bits
// rotate half of the keys, so that one hashing of the leaf serves many seeds.
//
// After Bez, Kurpicz, Lehmann and Sanders, "High Performance Construction of
// RecSplit Based Minimal Perfect Hash Functions", 2023; see splitting_tree.h
// too. Here a leaf has a power of two of rotations, so a lookup does not
// divide, and hashes have 32 bits, so a vector holds twice as many.

#ifndef BIJOU_INDEXES_RECSPLIT_H_
#define BIJOU_INDEXES_RECSPLIT_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/splitting_tree.h"

namespace bijou {

// See any_index.h for the contract of an index view.
struct RecSplit {
  using Stored = fb::RecSplit;

  static constexpr uint32_t kMaxLeaf = 24;

  static BIJOU_INLINE constexpr uint32_t RotationBits(uint32_t size,
                                                      bool with_rotations) {
    return with_rotations ? internal::HighestOne(size) : 0;
  }

  // Moves the keys of group 1.
  static BIJOU_INLINE constexpr uint32_t Rotate(uint32_t place, uint32_t group,
                                                uint32_t rotation,
                                                uint32_t size) {
    BIJOU_ASSERT(rotation < size);
    place += rotation & (0 - group);
    return place - (size & (0U - (place >= size)));
  }

  bool Load(const Stored& stored, uint32_t slot_count) {
    rotates = stored.rotates();
    return tree.Load(*stored.tree(), slot_count, kMaxLeaf);
  }

  bool Verify() const { return tree.Verify(); }

  BIJOU_INLINE void Prefetch(uint64_t hash) const { tree.Prefetch(hash); }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const internal::SplittingTree::Leaf leaf = tree.Descend(hash);
    const uint32_t bits = RotationBits(leaf.size, rotates);
    return leaf.first_slot +
           Rotate(leaf.key.Below(leaf.size,
                                 static_cast<uint32_t>(leaf.seed >> bits)),
                  leaf.key.Group(),
                  static_cast<uint32_t>(internal::LowBits(leaf.seed, bits)),
                  leaf.size);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(tree, rotates);
  }

  internal::SplittingTree tree;
  bool rotates = false;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_RECSPLIT_H_
