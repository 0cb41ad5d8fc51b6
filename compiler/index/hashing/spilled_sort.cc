// The hashes are dealt to files by their top bits. Each file is then sorted in
// memory, appended to the result, and dropped.

#include "compiler/index/hashing/spilled_sort.h"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <optional>
#include <vector>

#include "compiler/base/exceptions.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

constexpr size_t kKeysPerFile = size_t{1} << 18;
// Well within the usual limit of 1,024 open files.
constexpr int kMaxFileBits = 9;
// How many hashes a thread gathers before it writes. More make fewer calls.
constexpr size_t kLeastPending = size_t{1} << 19;
constexpr size_t kMostPending = size_t{1} << 22;

std::string_view BytesOfHashes(std::span<const uint64_t> hashes) {
  return {reinterpret_cast<const char*>(hashes.data()), hashes.size_bytes()};
}

class SpilledSorter {
 public:
  SpilledSorter(const KeySet& keys, uint64_t spare_bytes, ThreadPool& pool)
      : keys_(keys),
        spare_hashes_(spare_bytes / 4 * 3 / sizeof(uint64_t)),
        pool_(pool),
        bits_(std::clamp<int>(
            static_cast<int>(std::bit_width(keys.size() / kKeysPerFile)), 1,
            kMaxFileBits)),
        parts_(size_t{1} << bits_) {}

  absl::Status Deal(const internal::KeyScheme& scheme,
                    const std::string& folder) {
    for (Part& part : parts_) {
      BIJOU_ASSIGN_OR_RETURN(File file, File::Temporary(folder));
      part.file.emplace(std::move(file));
    }
    std::atomic<size_t> next_block = 0;
    pool_.ForEach(pool_.size(),
                  [&](size_t) { DealBlocks(scheme, next_block); });
    return status_;
  }

  absl::StatusOr<SortedHashes> Gather(const std::string& folder,
                                      uint64_t most_repeats) {
    BIJOU_ASSIGN_OR_RETURN(File file, File::Temporary(folder));
    SortedHashes all{
        LargeArray<uint64_t>(std::min(spare_hashes_, keys_.size())),
        {},
        std::make_unique<File>(std::move(file))};
    for (const Part& part : parts_) {
      // Only repeats can crowd a file so.
      if (part.count >
          2 * (keys_.size() >> bits_) + kKeysPerFile + most_repeats) {
        return TooManyRepeatsError(keys_, most_repeats);
      }
    }
    uint64_t repeats = 0;
    // The pool starts its tasks in order. Each takes its place in that order,
    // and then writes while the others sort.
    std::atomic<size_t> placed = 0;
    pool_.ForEach(parts_.size(), [&](size_t p) {
      // A task must take its turn even when memory runs out, or the later ones
      // would wait for ever.
      SortedHashes sorted;
      Attempt([&] { sorted = Sort(parts_[p]); });
      for (size_t seen = placed; seen != p; seen = placed) placed.wait(seen);
      const size_t start = all.distinct_count;
      all.distinct_count += sorted.distinct.size();
      repeats += parts_[p].count - sorted.distinct.size();
      Attempt([&] {
        all.repeated.insert(all.repeated.end(), sorted.repeated.begin(),
                            sorted.repeated.end());
        if (repeats > most_repeats) {
          Note(TooManyRepeatsError(keys_, most_repeats));
        }
      });
      ++placed;
      placed.notify_all();
      const std::span<uint64_t> room =
          all.distinct.span().subspan(std::min(start, all.distinct.size()));
      const size_t held = std::min(room.size(), sorted.distinct.size());
      std::copy_n(sorted.distinct.data(), held, room.begin());
      Note(all.file->WriteAt(
          (start + held) * sizeof(uint64_t),
          BytesOfHashes(sorted.distinct.span().subspan(held))));
    });
    all.distinct.Truncate(std::min(all.distinct.size(), all.distinct_count));
    // Many repeats need that memory.
    if (repeats > most_repeats / 4) {
      Note(all.file->WriteAt(0, BytesOfHashes(all.distinct.span())));
      all.distinct = {};
    }
    BIJOU_RETURN_IF_ERROR(status_);
    return all;
  }

 private:
  struct Part {
    std::optional<File> file;
    std::atomic<size_t> count = 0;
  };

  void DealBlocks(const internal::KeyScheme& scheme,
                  std::atomic<size_t>& next_block) {
    LargeArray<uint64_t> pending(std::bit_floor(
        std::clamp(spare_hashes_ / pool_.size(), kLeastPending, kMostPending)));
    // An odd stride spreads the ends over the cache.
    const size_t capacity = (pending.size() >> bits_) - 8;
    std::vector<size_t> filled(parts_.size());
    const auto flush = [&](size_t p) {
      const size_t count = std::exchange(filled[p], 0);
      Note(parts_[p].file->WriteAt(
          parts_[p].count.fetch_add(count) * sizeof(uint64_t),
          BytesOfHashes(pending.span().subspan(p * capacity, count))));
    };
    KeyBuffer buffer;
    std::vector<uint64_t> hashes;
    const int shift = 64 - bits_;
    for (size_t b = next_block++; b < keys_.block_count() && !has_failed_;
         b = next_block++) {
      const KeyBlock block = keys_.Read(b, buffer);
      hashes.resize(block.size());
      HashKeys(block, scheme, hashes.data());
      for (const uint64_t hash : hashes) {
        const size_t p = hash >> shift;
        pending[p * capacity + filled[p]] = hash;
        if (++filled[p] == capacity) flush(p);
      }
    }
    for (size_t p = 0; p < parts_.size(); ++p) flush(p);
  }

  SortedHashes Sort(Part& part) {
    LargeArray<uint64_t> hashes(part.count);
    Note(part.file->ReadAt(0, {reinterpret_cast<char*>(hashes.data()),
                               hashes.span().size_bytes()}));
    part.file.reset();
    return SortPart(std::move(hashes), bits_);
  }

  // Runs `step` unless something has failed, and notes what it throws.
  void Attempt(absl::FunctionRef<void()> step) {
    if (has_failed_) return;
    Note(CatchExceptions([&] {
      step();
      return absl::OkStatus();
    }));
  }

  void Note(const absl::Status& status) {
    if (status.ok()) return;
    const std::lock_guard lock(mutex_);
    status_.Update(status);
    has_failed_ = true;
  }

  const KeySet& keys_;
  size_t spare_hashes_;  // How many more the limit has room for.
  ThreadPool& pool_;
  int bits_;
  std::vector<Part> parts_;
  std::atomic<bool> has_failed_ = false;
  std::mutex mutex_;  // Guards the status while threads run.
  absl::Status status_;
};

}  // namespace

absl::StatusOr<SortedHashes> SortHashesOnDisk(const KeySet& keys,
                                              const internal::KeyScheme& scheme,
                                              const MemoryLimit& memory,
                                              uint64_t most_repeats,
                                              ThreadPool& pool) {
  SpilledSorter sorter(keys, memory.bytes - memory.held, pool);
  BIJOU_RETURN_IF_ERROR(sorter.Deal(scheme, memory.folder));
  return sorter.Gather(memory.folder, most_repeats);
}

absl::Status TooManyRepeatsError(const KeySet& keys, uint64_t most_repeats) {
  return FileError(keys.Locate(0).file, "more than ", WithCommas(most_repeats),
                   " keys are duplicates, which is all that --max-memory has "
                   "room for; remove them, as `sort -u` does, or raise it");
}

}  // namespace bijou::compiler
