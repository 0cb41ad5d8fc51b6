// SicHash: small cuckoo hash tables, of which only the keys' choices are kept.
//
// In a cuckoo table each key has a few possible cells, and takes one of them,
// moving others aside if need be. Which one it took is its choice. Once every
// key has a cell to itself, the choices are a perfect hash, and Ribbons store
// them without the keys.
//
// More choices fill a table further, but take more bits to store. So the hash
// puts each key into one of three classes: `p1` percent of the keys have 2
// choices, `p2` percent have 4, and the rest 8. Each class has a Ribbon, of 1,
// 2 or 3 bits. The load, `alpha`, is the share of the cells that are taken.
//
// After Lehmann, Sanders and Walzer, "SicHash - Small Irregular Cuckoo Tables
// for Perfect Hashing", 2023. Here a table that keeps failing is enlarged, so
// the search always ends.

#include "compiler/index/sichash/sichash_builder.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <vector>

#include "bijou/indexes/sichash.h"
#include "compiler/base/large_array.h"
#include "compiler/base/portable_math.h"
#include "compiler/base/text.h"
#include "compiler/index/hashing/partitioning.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/sichash/sichash_kernel.h"

namespace bijou::compiler {
namespace {

// The paper's size. A table this small stays in the cache, and with luck fills
// beyond the load at which a large one would.
constexpr size_t kKeysPerTable = 5000;
constexpr uint32_t kSeeds = 256;  // A table's seed is a byte.
// After so many seeds, each failure adds a cell for every kCellsPerAddedCell.
// Both were chosen by hand.
constexpr uint32_t kSeedsBeforeGrowth = 8;
constexpr uint32_t kCellsPerAddedCell = 512;
// A key's class follows from 16 bits of its hash. This is a percent of those.
constexpr double kHashesPerPercent = 655.36;

using ClassCounts = std::array<uint32_t, SicHash::kClasses>;

// The highest load at which a large table still fills, given the shares of the
// keys that have 2 and 4 choices.
//
// A cell that only one key wants can be given to it, and both taken away. What
// remains when no such cell is left is the core, and the table fills as long as
// the core has no more keys than cells. A core is described by one number,
// `degree`, the mean of the Poisson distribution of the keys that want a cell.
// The loop scans that, and finds the least load whose core is overfull.
// `shares` are the keys of each class that are in the core.
double LoadThreshold(double two_choices, double four_choices) {
  double threshold = 1;
  constexpr int kMostDegree = 20;
  constexpr int kStepsPerDegree = 100;
  for (int step = 1; step <= kMostDegree * kStepsPerDegree; ++step) {
    const double degree = static_cast<double>(step) / kStepsPerDegree;
    const double q = 1 - Exp(-degree);
    const double q2 = q * q;
    const double shares[] = {
        two_choices * q2, four_choices * q2 * q2,
        (1 - two_choices - four_choices) * q2 * q2 * q2 * q2};
    const double load =
        degree * q / (2 * shares[0] + 4 * shares[1] + 8 * shares[2]);
    if (load * (shares[0] + shares[1] + shares[2]) >= q - degree * (1 - q)) {
      threshold = std::min(threshold, load);
    }
  }
  return threshold;
}

// The table of one partition. A thread uses it again and again.
class CuckooTable {
 public:
  // Keys with few choices go in first, while there is room.
  void SetKeys(const Partitioning& partitions, size_t partition,
               const SicHash& classes) {
    const std::span<const uint64_t> hashes = partitions.Read(partition, room_);
    counts_ = {};
    for (const uint64_t hash : hashes) ++counts_[classes.ClassOf(hash)];
    ClassCounts next = {0, counts_[0], counts_[0] + counts_[1]};
    hashes_.resize(hashes.size());
    for (const uint64_t hash : hashes) {
      hashes_[next[classes.ClassOf(hash)]++] = hash;
    }
  }

  bool Fill(uint32_t seed, uint32_t size, const Kernels& kernels) {
    cells_.resize((hashes_.size() + 1) * SicHash::kMaxChoices);
    table_.assign(size, 0);
    return kernels.Of<SicHashKernels>().fill_table(
        {hashes_.data(), counts_.data(), seed, size, cells_.data(),
         table_.data()});
  }

  // After Fill, calls store(class, hashes, choices) for each class.
  template <typename Store>
  void Collect(Store store) {
    choices_.resize(hashes_.size() + 1);
    taken_.assign(table_.size() / 32 + 1, 0);
    for (size_t cell = 0; cell < table_.size(); ++cell) {
      choices_[table_[cell] % CuckooSearch::kOneMove] =
          static_cast<uint8_t>(table_[cell] / CuckooSearch::kOneMove);
      taken_[cell / 32] |= uint32_t{table_[cell] != 0} << cell % 32;
    }
    size_t first = 0;
    for (uint32_t c = 0; c < SicHash::kClasses; first += counts_[c++]) {
      store(c, std::span(hashes_).subspan(first, counts_[c]),
            std::span(choices_).subspan(first + 1, counts_[c]));
    }
  }

  std::span<const uint32_t> taken() const { return taken_; }

