// lemonhash: maps each key to its rank among all.
//
// A learned, rising function of line segments puts the keys into tiny buckets.
// An Elias-Fano sequence has each bucket's first rank, and retrieval the rest.
// A string counts as a chunk from where its node's keys first differ; a chunk
// that many share leads to another node.
//
// After Ferragina, Lehmann, Sanders and Vinciguerra, "Learned Monotone Minimal
// Perfect Hashing", 2023. Here a segment runs from one key to another, so that
// it is evaluated in integers and cannot overshoot the next. All nodes share
// one sequence of buckets and one alphabet, in which frequent bytes take fewer
// bits. And any local rank is stored in pieces, so three retrieval structures
// do.

#ifndef BIJOU_INDEXES_LEMONHASH_H_
#define BIJOU_INDEXES_LEMONHASH_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>

#include "bijou/bijou_generated.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/elias_fano.h"
#include "bijou/internal/load.h"
#include "bijou/internal/packed_ints.h"
#include "bijou/internal/ribbon.h"
#include "bijou/internal/text.h"

namespace bijou {
namespace internal {

// Turns the start of a text into a number that keeps the order, as an
// arithmetic coder would. Bytes at which no two keys part have no share, and
// are skipped.
struct Alphabet {
  static constexpr uint32_t kShares = 4096;

  // `Text` has size() and [].
  template <typename Text>
  BIJOU_INLINE uint32_t Chunk(const Text& text, size_t at) const {
    uint32_t low = 0;
    for (uint32_t range = UINT32_MAX; at < text.size() && range >= kShares;
         ++at) {
      const uint32_t symbol =
          static_cast<uint8_t>(ignore_case ? LowerCaseByte(text[at])
                                           : text[at]) -
          first_byte;
      if (symbol >= symbol_count) continue;
      const uint32_t from = LoadElement<uint16_t>(bounds, symbol);
      const uint32_t share =
          LoadElement<uint16_t>(bounds, size_t{symbol} + 1) - from;
      if (share == 0) continue;
      low += range / kShares * from;
      range = range / kShares * share;
    }
    return low;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(bounds, first_byte, symbol_count, ignore_case);
  }

  const uint8_t* bounds = nullptr;
  uint32_t first_byte = 0;
  uint32_t symbol_count = 0;
  bool ignore_case = false;
};

}  // namespace internal

// See any_index.h for the contract of an index view.
struct LemonHash {
  using Stored = fb::LemonHash;

  static constexpr uint32_t kChildSlope = 1;
  static constexpr uint32_t kShiftBits = 6;
  static constexpr uint32_t kPieceBits = 3;

  // How many buckets a chunk lies past the first of its segment.
  static BIJOU_INLINE constexpr uint32_t Rise(uint64_t distance,
                                              uint32_t slope) {
    return internal::Scale64(distance << slope % (1 << kShiftBits),
                             slope >> kShiftBits)
        .whole;
  }

  static BIJOU_INLINE constexpr uint64_t ChunkOf(uint64_t key, bool has_sign) {
    return key ^ uint64_t { has_sign } << 63;
  }

  bool Load(const Stored& stored, uint32_t slots) {
    slot_count = slots;
    firsts = stored.firsts()->data();
    is_wide = stored.wide();
    is_signed = stored.is_signed();
    segment_count = stored.firsts()->size() / (is_wide ? 8 : 4);
    node_count = stored.node_count();
    alphabet = {stored.alphabet()->Data(), stored.first_byte(),
                stored.alphabet()->size() - 1, stored.ignore_case()};
    if (stored.local_ranks()->size() != kPieceBits) return false;
    for (uint32_t i = 0; i < kPieceBits; ++i) {
      if (!pieces[i].Load(*stored.local_ranks()->Get(i)) ||
          pieces[i].value_bits != i + 1 || pieces[i].is_wide) {
        return false;
      }
    }
    return stored.alphabet()->size() != 0 && node_count != 0 &&
           node_count <= segment_count &&
           buckets.Load(*stored.buckets(), segment_count) &&
           slopes.Load(*stored.slopes(), segment_count) &&
           node_starts.Load(*stored.node_starts(), node_count + 1) &&
           node_offsets.Load(*stored.node_offsets(), node_count) &&
           ranks.Load(stored.ranks()) && ranks.count >= 2;
  }

