// What a Ribbon's builder asks of its kernel. ribbon_builder.cc explains the
// terms.

#ifndef BIJOU_COMPILER_INDEX_RIBBON_RIBBON_KERNEL_H_
#define BIJOU_COMPILER_INDEX_RIBBON_RIBBON_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// One section of a layer, to be solved.
struct RibbonSection {
  static constexpr uint32_t kBumped = UINT32_MAX;
  // The kernel needs this many rows beyond those of the section's blocks, and
  // never fills them.
  static constexpr size_t kSpareRows = 2;

  bool is_wide;  // Whether an equation spans 128 rows, and not 64.
  uint32_t value_bits;
  uint32_t layer_starts;  // How many starts the whole layer has.
  // The section's own are `starts` of them, from `first_start` on.
  uint32_t first_start;
  uint32_t starts;
  const uint64_t* hashes;  // Ascending.
  const uint32_t* values;
  size_t size;  // The number of keys.

  // Zeros, with room for the equation that each row gets: 64 or 128 aligned
  // bits of coefficients, and a value.
  void* coefficients;
  uint32_t* row_values;

  uint32_t* key_rows;   // Gets the row that each key filled, or kBumped.
  uint8_t* thresholds;  // Zeros. Gets the threshold of each bucket.
  uint64_t* solution;   // Gets `value_bits` words for each block of 64 rows.
};

struct RibbonKernels {
  BIJOU_DECLARE_KERNELS(RibbonKernels);

  // It cannot fail, since it bumps the keys that do not fit.
  void (*solve)(const RibbonSection& section);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_RIBBON_RIBBON_KERNEL_H_
