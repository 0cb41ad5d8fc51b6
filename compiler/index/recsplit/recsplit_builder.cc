// RecSplit: splitting trees whose leaves are solved by brute force.
//
// splitting_tree_builder.cc splits the keys down to leaves of about 8. For each
// leaf, the search tries seed after seed until one is a bijection: it hashes
// the leaf's m keys to m different places. That takes nearly e^m tries, which
// is why leaves are small. Only the seed is stored.
//
// Rotation fitting makes tries cheaper. A bit of its hash puts each key into
// one of two groups. After hashing the leaf once, the search turns the places
// of the second group round the leaf, one step at a time, and looks whether
// they fill just the gaps of the first. Each rotation is a try of its own, and
// is stored in the low bits of the seed.
//
// After Esposito, Mueller Graf and Vigna, "RecSplit: Minimal Perfect Hashing
// via Recursive Splitting", 2020; and for rotation fitting Bez, Kurpicz,
// Lehmann and Sanders, "High Performance Construction of RecSplit Based Minimal
// Perfect Hash Functions", 2023. They try all m rotations. Here m is rounded
// down to a power of two, so that a lookup does not divide.

#include "compiler/index/recsplit/recsplit_builder.h"

#include <algorithm>
#include <cstdint>

#include "compiler/base/text.h"
#include "compiler/index/recsplit/recsplit_kernel.h"
#include "compiler/index/splitting_tree/splitting_tree_builder.h"
#include "compiler/index/splitting_tree/tree_model.h"

namespace bijou::compiler {
namespace {

// The fanouts of the RecSplit paper, ceil(0.35 leaf + 0.5) and ceil(0.21 leaf +
// 0.9), in integers. With them, a splitting on the two lowest levels takes
// about as long as everything below it.
internal::TreeShape RecSplitShape(uint32_t leaf) {
  const uint32_t lower =
      std::clamp((35 * leaf + 149) / 100, 2U, internal::TreeShape::kMaxFanout);
  const uint32_t upper = std::max((21 * leaf + 189) / 100, 2U);
  return internal::TreeShape::Of(leaf, leaf * lower, leaf * lower * upper);
}

uint32_t BijectionEnd(uint32_t size) {
  return SearchEnd(MostSeeds(BijectionTrials(size)), kAllSeeds);
}

// What a key costs in its leaf beside the trials.
constexpr double kBijectionNanoseconds = 10;

double BruteForceNanoseconds(uint32_t size) {
  return kBijectionNanoseconds + kHashNanoseconds * BijectionTrials(size);
}

// One hashing serves up to `size` tries, and is counted twice for the rotating.
double RotationNanoseconds(uint32_t size) {
  return kBijectionNanoseconds +
         2 * kHashNanoseconds * BijectionTrials(size) / size;
}

template <bool kRotates>
constexpr LeafMethod kBijectionLeaves = {
    .kind = kRotates ? LeafKind::kRotations : LeafKind::kBruteForce,
    .shape = RecSplitShape,
    .end = BijectionEnd,
    .nanoseconds = kRotates ? RotationNanoseconds : BruteForceNanoseconds,
    .solve =
        [](const Kernels& kernels, const NodeBatch& batch, uint8_t*, void*) {
          return kernels.Of<RecSplitKernels>().solve_leaves(batch, kRotates);
        },
};

bool Rotates(const Parameters& parameters) {
  return parameters["rotations"] != 0;
}

const LeafMethod& RecSplitLeaves(const Parameters& parameters) {
  return Rotates(parameters) ? kBijectionLeaves<true> : kBijectionLeaves<false>;
}

}  // namespace

std::optional<StoredIndex> BuildRecSplit(Hashes hashes,
                                         const Parameters& parameters,
                                         const Machine& machine,
                                         flatbuffers::FlatBufferBuilder& out) {
  const std::optional<SplittingTrees> trees = BuildSplittingTrees(
      hashes, RecSplitLeaves(parameters), parameters, machine, out);
  if (!trees) return std::nullopt;
  return StoredIndex(
      fb::CreateRecSplit(out, trees->stored, Rotates(parameters)));
}

double EstimateRecSplit(const Parameters& parameters, size_t keys) {
  return EstimateSplittingTrees(RecSplitLeaves(parameters), parameters, keys);
}

std::string CheckRecSplit(const Parameters& parameters, size_t) {
  // A leaf of 21 keys takes 10^8 tries on average, a 37th of all seeds. Each
  // key more nearly triples that, and in a large set some leaf would run out.
  constexpr int kLargestBruteForceLeaf = 21;
  if (Rotates(parameters) || parameters["leaf"] <= kLargestBruteForceLeaf) {
    return "";
  }
  return Cat("without rotations, leaf must be 2 to ", kLargestBruteForceLeaf,
             ", or its seed needs more than 32 bits");
}

}  // namespace bijou::compiler
