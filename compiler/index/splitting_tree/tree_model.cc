#include "compiler/index/splitting_tree/tree_model.h"

#include <algorithm>
#include <cmath>

#include "compiler/base/portable_math.h"

namespace bijou::compiler {
namespace {

// The logarithm of n^n / n!, by Stirling's series.
double LnOfBijectionTrials(double n) {
  constexpr double kTwoPi = 6.283185307179586;
  return n - Ln(kTwoPi * n) / 2 - 1 / (12 * n);
}

// Rotations and pools fare much worse on a few leaves than on the rest.
double MostSeeds(double trials) { return 1e6 + 2000 * trials; }

uint32_t EndBefore(double wanted, double most) {
  return static_cast<uint32_t>(std::min(wanted + 64, most)) / 64 * 64;
}

// A key and a seed in one lane of a vector.
constexpr double kHashNanoseconds = 0.18;

}  // namespace

internal::TreeShape ShapeFor(LeafKind kind, uint32_t leaf) {
  // The papers' fanouts, which balance the work of the levels.
  uint32_t lower =
      std::clamp((35 * leaf + 149) / 100, 2U, internal::TreeShape::kMaxFanout);
  uint32_t upper = std::max((21 * leaf + 189) / 100, 2U);
  if (kind == LeafKind::kShock || kind == LeafKind::kBipartite) {
    lower = leaf <= 24 ? 2 : 4;
    upper = leaf <= 24 ? 2 : 3;
  }
  return internal::TreeShape::Of(leaf, leaf * lower, leaf * lower * upper);
}

double SplitTrials(uint32_t size, uint32_t unit) {
  double ln = LnOfBijectionTrials(size);
  for (uint32_t first = 0; first < size; first += unit) {
    ln -= LnOfBijectionTrials(std::min(unit, size - first));
  }
  return Exp(ln);
}

double LeafTrials(LeafKind kind, uint32_t size) {
  const bool has_choices =
      kind == LeafKind::kShock || kind == LeafKind::kBipartite;
  return Exp(has_choices ? size * (1 - kLn2) : LnOfBijectionTrials(size));
}

uint32_t SplitEnd(uint32_t size, uint32_t unit) {
  return EndBefore(MostSeeds(SplitTrials(size, unit)), 0x1p32 - 64);
}

uint32_t LeafEnd(LeafKind kind, uint32_t size) {
  const double most = MostSeeds(LeafTrials(kind, size));
  if (kind != LeafKind::kBipartite) {
    return EndBefore(most, kind == LeafKind::kShock ? 0x1p31 : 0x1p32 - 64);
  }
  const double candidates = std::sqrt(2 * most);
  return EndBefore(
      size <= internal::kMaxJointLeaf ? candidates : std::sqrt(candidates),
      BipartitePool::kCapacity);
}

double LeafNanoseconds(LeafKind kind, uint32_t size) {
  const double trials = LeafTrials(kind, size);
  switch (kind) {
    case LeafKind::kBruteForce:
      return 10 + kHashNanoseconds * trials;
    case LeafKind::kRotations:
      return 10 + 2 * kHashNanoseconds * trials / size;
    case LeafKind::kShock:
      return 500 + 0.15 * trials / size;
    default:
      return 500 + 3.3 * std::sqrt(std::sqrt(trials)) +
             0.015 * std::sqrt(trials) / size;
  }
}

double TreeNanoseconds(LeafKind kind, uint32_t leaf, uint32_t size) {
  const internal::TreeShape shape = ShapeFor(kind, leaf);
  double time = 60;
  for (; size > leaf; size = shape.UnitSize(shape.UnitOf(size))) {
    time += 5 + kHashNanoseconds *
                    SplitTrials(size, shape.UnitSize(shape.UnitOf(size)));
  }
  return time + LeafNanoseconds(kind, std::max(size, 1U));
}

}  // namespace bijou::compiler
