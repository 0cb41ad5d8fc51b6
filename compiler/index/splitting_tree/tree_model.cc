#include "compiler/index/splitting_tree/tree_model.h"

#include <algorithm>
#include <cstdint>

#include "compiler/base/portable_math.h"
#include "compiler/index/splitting_tree/split_kernel.h"

namespace bijou::compiler {
namespace {

// Of the n^n ways to hash n keys to n places, n! are one to one. This is the
// logarithm of n^n / n!, by Stirling's series.
double LnOfBijectionTrials(double n) {
  constexpr double kTwoPi = 6.283185307179586;
  return n - Ln(kTwoPi * n) / 2 - 1 / (12 * n);
}

// A splitting and then a bijection in each part make a bijection of the node,
// so the trials of the splitting are those of the whole over those of its
// parts.
double SplitTrials(uint32_t size, uint32_t unit) {
  double ln = LnOfBijectionTrials(size);
  for (uint32_t first = 0; first < size; first += unit) {
    ln -= LnOfBijectionTrials(std::min(unit, size - first));
  }
  return Exp(ln);
}

}  // namespace

double BijectionTrials(uint32_t size) { return Exp(LnOfBijectionTrials(size)); }

double MostSeeds(double trials) {
  // Independent tries would need far less. But tries that share a hashing, as
  // rotations and pooled candidates do, fare much worse on a few leaves than on
  // the rest. Both margins were chosen by hand.
  constexpr double kLeastSeeds = 1e6;
  constexpr double kTimesTheMean = 2000;
  return kLeastSeeds + kTimesTheMean * trials;
}

uint32_t SearchEnd(double wanted, double most) {
  constexpr uint32_t kStep = NodeBatch::kEndStep;
  const double end = std::min({wanted + kStep, most, kAllSeeds - kStep});
  return static_cast<uint32_t>(end) / kStep * kStep;
}

uint32_t SplitEnd(uint32_t size, uint32_t unit) {
  return SearchEnd(MostSeeds(SplitTrials(size, unit)), kAllSeeds);
}

double TreeNanoseconds(const internal::TreeShape& shape, uint32_t size,
                       double (*leaf_nanoseconds)(uint32_t size)) {
  // What a key costs beside the trials: in the whole build, and on each level.
  constexpr double kBuildNanoseconds = 60;
  constexpr double kLevelNanoseconds = 5;
  double time = kBuildNanoseconds;
  while (size > shape.leaf) {
    const uint32_t unit = shape.UnitSize(shape.UnitOf(size));
    time += kLevelNanoseconds + kHashNanoseconds * SplitTrials(size, unit);
    size = unit;
  }
  return time + leaf_nanoseconds(std::max(size, 1U));
}

}  // namespace bijou::compiler
