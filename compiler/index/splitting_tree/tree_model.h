// How long the searches of splitting trees are expected to take. The figures
// bound searches and refuse hopeless ones; they never choose a seed.
//
// Times are rough nanoseconds for each key, on one core with AVX-512. Their
// coefficients were set by hand.

#ifndef BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_
#define BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_

#include <cstdint>

#include "bijou/internal/splitting_tree.h"

namespace bijou::compiler {

// Hashing one key under one seed, in one lane of a vector.
inline constexpr double kHashNanoseconds = 0.18;

// The number of values that a seed of 32 bits has.
inline constexpr double kAllSeeds = 0x1p32;

// How many seeds it takes, on average, to map `size` keys one to one.
double BijectionTrials(uint32_t size);

// So many seeds that chance does not exhaust them, for a search that takes
// `trials` on average.
double MostSeeds(double trials);

// A NodeBatch::end that allows `wanted` seeds, unless that is more than `most`.
uint32_t SearchEnd(double wanted, double most);

// NodeBatch::end for splitting `size` keys into parts of `unit`.
uint32_t SplitEnd(uint32_t size, uint32_t unit);

// The time for a tree of `size` keys, where a leaf takes leaf_nanoseconds(its
// size).
double TreeNanoseconds(const internal::TreeShape& shape, uint32_t size,
                       double (*leaf_nanoseconds)(uint32_t size));

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_SPLITTING_TREE_TREE_MODEL_H_
