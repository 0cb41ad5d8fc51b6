// Fills one cuckoo table of SicHash: searches for a cell of its own for each
// key.
//
// The method is rattle kicking. Each key counts its moves, and that count picks
// which of its choices it tries next. If the cell is taken, the key that has
// moved more often keeps it, and the other moves on. So keys that are hard to
// place win against those that still have choices to try.
//
// After Kuszmaul, "Fast Concurrent Cuckoo Kick-Out Eviction Schemes for
// High-Density Tables", 2016, as SicHash uses it. Here the count lies in an
// entry's high bits, so that one comparison settles a cell without a branch,
// and several keys are on the move at once.

#include "compiler/index/sichash/sichash_kernel.h"

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "bijou/indexes/sichash.h"

namespace bijou::compiler {
namespace {

// Hashes each key's cells once, since it may come back to them many times. A
// key with fewer than 8 choices repeats them. Keys are numbered from 1, as in
// an entry.
inline void ListCells(const CuckooSearch& search) {
  using Choices =
      uint32_t __attribute__((vector_size(4 * SicHash::kMaxChoices)));
  using Cells = uint16_t __attribute__((vector_size(2 * SicHash::kMaxChoices)));
  for (uint32_t c = 0, key = 0; c < SicHash::kClasses; ++c) {
    const Choices choices = Choices{0, 1, 2, 3, 4, 5, 6, 7} & ((2U << c) - 1);
    const uint32_t seed = search.seed;
    const uint32_t size = search.size;
    for (const uint32_t end = key + search.class_counts[c]; key < end; ++key) {
      const Cells cells = __builtin_convertvector(
          SicHash::Cell(internal::SeededKey::Of(search.hashes[key]), seed,
                        choices, size),
          Cells);
      std::memcpy(search.cells + (key + 1) * SicHash::kMaxChoices, &cells,
                  sizeof(cells));
    }
  }
}

// A few movers each hold an entry that has no cell yet. In each step a mover
// puts its entry into the next of its cells, and takes up the one that loses
// that cell. If the cell was empty, it takes up a new key instead. The last
// keys are settled one at a time.
inline bool FillCuckooTable(const CuckooSearch& search) {
  constexpr uint32_t kOneMove = CuckooSearch::kOneMove;
  // A key that has moved this often shows that the table will hardly fill. The
  // limit was chosen by hand, as is the number of movers.
  constexpr uint32_t kMostMoves = 64 * kOneMove;
  ListCells(search);
  uint32_t* const table = search.table;
  const uint16_t* const cells = search.cells;
  // Returns the entry that is left without a cell, or 0.
  const auto move = [&](uint32_t entry) BIJOU_INLINE_LAMBDA {
    uint32_t& cell = table[cells[entry % kOneMove * SicHash::kMaxChoices +
                                 entry / kOneMove % SicHash::kMaxChoices]];
    const uint32_t other = cell;
    cell = entry > other ? entry : other;
    return entry > other ? other : entry;
  };

  // Several keys move at once, so that their loads overlap.
  const uint32_t keys =
      search.class_counts[0] + search.class_counts[1] + search.class_counts[2];
  constexpr uint32_t kMovers = 4;
  uint32_t moving[kMovers];
  uint32_t entered = 0;
  for (uint32_t& entry : moving) entry = entered < keys ? ++entered : 0;
  while (entered + kMovers <= keys) {
    if (moving[0] >= kMostMoves) return false;
    for (uint32_t& entry : moving) {
      const uint32_t loser = move(entry);
      const uint32_t is_home = loser == 0;
      entered += is_home;
      // The loser with one more move, or else the next key.
      entry = loser + kOneMove + ((entered - kOneMove) & (0 - is_home));
    }
  }
  const auto settle = [&](uint32_t entry) BIJOU_INLINE_LAMBDA {
    while (entry != 0 && entry < kMostMoves) {
      entry = move(entry);
      if (entry != 0) entry += kOneMove;
    }
    return entry == 0;
  };
  bool is_filled = true;
  for (const uint32_t entry : moving) is_filled = is_filled && settle(entry);
  while (is_filled && entered < keys) is_filled = settle(++entered);
  return is_filled;
}

}  // namespace

constinit const SicHashKernels SicHashKernels::BIJOU_KERNELS_SYMBOL = {
    .fill_table = FillCuckooTable};

}  // namespace bijou::compiler
