// ShockHash: splitting trees whose leaves are full cuckoo hash tables.
//
// splitting_tree_builder.cc splits the keys down to leaves of some dozens. A
// leaf of m keys has m cells, and a seed gives each key two of them. The seed
// works if each key can take one of its two so that no cell is shared. Which
// one a key takes is its choice. The choices are stored in a Ribbon, at a bit a
// key, and cost no search. So a seed is found in about (e/2)^m tries, where
// RecSplit's brute force needs e^m, and leaves can be far larger.
//
// Think of the cells as the vertices of a graph, and of each key as an edge
// between its two. The keys fit just if that graph is a pseudoforest, which
// means that no connected part of it has more than one cycle. That test is
// slow, so cheap filters come first: above all, each cell must be hit by a key.
//
// There are two kinds of leaf. A plain one tries seed after seed. In a
// bipartite one, each of a key's two cells has a seed and a half of the leaf of
// its own, so that seeds can be filtered singly and then tried in pairs.
//
// After Lehmann, Sanders and Walzer, "ShockHash: Near Optimal-Space Minimal
// Perfect Hashing Beyond Brute-Force", 2025. The headers of the two searches
// say how each departs from it.

#include "compiler/index/shockhash/shockhash_builder.h"

#include <cmath>
#include <cstdint>

#include "compiler/base/portable_math.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/shockhash/shockhash_kernel.h"
#include "compiler/index/splitting_tree/tree_model.h"

namespace bijou::compiler {
namespace {

// The fanouts that the paper found by experiment, in its section 7.1.
internal::TreeShape ShockHashShape(uint32_t leaf) {
  constexpr uint32_t kLargestLeafOfBinaryTrees = 24;
  const uint32_t lower = leaf <= kLargestLeafOfBinaryTrees ? 2 : 4;
  const uint32_t upper = leaf <= kLargestLeafOfBinaryTrees ? 2 : 3;
  return internal::TreeShape::Of(leaf, leaf * lower, leaf * lower * upper);
}

// (e/2)^size: about how many graphs are tried until one is a pseudoforest.
double ShockTrials(uint32_t size) { return Exp(size * (1 - kLn2)); }

// The two choices hash with twice the seed, and with that plus 1, so only half
// of all seeds can be used.
uint32_t PlainEnd(uint32_t size) {
  return SearchEnd(MostSeeds(ShockTrials(size)), kAllSeeds / 2);
}

// c candidates make c^2 / 2 pairs. In a large leaf a candidate is itself a pair
// of seeds, so the square root is taken again.
uint32_t BipartiteEnd(uint32_t size) {
  const double candidates = std::sqrt(2 * MostSeeds(ShockTrials(size)));
  return SearchEnd(
      size <= internal::kMaxJointLeaf ? candidates : std::sqrt(candidates),
      BipartitePool::kCapacity);
}

// What a key costs in a leaf of either kind beside the trials. Like the other
// times here, it was set by hand; see tree_model.h.
constexpr double kShockLeafNanoseconds = 500;

double PlainNanoseconds(uint32_t size) {
  constexpr double kTrialNanoseconds = 0.15;  // For the whole leaf.
  return kShockLeafNanoseconds + kTrialNanoseconds * ShockTrials(size) / size;
}

// Pairs of seeds make candidates, and pairs of those make graphs. So the trials
// need only their fourth root of seeds, and their square root of pairs of
// seeds.
double BipartiteNanoseconds(uint32_t size) {
  constexpr double kSeedNanoseconds = 3.3;    // For each key.
  constexpr double kPairNanoseconds = 0.015;  // For the whole leaf.
  const double pairs = std::sqrt(ShockTrials(size));
  return kShockLeafNanoseconds + kSeedNanoseconds * std::sqrt(pairs) +
         kPairNanoseconds * pairs / size;
}

bool SolvePlainLeaves(const Kernels& kernels, const NodeBatch& batch,
                      uint8_t* choices, void*) {
  return kernels.Of<ShockHashKernels>().solve_plain(batch, choices);
}

bool SolveBipartiteLeaves(const Kernels& kernels, const NodeBatch& batch,
                          uint8_t* choices, void* scratch) {
  return kernels.Of<ShockHashKernels>().solve_bipartite(
      batch, choices, *static_cast<BipartitePool*>(scratch));
}

constexpr LeafMethod kPlainShockLeaves = {
    .kind = LeafKind::kPlainShock,
    .shape = ShockHashShape,
    .end = PlainEnd,
    .nanoseconds = PlainNanoseconds,
    .solve = SolvePlainLeaves,
    .has_choices = true,
};

std::optional<StoredIndex> BuildTreesAndChoices(
    Hashes hashes, const LeafMethod& leaves, const Parameters& parameters,
    const Machine& machine, flatbuffers::FlatBufferBuilder& out) {
  const std::optional<SplittingTrees> trees =
      BuildSplittingTrees(hashes, leaves, parameters, machine, out);
  if (!trees) return std::nullopt;
  Hashes::Room room;
  const auto choices = WriteRibbon<uint8_t>(
      hashes.Read(0, hashes.size(), room), trees->choices.span(),
      {.value_bits = 1, .is_wide = true}, machine, out);
  if (!choices) return std::nullopt;
  return leaves.kind == LeafKind::kPlainShock
             ? StoredIndex(fb::CreateShockHash(out, trees->stored, *choices))
             : StoredIndex(
                   fb::CreateShockHashBipartite(out, trees->stored, *choices));
}

}  // namespace

constinit const LeafMethod kBipartiteShockLeaves = {
    .kind = LeafKind::kBipartiteShock,
    .shape = ShockHashShape,
    .end = BipartiteEnd,
    .nanoseconds = BipartiteNanoseconds,
    .solve = SolveBipartiteLeaves,
    .scratch_bytes = sizeof(BipartitePool),
    .has_choices = true,
};

std::optional<StoredIndex> BuildShockHash(Hashes hashes,
                                          const Parameters& parameters,
                                          const Machine& machine,
                                          flatbuffers::FlatBufferBuilder& out) {
  return BuildTreesAndChoices(hashes, kPlainShockLeaves, parameters, machine,
                              out);
}

double EstimateShockHash(const Parameters& parameters, size_t keys) {
  return EstimateSplittingTrees(kPlainShockLeaves, parameters, keys);
}

std::optional<StoredIndex> BuildShockHashBipartite(
    Hashes hashes, const Parameters& parameters, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  return BuildTreesAndChoices(hashes, kBipartiteShockLeaves, parameters,
                              machine, out);
}

double EstimateShockHashBipartite(const Parameters& parameters, size_t keys) {
  return EstimateSplittingTrees(kBipartiteShockLeaves, parameters, keys);
}

}  // namespace bijou::compiler
