// shockhash and shockhash-bipartite: the leaves of internal/shock_leaves.h in
// the trees of internal/splitting_tree.h, which name their papers.

#ifndef BIJOU_INDEXES_SHOCKHASH_H_
#define BIJOU_INDEXES_SHOCKHASH_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/ribbon.h"
#include "bijou/internal/shock_leaves.h"
#include "bijou/internal/splitting_tree.h"

namespace bijou {
namespace internal {

// See any_index.h for the contract of an index view.
template <typename StoredTable, typename ShockLeaf>
struct ShockTree {
  using Stored = StoredTable;

  bool Load(const Stored& stored, uint32_t slot_count) {
    return tree.Load(*stored.tree(), slot_count, ShockLeaf::kMaxSize) &&
           choices.Load(*stored.choices()) && choices.is_wide &&
           choices.value_bits == 1;
  }

  bool Verify() const { return tree.Verify(); }

  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    tree.Prefetch(hash);
    choices.Prefetch<true>(hash);
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    const uint32_t choice = choices.Get<true, 1>(hash);
    const SplittingTree::Leaf leaf = tree.Descend(hash);
    return leaf.first_slot +
           ShockLeaf::Cell(leaf.key, leaf.seed, choice, leaf.size);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(tree, choices);
  }

  SplittingTree tree;
  Ribbon choices;
};

}  // namespace internal

using ShockHash = internal::ShockTree<fb::ShockHash, internal::PlainShockLeaf>;
using ShockHashBipartite =
    internal::ShockTree<fb::ShockHashBipartite, internal::BipartiteShockLeaf>;

}  // namespace bijou

#endif  // BIJOU_INDEXES_SHOCKHASH_H_
