// FiPS: perfect hashing by fingerprinting, which needs no search at all.
//
// A level is an array with `gamma` bits for each key that reaches it. A key's
// fingerprint, a hash that changes from level to level, picks one of them. If
// no other key picks the same bit, it is set, and the key is done. Keys that
// collide go on to the next, smaller level. A key's slot is the number of set
// bits before its own. The bits are stored in lines, each with a count of those
// before it.
//
// After Müller, Sanders, Schulze and Zhou, "Retrieval and Perfect Hashing Using
// Fingerprinting", 2014, and FiPS in Lehmann, "Fast and Space-Efficient Perfect
// Hashing", 2024. FiPS finds collisions by sorting the keys again for each
// level. Here the high bits of the hash pick a group of lines, small enough to
// count collisions in the cache. Each level joins the groups of the one before
// in pairs, so the first sort serves them all.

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

// Unless there is only one, a group of the first level has from this many keys
// to twice as many, on average. Its counters then stay in the first cache.
constexpr size_t kKeysPerGroup = 8192;

using FingerprintRun = std::vector<uint64_t>;

class GroupSieve {
 public:
  // Does one group of one level. It counts the keys of `runs` that pick each
  // bit, sets the bits in `lines` that just one picks, and returns the other
  // keys' fingerprints. None of its loops branches on a key.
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

// Adds levels until no key is left. The first reads the hashes, and each later
// one the runs of fingerprints that the groups of the level before passed on.
std::optional<StoredIndex> BuildFips(Hashes hashes,
                                     const Parameters& parameters,
                                     const Machine& machine,
                                     flatbuffers::FlatBufferBuilder& out) {
  const auto group_bits =
      static_cast<uint32_t>(std::bit_width(hashes.size() / kKeysPerGroup / 2));
  const Partitioning partitions(hashes, size_t{1} << group_bits, machine.pool);
  // Only contrived keys are this uneven, and another seed will spread them.
  if (partitions.LargestSize() > 4 * kKeysPerGroup) return std::nullopt;
  std::vector<std::span<const uint64_t>> runs;  // Of the level before.

  const double gamma = parameters["gamma"];
  std::vector<FingerprintRun> remaining;
  std::vector<fb::FipsLevel> levels;
  std::vector<uint8_t> lines;
  // All levels take gamma * e^(1 / gamma) bits a key, which is less than gamma
  // + 2.2, and a byte of a line holds 7.5 of them.
  constexpr double kLaterLevelsBits = 2.2;
  constexpr double kBitsPerByte = 7.5;
  lines.reserve(static_cast<size_t>(static_cast<double>(hashes.size()) *
                                    (gamma + kLaterLevelsBits) / kBitsPerByte));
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
