// The backtracking search of Consensus: a fragment for each node of a chain,
// such that every node works under the prefix that the fragments before it
// make.
//
// Consensus::Bits hashes a key and a prefix to 32 bits, one for each of 32
// fragments. For a splitting, that bit is the half to which the fragment sends
// the key. A leaf takes three such words, its planes, whose bits together are
// the key's place among 8.
//
// The paper, which consensus_builder.cc cites, hashes every key again for each
// fragment. Here one hashing serves 32, and bit operations test them together.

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

// The first fragment from `from` on, and below `count`, that gives a leaf's 8
// keys different places. A lane holds 32 fragments, one in each bit. Two keys
// have different places if they differ in some plane, so `works` is the AND of
// that over all pairs of keys. If a second fragment of the vector works too,
// the search will resume right at it.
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

// The same for a splitting, which works if just half of the keys have the
// fragment's bit set. Here a lane holds a key. `bits` keeps each key's word for
// the current 32 fragments, and the zeros are counted for a few fragments at a
// time.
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

// Searches depth first for a fragment for every node. A node takes its first
// fragment that works, which is shifted into the prefix of the next. If it has
// none, the search steps back to the nearest node that has fragments left to
// try. `resume` remembers where each node goes on, or 0 if it has tried them
// all. When even the first node has, the chain starts again from another first
// prefix.
//
// kFixedSize is the size of a node, so that its loops can be unrolled, or 0 for
// any size.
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
  // Any odd numbers with well mixed bits would do. These are a multiplier of
  // MurmurHash3, and 2^32 over the golden ratio.
  constexpr uint32_t kLevelSalt = 0x85ebca6b;
  constexpr uint32_t kFirstPrefixStep = 0x9e3779b9;
  // The levels' first nodes share their keys, so each level starts from another
  // prefix.
  prefixes[0] = size * kLevelSalt;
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
    if (from == 0) prefixes[0] += kFirstPrefixStep;
  }
  return true;
}

// Reorders each node's keys so that those of its first half come first, as its
// fragment decides. Each half is then a node of the next level.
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
      // Without a branch: k - ones in the first half, or else size / 2 + ones.
      const uint32_t at = k - ones + ((size / 2 + 2 * ones - k) & (0 - half));
      ordered[at] = words[k];
      ordered[size + at] = factors[k];
      ones += half;
    }
    std::memcpy(words, ordered, size * sizeof(uint32_t));
    std::memcpy(factors, ordered + size, size * sizeof(uint32_t));
  }
}

// The three lowest levels have most of the nodes, and each gets code of its
// own.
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

constinit const ConsensusKernels ConsensusKernels::BIJOU_KERNELS_SYMBOL = {
    .search_chain = FindConsensus};

}  // namespace bijou::compiler
