// What the builder of Consensus asks of its kernel. consensus_builder.cc
// explains the terms.

#ifndef BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_KERNEL_H_
#define BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_KERNEL_H_

#include <cstddef>
#include <cstdint>

#include "compiler/index/simd/kernels.h"

namespace bijou::compiler {

// Consecutive nodes of one level, whose fragments are to be found together.
struct ConsensusChain {
  // The kernel loads and stores whole vectors, which have at most 16 lanes.
  static constexpr size_t kPadding = 16;

  // The two halves of each key's SeededKey, node after node, and kPadding more.
  uint32_t* words;
  uint32_t* factors;
  uint32_t node_size;  // In keys.
  uint32_t node_count;
  uint64_t first_node;  // Its number on the whole level.
  uint32_t node_bits;   // The mean length of a fragment, in units of 2^-24.
  uint64_t most_steps;  // The search gives up after so many visits to nodes.
  // Gets the prefix of each node, and one more. The highest bits of a prefix
  // are the fragment of the node before.
  uint32_t* prefixes;
  uint32_t* resume;   // Room for a number for each node.
  uint32_t* scratch;  // Room for 2 * node_size + kPadding.
};

struct ConsensusKernels {
  BIJOU_DECLARE_KERNELS(ConsensusKernels);

  // Returns false if it gives up. Above the leaves, it also orders each node's
  // keys by half, which makes them the nodes of the next level.
  bool (*search_chain)(const ConsensusChain& chain);
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_CONSENSUS_CONSENSUS_KERNEL_H_
