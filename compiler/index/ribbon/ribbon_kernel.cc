// Solves the equations of one section of a Ribbon, by Gaussian elimination over
// bits, where adding and subtracting are both XOR.
//
// Each row has room for one equation whose first coefficient is that row. To
// insert a key, look at its first row. If that is free, the equation stays
// there. If not, XOR the row's equation into it, which clears its first
// coefficient, and go on at its next. An equation with no coefficient left has
// failed, and its key must be bumped. Afterwards, the rows' bits follow from
// the last row backwards.
//
// This is the method of the paper that ribbon_builder.cc cites. Here several
// keys are reduced side by side. It uses no vectors, but gains much from an
// instruction set's shifts and bit counts.

#include "compiler/index/ribbon/ribbon_kernel.h"

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/internal/ribbon.h"

namespace bijou::compiler {
namespace {

template <bool kWide>
class RibbonSolver {
 public:
  static void Solve(const RibbonSection& section) {
    RibbonSolver solver(section);
    solver.Eliminate();
    uint32_t bit = 0;
    // Up to three bits of the values share a pass over the rows.
    for (; bit + 3 <= section.value_bits; bit += 3) solver.Substitute<3>(bit);
    if (bit + 2 == section.value_bits) solver.Substitute<2>(bit);
    if (bit + 1 == section.value_bits) solver.Substitute<1>(bit);
  }

 private:
  using Shape = internal::RibbonShape<kWide>;
  using Word = std::conditional_t<kWide, __uint128_t, uint64_t>;

  // Its coefficients start in `row`.
  struct Equation {
    Word word;
    size_t row;
    uint32_t value;
  };

  explicit RibbonSolver(const RibbonSection& section)
      : section_(section),
        words_(static_cast<Word*>(section.coefficients)),
        values_(section.row_values) {}

  static BIJOU_INLINE uint64_t High(Word word) {
    return static_cast<uint64_t>(word >> 32 >> 32);
  }

  BIJOU_INLINE uint32_t StartOf(size_t key) const {
    return internal::Scale64(section_.hashes[key], section_.layer_starts)
               .whole -
           section_.first_start;
  }

  BIJOU_INLINE Equation EquationOf(size_t key) const {
    Word word = Shape::Coefficients(section_.hashes[key], 0);
    if constexpr (kWide) {
      word |= Word{Shape::Coefficients(section_.hashes[key], 1)} << 64;
    }
    return {word, StartOf(key), section_.values[key]};
  }

  // One step of an insertion: subtracts the equation that is stored in this
  // one's first row, and moves on to the next coefficient. If the row is free,
  // nothing changes. Returns 0 if there is nothing more to do.
  BIJOU_INLINE uint64_t Reduce(Equation& equation) const {
    const Word other = words_[equation.row];
    equation.word ^= other;
    equation.value ^= values_[equation.row];
    if (BIJOU_UNLIKELY(static_cast<uint64_t>(equation.word) == 0)) {
      // One that has vanished waits in the row that is never filled.
      equation.word = High(equation.word);
      equation.row = equation.word == 0
                         ? size_t{Shape::BlocksFor(section_.starts)} * 64
                         : equation.row + 64;
      if (equation.word == 0) return 0;
    }
    const uint32_t shift =
        internal::LowestOne(static_cast<uint64_t>(equation.word));
    equation.word >>= shift;
    equation.row += shift;
    return static_cast<uint64_t>(other);
  }

  // Inserts the keys from `end` - 1 down to `first`, and stops at one that
  // fails. Returns the lowest key that went in, or `end`.
  //
  // A few keys are first reduced together, against the rows as they are. Each
  // is then finished alone, since the one before may have just filled its row.
  size_t InsertBackwards(size_t first, size_t end) {
    // Each step of a key waits for the one before, so the processor has time
    // for other keys' steps. How many was chosen by hand.
    constexpr size_t kTogether = kWide ? 2 : 4;
    for (size_t key = end; key != first;) {
      Equation equations[kTogether];
      for (size_t i = 0; i < kTogether; ++i) {
        equations[i] = EquationOf(key - first > i ? key - 1 - i : first);
      }
      for (uint64_t any = 1; any != 0;) {
        any = 0;
        for (Equation& equation : equations) any |= Reduce(equation);
      }
      for (size_t i = 0; i < kTogether && key != first; ++i) {
        Equation equation = equations[i];
        while (words_[equation.row] != 0) Reduce(equation);
        if (equation.word == 0) return key;
        words_[equation.row] = equation.word;
        values_[equation.row] = equation.value;
        section_.key_rows[--key] = static_cast<uint32_t>(equation.row);
      }
    }
    return first;
  }

  // Inserts the keys, a bucket at a time. When one fails, the bucket gets the
  // lowest threshold that bumps it. That also bumps some keys that had gone in,
  // and those are taken out again.
  void Eliminate() {
    for (size_t first = 0, end = 0; first < section_.size; first = end) {
      const uint32_t origin =
          StartOf(first) / Shape::kBucketStarts * Shape::kBucketStarts;
      while (end < section_.size &&
             StartOf(end) < origin + Shape::kBucketStarts) {
        ++end;
      }
      // The bucket's first rows are crowded by the equations of the bucket
      // before. So the keys that start there come last, and are the ones to be
      // bumped.
      size_t kept = InsertBackwards(first, end);
      if (kept == first) continue;
      uint32_t threshold = 1;
      while (StartOf(kept - 1) - origin >= Shape::Bumped(threshold)) {
        ++threshold;
      }
      section_.thresholds[origin / Shape::kBucketStarts] =
          static_cast<uint8_t>(threshold);
      // Rows never change once they are filled, so the last can be taken back.
      for (; kept != end && StartOf(kept) - origin < Shape::Bumped(threshold);
           ++kept) {
        words_[section_.key_rows[kept]] = 0;
        values_[section_.key_rows[kept]] = 0;
      }
      for (size_t key = first; key < kept; ++key) {
        section_.key_rows[key] = RibbonSection::kBumped;
      }
    }
  }

  // Back substitution, for kBits bits of the values. A row's bit is its
  // equation's value, XOR the bits of the later rows that the equation picks. A
  // free row gets 0. Every 64 rows make a word of the solution for each bit.
  template <uint32_t kBits>
  void Substitute(uint32_t first_bit) const {
    Word later[kBits] = {};  // Bit i is that of the ith row from this one.
    for (size_t block = Shape::BlocksFor(section_.starts); block-- != 0;) {
      for (size_t row = 64 * block + 64; row-- != 64 * block;) {
        for (uint32_t bit = 0; bit < kBits; ++bit) {
          const Word sum = later[bit] & words_[row] >> 1;
          later[bit] =
              2 * later[bit] +
              (internal::Parity(static_cast<uint64_t>(sum) ^ High(sum)) ^
               (values_[row] >> (first_bit + bit) & 1));
        }
      }
      for (uint32_t bit = 0; bit < kBits; ++bit) {
        section_.solution[block * section_.value_bits + first_bit + bit] =
            static_cast<uint64_t>(later[bit]);
      }
    }
  }

  const RibbonSection section_;
  Word* const words_;
  uint32_t* const values_;
};

inline void SolveRibbon(const RibbonSection& section) {
  section.is_wide ? RibbonSolver<true>::Solve(section)
                  : RibbonSolver<false>::Solve(section);
}

}  // namespace

constinit const RibbonKernels RibbonKernels::BIJOU_KERNELS_SYMBOL = {
    .solve = SolveRibbon};

}  // namespace bijou::compiler
