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

constexpr size_t kKeysPerTable = 5000;
constexpr uint32_t kSeeds = 256;
constexpr uint32_t kSeedsBeforeGrowth = 8;

using ClassCounts = std::array<uint32_t, SicHash::kClasses>;

// The highest load at which a large table still fills: that at which the core
// of its graph has as many keys as cells.
double LoadThreshold(double two_choices, double four_choices) {
  double threshold = 1;
  for (int step = 1; step <= 2000; ++step) {
    const double degree = step / 100.0;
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
  // Small tables can be overloaded a little.
  const double most = std::floor(1000 * LoadThreshold(parameters["p1"] / 100,
                                                      parameters["p2"] / 100) +
                                 5) /
                      1000;
  return parameters["alpha"] <= most
             ? ""
             : Cat("with these p1 and p2, alpha must be 0.5 to ", most);
}

std::optional<StoredIndex> BuildSicHash(Hashes hashes,
                                        const Parameters& parameters,
                                        const Machine& machine,
                                        flatbuffers::FlatBufferBuilder& out) {
  const Partitioning partitions(
      hashes, Partitioning::CountFor(hashes.size(), kKeysPerTable),
      machine.pool);
  if (partitions.LargestSize() > 2 * kKeysPerTable) return std::nullopt;
  SicHash classes;
  classes.two_choices_below = static_cast<uint32_t>(parameters["p1"] * 655.36);
  classes.four_choices_below =
      static_cast<uint32_t>((parameters["p1"] + parameters["p2"]) * 655.36);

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
          if (seed >= kSeedsBeforeGrowth) size += size / 512 + 1;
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
