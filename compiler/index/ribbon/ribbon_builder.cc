// Bumped ribbon retrieval: stores a few bits for each key, without the keys.
//
// The structure is a table of rows, each as wide as a value. A key's hash gives
// it a start, which is a row, and 64 or 128 coefficients, which are random
// bits. They pick some of the rows from the start on, and the XOR of those must
// be the key's value. So each key is a linear equation over bits, and the
// search is to solve them all. ribbon_kernel.cc does that.
//
// To waste no row, a table has slightly fewer rows than keys, so some keys
// cannot fit. These are bumped: left to the next layer, a smaller table of the
// same kind. For a lookup to know which, the starts are grouped into buckets,
// and each stores a threshold of two bits. The keys that start in the first
// none, few, more or all rows of the bucket are the bumped ones.
//
// After Dillinger, Hübschle-Schneider, Sanders and Walzer, "Fast Succinct
// Retrieval and Approximate Membership using Ribbon", 2022. Here the starts
// rise with the hash, so sorted hashes need no other sort. A layer is cut into
// sections of 65,536 starts with spare rows between them, which threads solve
// apart. And layers are added until one bumps nothing, where the paper ends
// with a layer of another kind.

#include "compiler/index/ribbon/ribbon_builder.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>
#include <vector>

#include "bijou/internal/ribbon.h"
#include "compiler/index/ribbon/ribbon_kernel.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

using internal::Ribbon;

// A thread's room for what RibbonSection points to.
struct RibbonScratch {
  std::vector<__uint128_t> coefficients;
  std::vector<uint32_t> row_values;
  std::vector<uint32_t> values;
  std::vector<uint32_t> key_rows;
};

template <bool kWide, typename Value>
class RibbonBuilder {
 public:
  using Shape = internal::RibbonShape<kWide>;

  RibbonBuilder(uint32_t value_bits, const Machine& machine)
      : value_bits_(value_bits), machine_(machine) {}

  std::optional<flatbuffers::Offset<fb::Ribbon>> Write(
      std::span<const uint64_t> hashes, std::span<const Value> values,
      flatbuffers::FlatBufferBuilder& out) {
    RibbonEntries<Value> bumped = AddLayer(hashes, values);
    while (!bumped.hashes.empty()) {
      if (layers_.size() == Ribbon::kMaxLayers) return std::nullopt;
      bumped = AddLayer(bumped.hashes, bumped.values);
    }
    BitWriter thresholds;
    for (const uint8_t threshold : thresholds_) thresholds.Add(threshold, 2);
    solution_.resize(solution_.size() + Ribbon::kSpareWords);
    for (uint64_t& word : solution_) word = flatbuffers::EndianScalar(word);
    const size_t size = solution_.size() * sizeof(uint64_t);
    AlignToLines(size, out);
    const auto stored_solution = out.CreateVector(
        reinterpret_cast<const uint8_t*>(solution_.data()), size);
    const auto stored_thresholds = thresholds.Write(1, out);
    return fb::CreateRibbon(out, static_cast<uint8_t>(value_bits_), kWide,
                            out.CreateVectorOfStructs(layers_),
                            stored_thresholds, stored_solution);
  }

 private:
  // The number of starts of a layer, in whole blocks of 64. A large layer is
  // overloaded. A small one gets rows to spare, so that it is likely the last;
  // the rows after its last start count for half. The numbers were chosen by
  // hand.
  static uint32_t StartsFor(size_t keys) {
    constexpr size_t kMostKeysOfSmallLayer = kWide ? 2000 : 1000;
    constexpr size_t kOverloadPercent = kWide ? 2 : 3;
    constexpr size_t kKeysPerSpareRow = 16;
    constexpr size_t kWidth = 64 * Shape::kWords;
    const size_t starts =
        keys > kMostKeysOfSmallLayer
            ? keys - keys * kOverloadPercent / 100
            : std::max(keys + keys / kKeysPerSpareRow, kWidth) - kWidth / 2;
    return static_cast<uint32_t>((starts + 63) / 64 * 64);
  }

