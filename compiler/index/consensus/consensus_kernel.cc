// The backtracking search of Consensus.

#include "compiler/index/consensus/consensus_kernel.h"

#include <cstdint>
#include <cstring>

#include "bijou/indexes/consensus.h"
#include "compiler/index/simd/lanes.h"

namespace bijou::compiler {
namespace {

// A fragment that works, and where to go on if the nodes after it fail. Either
// is at least the number of fragments if there is none.
struct Fragments {
  uint32_t found;
  uint32_t resume;
};

// A lane holds 32 fragments. A fragment works if each two keys differ in a
// plane.
BIJOU_INLINE Fragments TryLeaf(const uint32_t* words, const uint32_t* factors,
                               uint32_t prefix, uint32_t from, uint32_t count) {
  constexpr uint32_t kSize = Consensus::kLeafSize;
  for (uint32_t first = from / 32 / kLanes * kLanes; first * 32 < count;
       first += kLanes) {
    Lanes planes[kSize][Consensus::kLeafBits];
    Lanes works = Broadcast(UINT32_MAX);
    for (uint32_t k = 0; k < kSize; ++k) {
      for (uint32_t plane = 0; plane < Consensus::kLeafBits; ++plane) {
        planes[k][plane] =
            Consensus::Bits(internal::SeededKey{words[k], factors[k]}, prefix,
                            Count(first), plane);
      }
      for (uint32_t j = 0; j < k; ++j) {
        works &= (planes[j][0] ^ planes[k][0]) | (planes[j][1] ^ planes[k][1]) |
                 (planes[j][2] ^ planes[k][2]);
      }
    }
    uint32_t lanes[kLanes];
    StoreLanes(works, lanes);
    Fragments result = {count, count};
    for (uint32_t open = kAllLanes ^ ZeroLanes(works); open != 0;
         open &= open - 1) {
      const uint32_t lane = internal::LowestOne(open);
      for (uint32_t bits = lanes[lane]; bits != 0; bits &= bits - 1) {
        const uint32_t fragment =
            (first + lane) * 32 + internal::LowestOne(bits);
        if (fragment < from) continue;
        if (result.found != count || fragment >= count) {
          return {result.found, fragment};
        }
        result.found = fragment;
      }
    }
    if (result.found != count) return {result.found, (first + kLanes) * 32};
  }
  return {count, count};
}

// A lane holds a key, and a fragment works if half of the keys have its bit.
BIJOU_INLINE Fragments TrySplit(const uint32_t* words, const uint32_t* factors,
                                uint32_t size, uint32_t prefix, uint32_t from,
                                uint32_t count, uint32_t* bits) {
  // A small node is tested eight fragments at a time, without a branch.
  constexpr uint32_t kTogether = 8;
  for (uint32_t first = from / kTogether * kTogether, word = UINT32_MAX;
       first < count; first += kTogether) {
    if (word != first / 32) {
      word = first / 32;
      for (uint32_t k = 0; k < size; k += kLanes) {
        StoreLanes(Consensus::Bits(
                       KeyLanes{LoadLanes(words + k), LoadLanes(factors + k)},
                       prefix, word, 0),
                   bits + k);
      }
    }
    uint32_t zeros[kTogether] = {};
    for (uint32_t k = 0; k < size; k += kLanes) {
      const Lanes shifted = LoadLanes(bits + k) >> first % 32;
      for (uint32_t i = 0; i < kTogether; ++i) {
        zeros[i] += internal::CountOnes(ZeroLanes(shifted & 1U << i));
      }
    }
    uint32_t works = 0;
    for (uint32_t i = 0; i < kTogether; ++i) {
      works |= uint32_t{zeros[i] == size / 2} << i;
    }
    works &= UINT32_MAX << (from > first ? from - first : 0);
    if (works != 0) {
      return {
          first + internal::LowestOne(works),
          first + internal::LowestOne((works & (works - 1)) | 1 << kTogether)};
    }
  }
  return {count, count};
}

template <uint32_t kFixedSize>
inline bool SearchChain(const ConsensusChain& chain) {
  const uint32_t size = kFixedSize != 0 ? kFixedSize : chain.node_size;
  uint32_t* const prefixes = chain.prefixes;
  uint32_t* const resume = chain.resume;
  const auto width_of = [first = chain.first_node, bits = chain.node_bits](
                            uint32_t node) BIJOU_INLINE_LAMBDA {
    return static_cast<uint32_t>(Consensus::Start(first + node + 1, bits) -
                                 Consensus::Start(first + node, bits));
  };
  // The levels' first nodes share their keys, so they start from other
  // prefixes.
  prefixes[0] = size * 0x85ebca6bU;
  uint64_t steps_left = chain.most_steps;
  for (uint32_t node = 0, from = 0; node < chain.node_count;) {
    if (steps_left-- == 0) return false;
    const uint32_t width = width_of(node);
    const uint32_t count = 1U << width;
    const uint32_t* words = chain.words + size_t{node} * size;
    const uint32_t* factors = chain.factors + size_t{node} * size;
    const Fragments tried =
        kFixedSize == Consensus::kLeafSize
            ? TryLeaf(words, factors, prefixes[node], from, count)
            : TrySplit(words, factors, size, prefixes[node], from, count,
                       chain.scratch);
    from = 0;
    if (tried.found < count) {
      resume[node] = tried.resume < count ? tried.resume : 0;
      prefixes[node + 1] = static_cast<uint32_t>(
          (uint64_t{tried.found} << 32 | prefixes[node]) >> width);
      ++node;
      continue;
    }
    while (node != 0 && from == 0) from = resume[--node];
    if (from == 0) prefixes[0] += 0x9e3779b9;
  }
  return true;
}

inline void OrderByHalf(const ConsensusChain& chain) {
  const uint32_t size = chain.node_size;
  uint32_t* const ordered = chain.scratch;
  for (uint32_t node = 0; node < chain.node_count; ++node) {
    uint32_t* const words = chain.words + size_t{node} * size;
    uint32_t* const factors = chain.factors + size_t{node} * size;
    const uint64_t own = chain.first_node + node;
    const uint64_t width = Consensus::Start(own + 1, chain.node_bits) -
                           Consensus::Start(own, chain.node_bits);
    const uint32_t fragment = chain.prefixes[node + 1] >> (32 - width);
    const uint32_t prefix = chain.prefixes[node];
    for (uint32_t k = 0, ones = 0; k < size; ++k) {
      const uint32_t half =
          Consensus::Bits(internal::SeededKey{words[k], factors[k]}, prefix,
                          fragment / 32, 0) >>
              fragment % 32 &
          1;
      const uint32_t at = k - ones + ((size / 2 + 2 * ones - k) & (0 - half));
      ordered[at] = words[k];
      ordered[size + at] = factors[k];
      ones += half;
    }
    std::memcpy(words, ordered, size * sizeof(uint32_t));
    std::memcpy(factors, ordered + size, size * sizeof(uint32_t));
  }
}

inline bool FindConsensus(const ConsensusChain& chain) {
  if (chain.node_size == Consensus::kLeafSize) {
    return SearchChain<Consensus::kLeafSize>(chain);
  }
  const bool found = chain.node_size == 16   ? SearchChain<16>(chain)
                     : chain.node_size == 32 ? SearchChain<32>(chain)
                                             : SearchChain<0>(chain);
  if (found) OrderByHalf(chain);
  return found;
}

}  // namespace

BIJOU_DEFINE_KERNELS(ConsensusKernels) = {.search_chain = FindConsensus};

}  // namespace bijou::compiler
