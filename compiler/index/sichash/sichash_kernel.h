// What SicHash's builder asks of its kernel. sichash_builder.cc explains the
// terms.

#ifndef BIJOU_COMPILER_INDEX_SICHASH_SICHASH_KERNEL_H_
#define BIJOU_COMPILER_INDEX_SICHASH_SICHASH_KERNEL_H_

#include <cstdint>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// One cuckoo table, to be filled under one seed.
struct CuckooSearch {
  // An entry of the table is a key's number plus 1, and kOneMove for each time
  // that the key has moved. The low bits of that count are the key's choice.
  static constexpr uint32_t kOneMove = 1 << 16;

  const uint64_t* hashes;  // Those of class 0, then of class 1, then of 2.
  const uint32_t* class_counts;
  uint32_t seed;
  uint32_t size;  // The number of cells.
  // Room for SicHash::kMaxChoices cells of each key, and of one key more.
  uint16_t* cells;
  uint32_t* table;  // Zeros, for each cell. Those that are taken get an entry.
};

struct SicHashKernels {
  BIJOU_DECLARE_KERNELS(SicHashKernels);

  // Returns false if some key moves too often.
  bool (*fill_table)(const CuckooSearch& search);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SICHASH_SICHASH_KERNEL_H_
