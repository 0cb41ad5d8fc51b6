// Builds the index that runtime/bijou/indexes/consensus.h reads.

#ifndef BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_BUILDER_H_
#define BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_BUILDER_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "bijou/indexes/consensus.h"
#include "compiler/index/builder.h"

namespace bijou::compiler {

// Each level halves a bucket, down to a leaf.
inline constexpr uint32_t kLargestConsensusBucket =
    Consensus::kLeafSize << (Consensus::kMaxLevels - 1);

// Takes `bucket`, where 0 follows the key count, and `overhead`.
BuildFunction BuildConsensus;
EstimateFunction EstimateConsensus;

// Why `bucket` is no bucket size; empty if it is one.
std::string CheckConsensus(const Parameters& parameters, size_t keys);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_BUILDER_H_
