// Seeds are mostly small, but have no limit, so they are Rice-coded: the low
// bits of a seed, as many as its width, are stored as they are, and the rest in
// unary, as that many zeros and a one. Nodes of like size share a width. A
// bucket has its unary parts first, and then its fixed parts in reverse. A
// directory says where each bucket's slots and bits start.
//
// The RecSplit paper computes the widths from the expected number of tries.
// Here they are fitted to the seeds that were found, which suits any kind of
// leaf.

#include "compiler/index/splitting_tree/tree_writer.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "compiler/index/succinct/bit_writer.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

using internal::SplittingTree;
using internal::TreeShape;

// The two small tables of a SplittingTree. The widths are by the size of a
// node. The units say how many nodes and fixed bits a whole part has, so that a
// lookup can skip it. The runtime's own view measures those.
class TreeTables {
 public:
  TreeTables(const TreeShape& shape, const Partitioning& buckets,
             std::span<const TreeRun> runs) {
    const auto largest =
        static_cast<uint32_t>(std::max<size_t>(buckets.LargestSize(), 1));
    view_.shape = shape;
    // A width takes a byte, which a few hundred keys earn back. With fewer
    // widths than sizes, 2^width_shift sizes share one. These were chosen by
    // hand.
    constexpr uint32_t kKeysPerWidth = 400;
    constexpr uint32_t kFewestWidths = 16;
    constexpr uint32_t kMostWidths = 200;
    const uint32_t most_widths =
        std::clamp(buckets.Start(buckets.count()) / kKeysPerWidth,
                   kFewestWidths, kMostWidths);
    while (largest >> view_.width_shift > most_widths) ++view_.width_shift;
    FitWidths(std::max(view_.WidthIndex(largest), shape.leaf) + 1, runs);
    view_.widths = widths_.data();
    view_.width_count = static_cast<uint32_t>(widths_.size());
    // The first three units are always there: leaf, lower and upper.
    view_.unit_count = std::max(shape.UnitOf(largest) + 1, 3U);
    units_.resize(view_.unit_count);
    view_.units = reinterpret_cast<const uint8_t*>(units_.data());
    for (uint32_t i = 0; i < view_.unit_count; ++i) {
      const uint32_t size = shape.UnitSize(i);
      const SplittingTree::Extent extent =
          view_.Covers(size) ? view_.Measure(size) : SplittingTree::Extent{};
      units_[i] = fb::TreeUnit(TreeShape::ReciprocalOf(size), size,
                               extent.fixed_bits, extent.nodes);
    }
  }

  uint32_t WidthFor(uint32_t size) const {
    return widths_[view_.WidthIndex(size)];
  }
  uint8_t width_shift() const {
    return static_cast<uint8_t>(view_.width_shift);
  }
  const std::vector<uint8_t>& widths() const { return widths_; }
  const std::vector<fb::TreeUnit>& units() const { return units_; }

 private:
  // A few thousand seeds tell as much as all. Any width holds any seed, at a
  // price.
  void FitWidths(size_t count, std::span<const TreeRun> runs) {
    constexpr size_t kSamples = 4096;
    std::vector<std::vector<uint64_t>> samples(count);
    for (const TreeRun& run : runs) {
      for (size_t node = 0; node < run.seeds.size(); ++node) {
        std::vector<uint64_t>& own = samples[view_.WidthIndex(run.sizes[node])];
        if (own.size() < kSamples) own.push_back(run.seeds[node]);
      }
    }
    for (const std::vector<uint64_t>& own : samples) {
      widths_.push_back(static_cast<uint8_t>(BestRiceWidth(own)));
    }
  }

  SplittingTree view_;
  std::vector<uint8_t> widths_;
  std::vector<fb::TreeUnit> units_;
};

}  // namespace

std::vector<uint32_t> CountNodes(const TreeShape& shape, size_t largest) {
  std::vector<uint32_t> counts(largest + 1);
  for (uint32_t size = 2; size <= largest; ++size) {
    const uint32_t unit =
        size > shape.leaf ? shape.UnitSize(shape.UnitOf(size)) : 1;
    counts[size] = 1 + size / unit * counts[unit] + counts[size % unit];
  }
  return counts;
}