  bool Verify() const {
    for (uint32_t node = 0; node < node_count; ++node) {
      if (node_starts[node] >= node_starts[node + 1] ||
          node_starts[node + 1] > segment_count) {
        return false;
      }
      for (uint32_t i = node_starts[node]; i < node_starts[node + 1]; ++i) {
        if (slopes[i] == kChildSlope &&
            (buckets[i] <= node || buckets[i] >= node_count)) {
          return false;
        }
      }
    }
    return ranks.Verify(uint64_t{slot_count} + 1);
  }

  // Most local ranks have one or two bits.
  BIJOU_INLINE void Prefetch(uint64_t hash) const {
    pieces[0].Prefetch<false>(hash);
    pieces[1].Prefetch<false>(hash);
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash, uint64_t key) const {
    Prefetch(hash);
    const uint64_t chunk = ChunkOf(key, is_signed);
    return RankIn(SegmentOf(chunk, 0, segment_count), chunk, hash);
  }

  template <typename Text>
  BIJOU_INLINE uint32_t Slot(uint64_t hash, const Text& key) const {
    for (uint32_t node = 0;;) {
      const uint32_t chunk = alphabet.Chunk(key, node_offsets[node]);
      const uint32_t segment =
          SegmentOf(chunk, node_starts[node], node_starts[node + 1]);
      if (slopes[segment] != kChildSlope) return RankIn(segment, chunk, hash);
      node = buckets[segment];
    }
  }

  BIJOU_INLINE uint64_t FirstOf(uint32_t segment) const {
    return is_wide ? internal::LoadElement<uint64_t>(firsts, segment)
                   : internal::LoadElement<uint32_t>(firsts, segment);
  }

  BIJOU_INLINE uint32_t SegmentOf(uint64_t chunk, uint32_t first,
                                  uint32_t end) const {
    for (uint32_t count = end - first; count > 1; count -= count / 2) {
      first += count / 2 & (0U - (FirstOf(first + count / 2) <= chunk));
    }
    return first;
  }

  // Only an unknown key needs the two upper bounds.
  BIJOU_INLINE uint32_t RankIn(uint32_t segment, uint64_t chunk,
                               uint64_t hash) const {
    const uint32_t bucket =
        buckets[segment] + Rise(chunk - FirstOf(segment), slopes[segment]);
    const auto [first, end] =
        ranks.Pair(bucket < ranks.count - 1 ? bucket : ranks.count - 2);
    uint64_t rank = first;
    for (uint32_t rest = end > first ? static_cast<uint32_t>(end - first - 1)
                                     : 0,
                  shift = 0;
         rest != 0; rest >>= kPieceBits) {
      rank += uint64_t{pieces[uint32_t{rest > 1} + uint32_t{rest > 3}]
                           .Get<false, kPieceBits>(hash)}
              << shift;
      shift += kPieceBits;
      hash = NextPieceHash(hash);
    }
    return rank < slot_count ? static_cast<uint32_t>(rank) : slot_count - 1;
  }

  static BIJOU_INLINE constexpr uint64_t NextPieceHash(uint64_t hash) {
    return internal::Mix(hash + 0x632be59bd9b4e019);
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(firsts, buckets, slopes, node_starts, node_offsets, alphabet, ranks,
          pieces, segment_count, node_count, slot_count, is_wide, is_signed);
  }

  const uint8_t* firsts = nullptr;
  internal::PackedInts buckets;
  internal::PackedInts slopes;
  internal::PackedInts node_starts;
  internal::PackedInts node_offsets;
  internal::Alphabet alphabet;
  internal::EliasFano ranks;
  internal::Ribbon pieces[kPieceBits];
  uint32_t segment_count = 0;
  uint32_t node_count = 0;
  uint32_t slot_count = 0;
  bool is_wide = false;
  bool is_signed = false;
};

}  // namespace bijou

#endif  // BIJOU_INDEXES_LEMONHASH_H_
