// Compiled once for each instruction set; kernels.bzl defines the two names.

#include "compiler/index/simd/kernels.h"

#include "compiler/index/consensus/consensus_kernel.h"
#include "compiler/index/phast/phast_kernel.h"
#include "compiler/index/pilot8/pilot8_kernel.h"
#include "compiler/index/placement/placement_kernel.h"
#include "compiler/index/ribbon/ribbon_kernel.h"
#include "compiler/index/sichash/cuckoo_kernel.h"
#include "compiler/index/splitting_tree/leaf_kernel.h"

namespace bijou::compiler {

extern const Kernels BIJOU_KERNELS_SYMBOL;
constinit const Kernels BIJOU_KERNELS_SYMBOL = {
    .name = BIJOU_KERNELS_NAME,
    .sweep_phast = SweepPhast,
    .score_pilots = ScorePilots,
    .place_buckets = PlaceBuckets,
    .solve_ribbon = SolveRibbon,
    .fill_cuckoo_table = FillCuckooTable,
    .split_nodes = SplitNodes,
    .solve_leaves = SolveLeaves,
    .find_consensus = FindConsensus,
    .finish_leaf = FinishLeaf,
};

}  // namespace bijou::compiler
