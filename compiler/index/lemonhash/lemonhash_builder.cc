// LeMonHash: maps each key to its rank, which is its place among the sorted
// keys.
//
// Plotted against the keys, the ranks are a rising curve. rank_model.cc follows
// it with a few straight segments, and that model puts each key into a bucket
// of about one key, without changing their order. A rising list has each
// bucket's first rank. What remains is a key's local rank, its place within its
// bucket. That takes no bits in a bucket of one key and few in others, and
// Ribbons store it.
//
// A closer model makes smaller buckets, but has more segments. So the search is
// for the shape of model that takes the fewest bits in all.
//
// After Ferragina, Lehmann, Sanders and Vinciguerra, "Learned Monotone Minimal
// Perfect Hashing", 2023. That has a retrieval structure for each width of
// local rank. Here a local rank is stored in pieces of up to three bits, so
// three Ribbons do. And a model may have fewer buckets than keys.

#include "compiler/index/lemonhash/lemonhash_builder.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "compiler/index/lemonhash/rank_model.h"
#include "compiler/index/lemonhash/sorted_keys.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

constexpr uint32_t kPieceBits = LemonHash::kPieceBits;

// The shapes that are tried. The first allows any error, which gives one
// straight line. The epsilons 15, 31 and 63 are those that the paper tries, and
// the other numbers were chosen by hand. Keys that lie in clusters need fewer
// buckets.
constexpr ModelShape kModelShapes[] = {
    {.epsilon = 1e9, .sixteenths = 14}, {.epsilon = 255, .sixteenths = 14},
    {.epsilon = 31, .sixteenths = 14},  {.epsilon = 15, .sixteenths = 8},
    {.epsilon = 31, .sixteenths = 8},   {.epsilon = 15, .sixteenths = 4},
    {.epsilon = 31, .sixteenths = 4},   {.epsilon = 63, .sixteenths = 4},
};

// The model of `count` keys, from rank `first` on.
RankModel FitRanks(const SortedKeys& keys, size_t first, size_t count,
                   const FittedAlphabet& alphabet, ModelShape shape,
                   ThreadPool& pool) {
  if (keys.scheme.type != KeyType::kString) {
    return {keys.chunks.span().subspan(first, count), shape, pool};
  }
  return {keys.texts.span().subspan(first, count), alphabet.View(), shape,
          pool};
}

// About how large the index would be: the segments, the Elias-Fano sequence of
// the buckets' first ranks, and the local ranks.
uint64_t BitsOfModel(const RankModel& model, bool is_text) {
  // A segment's first chunk has 32 bits for text and up to 64 for an integer.
  // The rest is a rough allowance for its bucket and its slope.
  constexpr size_t kTextSegmentBits = 68;
  constexpr size_t kIntegerSegmentBits = 104;
  const LargeArray<uint32_t> starts = model.BucketStarts();
  const size_t low =
      std::bit_width(model.key_buckets.size() / starts.size() / 2);
  uint64_t bits =
      model.firsts.size() * (is_text ? kTextSegmentBits : kIntegerSegmentBits) +
      starts.size() * (1 + low) + (model.key_buckets.size() >> low);
  for (size_t i = 1; i < starts.size(); ++i) {
    const uint32_t size = starts[i] - starts[i - 1];
    bits += uint64_t{size} * std::bit_width(size - 1);
  }
  return bits;
}

// Fits each shape to a few stretches of consecutive keys, or to all of a small
// set, and returns the one that takes the fewest bits. An `epsilon` other than
// 0 replaces the shapes' own.
ModelShape ChooseShape(const SortedKeys& keys, const FittedAlphabet& alphabet,
                       double epsilon, ThreadPool& pool) {
  // The sample is about a 32nd of the keys, within limits. All were chosen by
  // hand.
  constexpr size_t kStretch = 8192;
  constexpr size_t kKeysPerStretch = 32 * kStretch;
  constexpr size_t kFewestStretches = 2;
  constexpr size_t kMostStretches = 16;
  const size_t count = keys.scheme.count;
  const size_t stretches = std::clamp<size_t>(count / kKeysPerStretch,
                                              kFewestStretches, kMostStretches);
  const bool takes_all = count <= stretches * kStretch;
  ModelShape best = {};
  uint64_t least = UINT64_MAX;
  // A stretch says nothing about one line through all keys.
  for (ModelShape shape : std::span(kModelShapes).subspan(takes_all ? 0 : 1)) {
    if (epsilon != 0) shape.epsilon = epsilon;
    uint64_t bits = 0;
    for (size_t i = 0; i < (takes_all ? 1 : stretches); ++i) {
      const size_t first =
          takes_all ? 0 : (count - kStretch) * (2 * i + 1) / (2 * stretches);
      bits += BitsOfModel(FitRanks(keys, first, takes_all ? count : kStretch,
                                   alphabet, shape, pool),
                          keys.chunks.size() == 0);
    }
    if (bits < least) best = shape;
    least = std::min(least, bits);
  }
  return best;
}

