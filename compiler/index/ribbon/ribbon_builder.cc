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
  // A large layer is overloaded. A small one should be the last.
  static uint32_t StartsFor(size_t keys) {
    const size_t starts =
        keys > (kWide ? 2000 : 1000)
            ? keys - keys * (kWide ? 2 : 3) / 100
            : std::max<size_t>(keys + keys / 16, 64 * Shape::kWords) -
                  32 * Shape::kWords;
    return static_cast<uint32_t>((starts + 63) / 64 * 64);
  }

  // Returns the entries that it bumps.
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
    machine_.pool.ForEachWith<RibbonScratch>(bumped.size(), [&](size_t section,
                                                                RibbonScratch&
                                                                    scratch) {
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
      machine_.kernels.Of<RibbonKernels>().solve(
          {kWide, value_bits_, starts, start, own_starts, hashes.data() + first,
           scratch.values.data(), size, scratch.coefficients.data(),
           scratch.row_values.data(), scratch.key_rows.data(),
           &thresholds_[layer.first_bucket() + start / Shape::kBucketStarts],
           &solution_[(size_t{layer.first_block()} + Shape::RowOf(start) / 64) *
                      value_bits_]});
      for (size_t key = 0; key < size; ++key) {
        if (scratch.key_rows[key] != RibbonSection::kBumped) continue;
        bumped[section].hashes.push_back(Ribbon::NextHash(hashes[first + key]));
        bumped[section].values.push_back(values[first + key]);
      }
    });
    return SortedEntries<Value>(bumped);
  }

  uint32_t value_bits_;
  const Machine& machine_;
  std::vector<fb::RibbonLayer> layers_;
  std::vector<uint8_t> thresholds_;
  std::vector<uint64_t> solution_;
};

}  // namespace

// Hashes are even, so one pass of counting leaves little for insertion to do.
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
