#include "compiler/index/settle_keys.h"

#include <optional>
#include <utility>

#include "bijou/indexes/lemonhash.h"
#include "bijou/internal/arithmetic.h"
#include "bijou/internal/container.h"
#include "compiler/base/status.h"
#include "compiler/index/hashing/spilled_sort.h"
#include "compiler/index/limits.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

// At kMaxKeys, one seed in eight gives two strings the same hash.
constexpr uint64_t kMaxXxh3Seeds = 12;
constexpr uint64_t kMaxXxh32Seeds = 200;

absl::Status CheckKeyCount(const KeySet& keys, const KeyRules& rules) {
  if (keys.size() > kMaxKeys) {
    return TooManyKeysError(keys.Locate(kMaxKeys).ToString());
  }
  if (keys.format().is_text() && rules.hash == KeyHash::kXxh32 &&
      keys.size() > kMaxXxh32Keys) {
    return FileError(keys.Locate(kMaxXxh32Keys).ToString(),
                     "--key-hash xxh32 takes at most ",
                     WithCommas(kMaxXxh32Keys), " keys; use xxh3");
  }
  return absl::OkStatus();
}

// The memory limit with room kept for the search, or why there is none.
absl::StatusOr<MemoryLimit> ReserveForSearch(size_t keys, const KeyRules& rules,
                                             const IndexOptions& options,
                                             MemoryLimit memory) {
  if (!memory.is_set()) return memory;
  // Shards are searched one by one, and joined as the default index is.
  BIJOU_ASSIGN_OR_RETURN(
      const IndexChoice choice,
      ChooseIndex(options.shards != 0 ? "phast" : options.spec, keys));
  memory.held += choice.WorkingBytes(keys) + keys * rules.content_bits / 8;
  if (memory.held <= memory.bytes) return memory;
  return UsageError("the index ", choice.construction->name, " needs about ",
                    (memory.held >> 20) + 1, " MiB for ", Counted(keys, "key"),
                    "; raise --max-memory",
                    choice.is_ordered() || options.shards != 0
                        ? ""
                        : ", or build it a part at a time with --shards");
}

// An ordered index sorts the hashes only to find equal ones, and integers that
// rise have none.
bool NeedsSortedHashes(const KeySet& keys, const IndexOptions& options) {
  const auto choice = ChooseIndex(options.spec, keys.size());
  if (keys.format().is_text() || !choice.ok() || !choice->is_ordered()) {
    return true;
  }
  const bool is_signed = keys.format().key_type() == KeyType::kSigned;
  std::optional<uint64_t> last;
  KeyBuffer buffer;
  for (size_t block = 0; block < keys.block_count(); ++block) {
    for (const uint64_t number : keys.Read(block, buffer).numbers) {
      const uint64_t chunk = LemonHash::ChunkOf(number, is_signed);
      if (last >= chunk) return true;
      last = chunk;
    }
  }
  return false;
}

absl::StatusOr<SortedHashes> SortWithin(const MemoryLimit& memory,
                                        const KeySet& keys,
                                        const internal::KeyScheme& scheme,
                                        ThreadPool& pool) {
  if (!memory.is_set()) return SortHashes(keys, scheme, pool);
  // ResolveDuplicates holds each repeated key, at least twice.
  constexpr uint64_t kRepeatBytes = 512;
  const uint64_t most_repeats =
      (memory.bytes - memory.held + MemoryLimit::kThreadBytes) / kRepeatBytes;
  if (!memory.Allows((kSortBytesAKey + 1) * keys.size())) {
    return SortHashesOnDisk(keys, scheme, memory, most_repeats, pool);
  }
  SortedHashes hashes = SortHashes(keys, scheme, pool);
  if (keys.size() - hashes.distinct.size() <= most_repeats / 2) return hashes;
  hashes = {};
  return SortHashesOnDisk(keys, scheme, memory, most_repeats, pool);
}

internal::KeyScheme With(const internal::KeyScheme& scheme, size_t count) {
  return internal::KeyScheme::For(scheme.type, static_cast<uint32_t>(count),
                                  scheme.ignore_case, scheme.seed, scheme.hash,
                                  scheme.tuple);
}

