#include "compiler/index/fips/fips_builder.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "bijou/indexes/fips.h"
#include "compiler/index/hashing/partitioning.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

// A group has at least this many, and its counters stay in the first cache.
constexpr size_t kKeysPerGroup = 8192;

using FingerprintRun = std::vector<uint64_t>;

class GroupSieve {
 public:
  // Sets the bits of the keys that collide with none, and returns the others'
  // fingerprints.
  FingerprintRun Sift(std::span<const std::span<const uint64_t>> runs,
                      uint32_t line_count, uint8_t* lines) {
    constexpr uint32_t kLineBits = 8 * Fips::Lines::kLineSize;
    hits_.assign(size_t{line_count} * kLineBits, 0);
    size_t count = 0;
    for (const auto run : runs) count += run.size();
    places_.resize(count);
    remaining_.resize(count);
    uint8_t* const hits = hits_.data();
    uint32_t* const places = places_.data();
    uint64_t* const remaining = remaining_.data();
    size_t i = 0;
    for (const auto run : runs) {
      for (const uint64_t previous : run) {
        remaining[i] = Fips::NextFingerprint(previous);
        const Fips::Bit bit = Fips::BitInGroup(remaining[i], line_count);
        const uint32_t place = places[i++] = bit.line * kLineBits + bit.field;
        // 0 becomes 1, and anything else 2.
        hits[place] =
            static_cast<uint8_t>(0b10'10'10'01 >> 2 * hits[place] & 3);
      }
    }
    size_t kept = 0;
    for (i = 0; i < count; ++i) {
      remaining[kept] = remaining[i];
      kept += hits[places[i]] >> 1;
    }
    for (size_t byte = 0; byte < hits_.size() / 8; ++byte) {
      // The product gathers the lowest bit of each byte.
      const uint64_t lone =
          internal::Load<uint64_t>(hits + 8 * byte) & 0x0101010101010101;
      lines[byte] = static_cast<uint8_t>(lone * 0x0102040810204080 >> 56);
    }
    return {remaining, remaining + kept};
  }

 private:
  std::vector<uint8_t> hits_;  // For each bit: none, one or several keys.
  std::vector<uint32_t> places_;
  std::vector<uint64_t> remaining_;
};

}  // namespace

std::optional<StoredIndex> BuildFips(Hashes hashes,
                                     const Parameters& parameters,
                                     const Machine& machine,
                                     flatbuffers::FlatBufferBuilder& out) {
  const auto group_bits =
      static_cast<uint32_t>(std::bit_width(hashes.size() / kKeysPerGroup / 2));
  const Partitioning partitions(hashes, size_t{1} << group_bits, machine.pool);
  if (partitions.LargestSize() > 4 * kKeysPerGroup) return std::nullopt;
  std::vector<std::span<const uint64_t>> runs;  // Of the level before.

  const double gamma = parameters["gamma"];
  std::vector<FingerprintRun> remaining;
  std::vector<fb::FipsLevel> levels;
  std::vector<uint8_t> lines;
  lines.reserve(static_cast<size_t>(static_cast<double>(hashes.size()) *
                                    (gamma + 2.2) / 7.5));
  for (size_t keys = hashes.size(); keys != 0 || levels.empty();) {
    if (levels.size() == Fips::kMaxLevels) return std::nullopt;
    const size_t runs_per_group = runs.size() == 1 ? 1 : 2;
    const size_t groups =
        runs.empty() ? partitions.count() : runs.size() / runs_per_group;
    const auto line_count = static_cast<uint32_t>(std::max(
        1.0,
        std::round(gamma * static_cast<double>(keys) /
                   static_cast<double>(groups * Fips::Lines::kLineFields))));
    const size_t first = lines.size();
    const size_t group_size = line_count * Fips::Lines::kLineSize;
    levels.emplace_back(first / Fips::Lines::kLineSize, line_count);
    lines.resize(first + groups * group_size);
    std::vector<FingerprintRun> next(groups);
    machine.pool.ForEachWith<std::pair<GroupSieve, Hashes::Room>>(
        groups, [&](size_t group, auto& scratch) {
          auto& [sieve, room] = scratch;
          std::span<const uint64_t> own;
          if (runs.empty()) own = partitions.Read(group, room);
          next[group] = sieve.Sift(
              runs.empty() ? std::span(&own, 1)
                           : std::span(runs).subspan(group * runs_per_group,
                                                     runs_per_group),
              line_count, &lines[first + group * group_size]);
        });
    remaining = std::move(next);
    runs.assign(remaining.begin(), remaining.end());
    keys = 0;
    for (const FingerprintRun& run : remaining) keys += run.size();
  }

  const auto stored_bits = WriteRankedLines<1>(lines, out);
  return StoredIndex(fb::CreateFips(out, static_cast<uint8_t>(group_bits),
                                    out.CreateVectorOfStructs(levels),
                                    stored_bits));
}

}  // namespace bijou::compiler