  // Appends a layer for these entries, and solves its sections in parallel.
  // Each section writes its own thresholds and blocks. Returns the entries that
  // were bumped, hashed anew and sorted for the next layer.
  RibbonEntries<Value> AddLayer(std::span<const uint64_t> hashes,
                                std::span<const Value> values) {
    const uint32_t starts = StartsFor(hashes.size());
    const fb::RibbonLayer layer = layers_.emplace_back(
        starts, solution_.size() / value_bits_, thresholds_.size());
    solution_.resize(solution_.size() +
                     size_t{Shape::BlocksFor(starts)} * value_bits_);
    thresholds_.resize(thresholds_.size() +
                       (starts - 1) / Shape::kBucketStarts + 1);
    const auto first_key_from = [&](uint64_t start) {
      return static_cast<size_t>(
          std::partition_point(hashes.begin(), hashes.end(),
                               [&](uint64_t hash) {
                                 return internal::Scale64(hash, starts).whole <
                                        start;
                               }) -
          hashes.begin());
    };
    std::vector<RibbonEntries<Value>> bumped(
        (starts - 1) / Shape::kSectionStarts + 1);
    const auto solve = [&](size_t section, RibbonScratch& scratch) {
      const auto start = static_cast<uint32_t>(section * Shape::kSectionStarts);
      const uint32_t own_starts =
          std::min(starts - start, Shape::kSectionStarts);
      const size_t first = first_key_from(start);
      const size_t size = first_key_from(start + own_starts) - first;
      const size_t rows =
          size_t{Shape::BlocksFor(own_starts)} * 64 + RibbonSection::kSpareRows;
      scratch.coefficients.assign(rows * Shape::kWords / 2, 0);
      scratch.row_values.assign(rows, 0);
      scratch.values.assign(values.data() + first,
                            values.data() + first + size);
      scratch.key_rows.resize(size);
      const size_t bucket = layer.first_bucket() + start / Shape::kBucketStarts;
      const size_t block =
          size_t{layer.first_block()} + Shape::RowOf(start) / 64;
      machine_.kernels.Of<RibbonKernels>().solve({
          .is_wide = kWide,
          .value_bits = value_bits_,
          .layer_starts = starts,
          .first_start = start,
          .starts = own_starts,
          .hashes = hashes.data() + first,
          .values = scratch.values.data(),
          .size = size,
          .coefficients = scratch.coefficients.data(),
          .row_values = scratch.row_values.data(),
          .key_rows = scratch.key_rows.data(),
          .thresholds = &thresholds_[bucket],
          .solution = &solution_[block * value_bits_],
      });
      for (size_t key = 0; key < size; ++key) {
        if (scratch.key_rows[key] != RibbonSection::kBumped) continue;
        bumped[section].hashes.push_back(Ribbon::NextHash(hashes[first + key]));
        bumped[section].values.push_back(values[first + key]);
      }
    };
    machine_.pool.ForEachWith<RibbonScratch>(bumped.size(), solve);
    return SortedEntries<Value>(bumped);
  }

  uint32_t value_bits_;
  const Machine& machine_;
  std::vector<fb::RibbonLayer> layers_;
  std::vector<uint8_t> thresholds_;
  std::vector<uint64_t> solution_;
};

}  // namespace

// Hashes are spread evenly. So a counting sort with a bin for each puts them
// nearly in place, and leaves little for an insertion sort to do.
template <typename Value>
RibbonEntries<Value> SortedEntries(
    std::span<const RibbonEntries<Value>> parts) {
  size_t count = 0;
  uint64_t least = UINT64_MAX;
  uint64_t most = 0;
  for (const auto& part : parts) {
    count += part.hashes.size();
    for (const uint64_t hash : part.hashes) {
      least = std::min(least, hash);
      most = std::max(most, hash);
    }
  }
  const auto bins = static_cast<uint32_t>(count + 1);
  const int shift = std::countl_zero((most - least) | 1);
  const auto bin_of = [&](uint64_t hash) {
    return internal::Scale64((hash - least) << shift, bins).whole;
  };
  std::vector<uint32_t> next(bins + 1);
  for (const auto& part : parts) {
    for (const uint64_t hash : part.hashes) ++next[bin_of(hash) + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  // The places that are not filled yet hold 0, so an insertion stops at them.
  RibbonEntries<Value> sorted{std::vector<uint64_t>(count),
                              std::vector<Value>(count)};
  for (const auto& part : parts) {
    for (size_t i = 0; i < part.hashes.size(); ++i) {
      size_t at = next[bin_of(part.hashes[i])]++;
      for (; at > 0 && sorted.hashes[at - 1] > part.hashes[i]; --at) {
        sorted.hashes[at] = sorted.hashes[at - 1];
        sorted.values[at] = sorted.values[at - 1];
      }
      sorted.hashes[at] = part.hashes[i];
      sorted.values[at] = part.values[i];
    }
  }
  return sorted;
}

template RibbonEntries<uint8_t> SortedEntries(
    std::span<const RibbonEntries<uint8_t>>);
template RibbonEntries<uint32_t> SortedEntries(
    std::span<const RibbonEntries<uint32_t>>);

template <typename Value>
std::optional<flatbuffers::Offset<fb::Ribbon>> WriteRibbon(
    std::span<const uint64_t> hashes, std::span<const Value> values,
    RibbonOptions options, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  return options.is_wide
             ? RibbonBuilder<true, Value>(options.value_bits, machine)
                   .Write(hashes, values, out)
             : RibbonBuilder<false, Value>(options.value_bits, machine)
                   .Write(hashes, values, out);
}

template std::optional<flatbuffers::Offset<fb::Ribbon>> WriteRibbon(
    std::span<const uint64_t>, std::span<const uint8_t>, RibbonOptions,
    const Machine&, flatbuffers::FlatBufferBuilder&);
template std::optional<flatbuffers::Offset<fb::Ribbon>> WriteRibbon(
    std::span<const uint64_t>, std::span<const uint32_t>, RibbonOptions,
    const Machine&, flatbuffers::FlatBufferBuilder&);

}  // namespace bijou::compiler
