#include "compiler/index/hashing/partitioning.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "bijou/internal/arithmetic.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {

Partitioning::Partitioning(const Hashes& hashes, size_t count, ThreadPool& pool)
    : hashes_(hashes),
      starts_(count + 1, static_cast<uint32_t>(hashes.size())) {
  constexpr size_t kWindow = 65536;
  const auto partition_of = [count](uint64_t hash) -> size_t {
    return internal::Scale64(hash, static_cast<uint32_t>(count)).whole;
  };
  // Each start is near the one before, so look there first.
  const auto reach = static_cast<ptrdiff_t>(2 * hashes.size() / count + 8);
  pool.ForEachWith<Hashes::Room>(
      (hashes.size() + kWindow - 1) / kWindow,
      [&](size_t w, Hashes::Room& room) {
        // With the hash before it, a window shows which partitions start in it.
        const size_t first = w == 0 ? 0 : w * kWindow - 1;
        const std::span<const uint64_t> window = hashes.Read(
            first, std::min(hashes.size(), (w + 1) * kWindow), room);
        auto at = window.begin();
        for (size_t p = w == 0 ? 0 : partition_of(window.front()) + 1;
             p <= partition_of(window.back()); ++p) {
          const auto is_before = [&](uint64_t hash) {
            return partition_of(hash) < p;
          };
          const auto near = at + std::min(reach, window.end() - at);
          at = std::partition_point(at, near, is_before);
          if (at == near) {
            at = std::partition_point(at, window.end(), is_before);
          }
          starts_[p] = static_cast<uint32_t>(first + (at - window.begin()));
        }
      });
}

size_t Partitioning::LargestSize() const {
  size_t largest = 0;
  for (size_t i = 0; i < count(); ++i) {
    largest = std::max<size_t>(largest, Size(i));
  }
  return largest;
}

void SlotMap::Set(size_t partition, uint32_t slots,
                  std::span<const uint32_t> taken) {
  sizes_[partition] = slots;
  for (uint32_t first = 0; first < slots; first += 32) {
    for (uint32_t open = ~taken[first / 32]; open != 0; open &= open - 1) {
      if (const uint32_t slot = first + std::countr_zero(open); slot < slots) {
        holes_[partition].push_back(static_cast<uint16_t>(slot));
      }
    }
  }
}

SlotMap::Written SlotMap::Write(size_t keys, bool is_minimal,
                                flatbuffers::FlatBufferBuilder& out) const {
  const std::vector<uint32_t> starts = StartsOf(sizes_);
  const auto spare = static_cast<uint32_t>(starts.back() - keys);
  if (!is_minimal) return {out.CreateVector(starts), 0, spare};

  std::vector<uint32_t> holes;
  for (size_t i = 0; i < holes_.size(); ++i) {
    for (const uint32_t hole : holes_[i]) holes.push_back(starts[i] + hole);
  }
  // The keys past the end take the holes before it, in order.
  std::vector<uint32_t> targets;
  auto next = holes.begin();
  auto hole_past_end = std::lower_bound(holes.begin(), holes.end(), keys);
  for (size_t position = keys; position < starts.back(); ++position) {
    if (hole_past_end != holes.end() && *hole_past_end == position) {
      ++hole_past_end;
      targets.push_back(targets.empty() ? 0 : targets.back());
    } else {
      targets.push_back(*next++);
    }
  }
  if (next == holes.begin()) targets.clear();
  const auto remap = WriteEliasFano(targets, out);
  return {out.CreateVector(starts), remap, 0};
}

std::vector<uint32_t> StartsOf(std::span<const uint32_t> sizes) {
  std::vector<uint32_t> starts(sizes.size() + 1);
  std::partial_sum(sizes.begin(), sizes.end(), starts.begin() + 1);
  return starts;
}

}  // namespace bijou::compiler
