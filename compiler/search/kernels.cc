// Compiled once for each instruction set; kernels.bzl defines the two names.

#include "compiler/search/kernels.h"

#include "compiler/search/consensus_kernel.h"
#include "compiler/search/cuckoo_kernel.h"
#include "compiler/search/leaf_kernel.h"
#include "compiler/search/phast_kernel.h"
#include "compiler/search/pilot_kernel.h"
#include "compiler/search/placement_kernel.h"
#include "compiler/search/ribbon_kernel.h"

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