uint32_t BestRiceWidth(std::span<const uint64_t> seeds) {
  const auto cost = [&](uint32_t width) {
    uint64_t bits = seeds.size() * width;
    for (const uint64_t seed : seeds) bits += seed >> width;
    return bits;
  };
  uint64_t any = 0;
  for (const uint64_t seed : seeds) any |= seed;
  uint32_t width =
      std::min<uint32_t>(std::bit_width(any), SplittingTree::kMaxWidth);
  while (width > 0 && cost(width - 1) <= cost(width)) --width;
  return width;
}

// Codes the runs in parallel, joins their bits, and writes the directory as two
// Elias-Fano sequences. Those are the smaller the less they rise, so what is
// known anyway is taken off: from each bucket's slots the size of the smallest,
// and from its bits what its size predicts.
std::optional<flatbuffers::Offset<fb::SplittingTree>> WriteTree(
    const TreeShape& shape, const Partitioning& buckets,
    std::span<const TreeRun> runs, ThreadPool& pool,
    flatbuffers::FlatBufferBuilder& out) {
  const TreeTables tables(shape, buckets, runs);
  const std::vector<uint32_t> node_counts =
      CountNodes(shape, buckets.LargestSize());
  const size_t count = buckets.count();
  std::vector<uint32_t> bucket_bits(count);
  std::vector<BitWriter> coded(runs.size());
  pool.ForEach(runs.size(), [&](size_t r) {
    const TreeRun& run = runs[r];
    BitWriter bits;
    for (size_t bucket = run.first_bucket, first = 0; bucket < run.end_bucket;
         ++bucket) {
      const uint64_t before = bits.size();
      const size_t end = first + node_counts[buckets.Size(bucket)];
      for (size_t node = first; node < end; ++node) {
        bits.AddUnary(run.seeds[node] >> tables.WidthFor(run.sizes[node]));
      }
      for (size_t node = end; node-- != first;) {
        bits.Add(run.seeds[node], tables.WidthFor(run.sizes[node]));
      }
      bucket_bits[bucket] = static_cast<uint32_t>(bits.size() - before);
      first = end;
    }
    coded[r] = std::move(bits);
  });
  BitWriter all;
  for (const BitWriter& bits : coded) all.Append(bits);

  // The mean bits a key, in units of 2^-16. A bucket may take fewer bits than
  // that predicts, so `slack` is added to each to keep the sequence from
  // falling.
  const auto slope = static_cast<uint32_t>((all.size() << 16) /
                                           std::max(buckets.Start(count), 1U));
  const auto excess = [&](size_t i) {
    const auto predicted = [&](size_t bucket) {
      return int64_t{buckets.Start(bucket)} * slope >> 16;
    };
    return bucket_bits[i] - (predicted(i + 1) - predicted(i));
  };
  int64_t slack = 0;
  auto least_size = buckets.Size(0);
  for (size_t i = 0; i < count; ++i) {
    slack = std::max(slack, -excess(i));
    least_size = std::min(least_size, buckets.Size(i));
  }
  if ((slack + 1) * count > UINT32_MAX) return std::nullopt;
  std::vector<uint32_t> slots = {0};
  std::vector<uint32_t> positions = {0};
  for (size_t i = 0; i < count; ++i) {
    slots.push_back(
        static_cast<uint32_t>(slots.back() + buckets.Size(i) - least_size));
    positions.push_back(
        static_cast<uint32_t>(positions.back() + excess(i) + slack));
  }
  const auto stored_seeds = all.Write(sizeof(uint64_t), out);
  const auto stored_slots = WriteEliasFano(slots, out);
  const auto stored_positions = WriteEliasFano(positions, out);
  const auto stored_widths = out.CreateVector(tables.widths());
  return fb::CreateSplittingTree(
      out, out.CreateVectorOfStructs(tables.units()), stored_widths,
      tables.width_shift(), stored_slots, least_size, stored_positions, slope,
      static_cast<uint32_t>(slack), stored_seeds);
}

}  // namespace bijou::compiler