// The pieces of the local ranks, as entries for the Ribbons. The keys come by
// rank, and a Ribbon takes them by hash. So they are kept in parts, by the high
// bits of their hashes, and each part is sorted within the cache.
class LocalRanks {
 public:
  // Each thread takes a run of ranks. The size of a key's bucket says how many
  // bits its local rank has, and so how many pieces and how wide the last is.
  // Each piece after the first is stored under a new hash.
  LocalRanks(const SortedKeys& keys, const RankModel& model,
             std::span<const uint32_t> starts, ThreadPool& pool)
      : part_count_(keys.scheme.count / kPartKeys + 1),
        run_count_(std::min<size_t>(part_count_, kMostRuns)),
        parts_(kPieceBits * part_count_ * run_count_) {
    pool.ForEach(run_count_, [&](size_t run) {
      // Its own, since neighbours in `parts_` share cache lines.
      std::vector<RibbonEntries<uint8_t>> own(kPieceBits * part_count_);
      for (RibbonEntries<uint8_t>& part : own) {
        // Hardly ever do more than half of the keys have a piece of one width.
        const size_t likely = keys.scheme.count / run_count_ / part_count_ / 2;
        part.hashes.reserve(likely);
        part.values.reserve(likely);
      }
      for (size_t rank = run * keys.scheme.count / run_count_;
           rank < (run + 1) * keys.scheme.count / run_count_; ++rank) {
        const uint32_t first = starts[model.key_buckets[rank]];
        size_t value = rank - first;
        uint64_t hash = keys.HashAt(rank);
        for (uint32_t rest = starts[model.key_buckets[rank] + 1] - first - 1;
             rest != 0; rest >>= kPieceBits) {
          const size_t piece =
              std::min<size_t>(std::bit_width(rest), kPieceBits) - 1;
          RibbonEntries<uint8_t>& part =
              own[piece * part_count_ +
                  internal::Scale64(hash, part_count_).whole];
          part.hashes.push_back(hash);
          part.values.push_back(value % (1 << kPieceBits));
          value >>= kPieceBits;
          hash = LemonHash::NextPieceHash(hash);
        }
      }
      for (size_t i = 0; i < own.size(); ++i) {
        parts_[i * run_count_ + run] = std::move(own[i]);
      }
    });
  }

  // Writes the Ribbon of the pieces that have `piece` + 1 bits.
  std::optional<flatbuffers::Offset<fb::Ribbon>> Write(
      uint32_t piece, const Machine& machine,
      flatbuffers::FlatBufferBuilder& out) const {
    const auto runs_of = [&](size_t part) {
      return std::span(parts_).subspan(
          (size_t{piece} * part_count_ + part) * run_count_, run_count_);
    };
    std::vector<size_t> starts = {0};
    for (size_t part = 0; part < part_count_; ++part) {
      starts.push_back(starts.back());
      for (const RibbonEntries<uint8_t>& run : runs_of(part)) {
        starts.back() += run.hashes.size();
      }
    }
    LargeArray<uint64_t> hashes(starts.back());
    LargeArray<uint8_t> values(starts.back());
    machine.pool.ForEach(part_count_, [&](size_t part) {
      const RibbonEntries<uint8_t> sorted = SortedEntries(runs_of(part));
      std::copy(sorted.hashes.begin(), sorted.hashes.end(),
                hashes.data() + starts[part]);
      std::copy(sorted.values.begin(), sorted.values.end(),
                values.data() + starts[part]);
    });
    return WriteRibbon<uint8_t>(hashes.span(), values.span(), {piece + 1},
                                machine, out);
  }

 private:
  // Both were chosen by hand, and change no byte of the result.
  static constexpr uint32_t kPartKeys = 65536;
  static constexpr size_t kMostRuns = 8;

  uint32_t part_count_;
  size_t run_count_;
  std::vector<RibbonEntries<uint8_t>> parts_;  // By piece, part and run.
};

}  // namespace

std::optional<StoredIndex> BuildLemonHash(const SortedKeys& keys,
                                          const Parameters& parameters,
                                          const Machine& machine,
                                          flatbuffers::FlatBufferBuilder& out) {
  const FittedAlphabet alphabet(keys.texts.span(), keys.scheme.ignore_case);
  const ModelShape shape =
      ChooseShape(keys, alphabet, parameters["epsilon"], machine.pool);
  const RankModel model =
      FitRanks(keys, 0, keys.scheme.count, alphabet, shape, machine.pool);
  const LargeArray<uint32_t> starts = model.BucketStarts();
  const LocalRanks local_ranks(keys, model, starts.span(), machine.pool);
  std::vector<flatbuffers::Offset<fb::Ribbon>> ribbons;
  for (uint32_t piece = 0; piece < kPieceBits; ++piece) {
    const auto ribbon = local_ranks.Write(piece, machine, out);
    if (!ribbon) return std::nullopt;
    ribbons.push_back(*ribbon);
  }

  const bool is_wide =
      *std::max_element(model.firsts.begin(), model.firsts.end()) > UINT32_MAX;
  BitWriter firsts;
  for (const uint64_t first : model.firsts) {
    firsts.Add(first, 32);
    firsts.Add(first >> 32, is_wide ? 32 : 0);
  }
  const auto stored_ranks =
      WriteEliasFano(starts.span(), out, SelectGoal::kLeastSize);
  const auto stored_firsts = firsts.Write(1, out);
  const auto stored_buckets = WritePackedInts(model.buckets, out);
  const auto stored_slopes = WritePackedInts(model.slopes, out);
  const auto stored_starts = WritePackedInts(model.node_starts, out);
  const auto stored_offsets = WritePackedInts(model.node_offsets, out);
  const auto stored_alphabet = out.CreateVector(alphabet.bounds());
  return StoredIndex(fb::CreateLemonHash(
      out, stored_firsts, is_wide, stored_buckets, stored_slopes,
      static_cast<uint32_t>(model.node_offsets.size()), stored_starts,
      stored_offsets, static_cast<uint8_t>(alphabet.View().first_byte),
      stored_alphabet, keys.scheme.type == KeyType::kSigned,
      keys.scheme.ignore_case, stored_ranks, out.CreateVector(ribbons)));
}

}  // namespace bijou::compiler