internal::KeyScheme GeneralScheme(const SettledKeys& keys, uint64_t seed) {
  return internal::KeyScheme::For(keys.scheme.type, keys.scheme.count,
                                  keys.scheme.ignore_case, seed,
                                  keys.general_hash);
}

// Sets the scheme and the hashes. Different keys may still share a hash.
absl::Status HashUnderNextSeed(SettledKeys& keys, const IndexOptions& options,
                               ThreadPool& pool) {
  const KeySet& source = *keys.source;
  const uint64_t seeds =
      keys.general_hash == KeyHash::kXxh32 ? kMaxXxh32Seeds : kMaxXxh3Seeds;
  if (keys.seeds_tried == seeds) {
    return FileError(source.Locate(0).file, "--index ", options.spec,
                     " found no perfect hash under ", seeds,
                     " seeds; try another index");
  }
  if (auto& cheap = keys.plan.cheap_schemes; cheap.empty()) {
    keys.scheme = GeneralScheme(keys, internal::Mix(keys.seeds_tried++));
  } else {
    keys.scheme = cheap.back();
    cheap.pop_back();
  }
  keys.scheme = With(keys.scheme, source.size());
  if (!keys.has_hashes) return absl::OkStatus();
  keys.hashes = {};  // Frees their memory for the sort.
  BIJOU_ASSIGN_OR_RETURN(keys.hashes,
                         SortWithin(keys.memory, source, keys.scheme, pool));
  keys.scheme = With(keys.scheme, keys.hashes.view().size());
  return absl::OkStatus();
}

}  // namespace

internal::KeyScheme FirstScheme(const KeyFormat& format,
                                const KeyRules& rules) {
  return internal::KeyScheme::For(
      format.key_type(), /*count=*/0, rules.ignore_case && format.is_text(),
      /*seed=*/0,
      format.is_text() ? rules.hash.value_or(KeyHash::kXxh3) : KeyHash::kXxh3);
}

internal::KeyScheme SettledKeys::FirstScheme() const {
  return GeneralScheme(*this, 0);
}

absl::StatusOr<SettledKeys> SettleKeys(const KeySet& keys,
                                       const KeyRules& rules,
                                       const IndexOptions& options,
                                       const Machine& machine,
                                       Diagnostics& diagnostics) {
  BIJOU_RETURN_IF_ERROR(CheckKeyCount(keys, rules));
  BIJOU_ASSIGN_OR_RETURN(
      const MemoryLimit memory,
      ReserveForSearch(keys.size(), rules, options, machine.memory));
  const internal::KeyScheme general = FirstScheme(keys.format(), rules);
  SettledKeys settled = {
      .source = &keys,
      .dropped = {},
      .scheme = general,
      .hashes = {},
      .has_hashes = NeedsSortedHashes(keys, options),
      .plan = PlanHashes(keys, general, rules, options, machine.pool),
      .general_hash = general.hash,
      .seeds_tried = 0,
      .memory = memory};
  std::optional<std::vector<size_t>> dropped;
  while (!dropped) {
    BIJOU_RETURN_IF_ERROR(HashUnderNextSeed(settled, options, machine.pool));
    dropped = ResolveDuplicates(keys, settled.scheme, settled.hashes.repeated,
                                rules.duplicates, machine.pool, diagnostics);
    BIJOU_RETURN_IF_ERROR(diagnostics.status());
  }
  settled.dropped = *std::move(dropped);
  // No index takes less than a bit a key.
  if (settled.scheme.count * (rules.content_bits + 1) / 8 >
      internal::kMaxAssetSize) {
    return TooLargeError(keys.Locate(0).file);
  }
  // Each shard sorts its own.
  if (options.shards != 0) settled.hashes = {};
  return settled;
}

absl::Status HashAgain(SettledKeys& keys, const IndexOptions& options,
                       ThreadPool& pool) {
  const size_t distinct = keys.source->size() - keys.dropped.size();
  do {
    BIJOU_RETURN_IF_ERROR(HashUnderNextSeed(keys, options, pool));
  } while (keys.scheme.count != distinct);
  return absl::OkStatus();
}

}  // namespace bijou::compiler
