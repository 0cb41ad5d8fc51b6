// What the host and the OpenCL kernels say to each other. Both compile this.
//
// A work-group takes one task. It works for a bounded number of steps, saves
// where it is, and if it has not ended lists itself for the next launch.

#ifndef BIJOU_COMPILER_INDEX_OPENCL_TASKS_H_
#define BIJOU_COMPILER_INDEX_OPENCL_TASKS_H_

#ifndef __cplusplus
typedef uint uint32_t;
typedef ulong uint64_t;
#else
#include <cstdint>

namespace bijou::compiler::tasks {
#endif

// The host asserts that these equal the runtime's.
enum {
  kMaxLeafKeys = 128,
  kMaxJointLeaf = 32,
  kRowSeeds = 16,
  kRowUses = 4,
  kPilotSeeds = 1 << 23,
};

// A filter reports a count, whether it has reached its end, and at most this
// many.
enum { kMaxSurvivors = 62, kSurvivorWords = kMaxSurvivors + 2 };

struct NodeTask {
  uint32_t first;  // Of its hashes.
  uint32_t size;
  uint32_t depth;
  uint32_t end;
  // For a splitting, the size of its parts. For a leaf, the bits of a rotation;
  // but for a bipartite one the larger seed of the next candidate.
  uint32_t unit;
  // For a splitting, TreeShape::PartScale. For a bipartite leaf, where its
  // masks are.
  uint32_t scale;
  uint64_t seed;  // The next to try; in the end the answer, or all ones.
};

struct PartitionTask {
  uint32_t bucket;  // The next to place. All partitions' lie in one list.
  uint32_t end_bucket;
  uint32_t seed;  // The next to try.
  uint32_t slot_count;
  uint32_t first_word;  // Of its bits for the taken slots.
};

#ifdef __cplusplus
}  // namespace bijou::compiler::tasks
#endif

#endif  // BIJOU_COMPILER_INDEX_OPENCL_TASKS_H_