 private:
  Hashes::Room room_;
  std::vector<uint64_t> hashes_;  // By class.
  ClassCounts counts_ = {};
  std::vector<uint16_t> cells_;
  std::vector<uint32_t> table_;
  std::vector<uint8_t> choices_;
  std::vector<uint32_t> taken_;
};

}  // namespace

std::string CheckSicHash(const Parameters& parameters, size_t) {
  if (parameters["p1"] + parameters["p2"] > 100) {
    return Cat("with this p1, p2 must be 0 to ", 100 - parameters["p1"]);
  }
  // Small tables can be overloaded a little. The margin was chosen by hand.
  constexpr double kOverloadThousandths = 5;
  const double most = std::floor(1000 * LoadThreshold(parameters["p1"] / 100,
                                                      parameters["p2"] / 100) +
                                 kOverloadThousandths) /
                      1000;
  return parameters["alpha"] <= most
             ? ""
             : Cat("with these p1 and p2, alpha must be 0.5 to ", most);
}

// Fills each partition's table with the first seed that works, and gathers the
// choices by class. The partitions follow the order of the hashes, so each
// class comes out ascending, as its Ribbon needs.
std::optional<StoredIndex> BuildSicHash(Hashes hashes,
                                        const Parameters& parameters,
                                        const Machine& machine,
                                        flatbuffers::FlatBufferBuilder& out) {
  const Partitioning partitions(
      hashes, Partitioning::CountFor(hashes.size(), kKeysPerTable),
      machine.pool);
  if (partitions.LargestSize() > 2 * kKeysPerTable) return std::nullopt;
  SicHash classes;
  classes.two_choices_below =
      static_cast<uint32_t>(parameters["p1"] * kHashesPerPercent);
  classes.four_choices_below = static_cast<uint32_t>(
      (parameters["p1"] + parameters["p2"]) * kHashesPerPercent);

  // Where each partition's keys of each class go among all keys of that class.
  std::vector<ClassCounts> firsts(partitions.count() + 1);
  machine.pool.ForEachWith<Hashes::Room>(
      partitions.count(), [&](size_t p, Hashes::Room& room) {
        ClassCounts counts = {};
        for (const uint64_t hash : partitions.Read(p, room)) {
          ++counts[classes.ClassOf(hash)];
        }
        firsts[p + 1] = counts;
      });
  LargeArray<uint64_t> class_hashes[SicHash::kClasses];
  LargeArray<uint8_t> class_choices[SicHash::kClasses];
  for (uint32_t c = 0; c < SicHash::kClasses; ++c) {
    for (size_t p = 0; p < partitions.count(); ++p) {
      firsts[p + 1][c] += firsts[p][c];
    }
    class_hashes[c] = LargeArray<uint64_t>(firsts.back()[c]);
    class_choices[c] = LargeArray<uint8_t>(firsts.back()[c]);
  }

  std::vector<uint8_t> seeds(partitions.count());
  SlotMap slot_map(partitions.count());
  std::atomic<bool> has_failed = false;
  const double alpha = parameters["alpha"];
  machine.pool.ForEachWith<CuckooTable>(
      partitions.count(), [&](size_t p, CuckooTable& table) {
        table.SetKeys(partitions, p, classes);
        auto size = static_cast<uint32_t>(
            std::ceil(static_cast<double>(partitions.Size(p)) / alpha));
        uint32_t seed = 0;
        for (; seed < kSeeds && !has_failed &&
               !table.Fill(seed, size, machine.kernels);
             ++seed) {
          if (seed >= kSeedsBeforeGrowth) size += size / kCellsPerAddedCell + 1;
        }
        if (seed == kSeeds || has_failed) {
          has_failed = true;
          return;
        }
        seeds[p] = static_cast<uint8_t>(seed);
        table.Collect([&](uint32_t c, std::span<const uint64_t> own,
                          std::span<const uint8_t> choices) {
          std::copy(own.begin(), own.end(),
                    class_hashes[c].data() + firsts[p][c]);
          std::copy(choices.begin(), choices.end(),
                    class_choices[c].data() + firsts[p][c]);
        });
        slot_map.Set(p, size, table.taken());
      });
  if (has_failed) return std::nullopt;

  std::vector<flatbuffers::Offset<fb::Ribbon>> ribbons;
  for (uint32_t c = 0; c < SicHash::kClasses; ++c) {
    const auto ribbon = WriteRibbon<uint8_t>(
        class_hashes[c].span(), class_choices[c].span(), {c + 1}, machine, out);
    if (!ribbon) return std::nullopt;
    ribbons.push_back(*ribbon);
  }
  const auto stored_ribbons = out.CreateVector(ribbons);
  const auto stored_seeds = out.CreateVector(seeds);
  const SlotMap::Written slots =
      slot_map.Write(hashes.size(), parameters["minimal"] != 0, out);
  return StoredIndex(
      fb::CreateSicHash(out, slots.partitions, stored_seeds,
                        classes.two_choices_below, classes.four_choices_below,
                        stored_ribbons, slots.remap),
      slots.spare_slots);
}

}  // namespace bijou::compiler
