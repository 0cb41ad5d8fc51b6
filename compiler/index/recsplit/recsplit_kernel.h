// What RecSplit's builder asks of its kernel. recsplit_builder.cc explains the
// terms.

#ifndef BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_KERNEL_H_
#define BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_KERNEL_H_

#include "compiler/index/simd/kernels.h"
#include "compiler/index/splitting_tree/split_kernel.h"

namespace bijou::compiler {

struct RecSplitKernels {
  BIJOU_DECLARE_KERNELS(RecSplitKernels);

  // Gives each leaf the least seed that maps its keys one to one, by rotation
  // fitting or by plain brute force. Returns false if a search gives up.
  bool (*solve_leaves)(const NodeBatch& batch, bool rotates);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_RECSPLIT_RECSPLIT_KERNEL_H_
