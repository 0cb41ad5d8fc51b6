#include "compiler/index/build_index.h"

#include <optional>
#include <utility>

#include "bijou/internal/arithmetic.h"
#include "bijou/internal/container.h"
#include "compiler/base/status.h"
#include "compiler/index/hashing/sorted_hashes.h"
#include "compiler/index/hashing/spilled_sort.h"
#include "compiler/index/lemonhash/sorted_keys.h"
#include "compiler/index/registry.h"

namespace bijou::compiler {
namespace {

// At kMaxKeys, one seed in eight gives two strings the same hash.
constexpr uint64_t kMaxXxh3Seeds = 12;
constexpr uint64_t kMaxXxh32Seeds = 200;

absl::Status CheckFeasible(const IndexChoice& choice, size_t keys,
                           const IndexOptions& options,
                           const Machine& machine) {
  if (machine.device != nullptr &&
      choice.construction->devices == Devices::kCpuOnly) {
    std::string names;
    for (const Construction& other : Constructions()) {
      if (other.devices == Devices::kAny) {
        Append(names, names.empty() ? "" : ", ", other.name);
      }
    }
    return UsageError(
        "the index ", choice.construction->name,
        " has no GPU path; use --device cpu, or set --index to one of ", names);
  }
  if (const double seconds = choice.Seconds(keys);
      seconds > options.max_search_hours * 3600) {
    return UsageError(
        "--index ", Quoted(options.spec), " would take one core about ",
        Duration(seconds), " for ", Counted(keys, "key"),
        "; choose easier parameters, or raise --max-search-hours from ",
        options.max_search_hours);
  }
  return absl::OkStatus();
}

absl::Status CheckKeyCount(const KeySet& keys, const IndexOptions& options) {
  if (keys.size() > kMaxKeys) {
    return TooManyKeysError(keys.Locate(kMaxKeys).ToString());
  }
  if (keys.format().is_text() && options.key_hash == KeyHash::kXxh32 &&
      keys.size() > kMaxXxh32Keys) {
    return FileError(keys.Locate(kMaxXxh32Keys).ToString(),
                     "--key-hash xxh32 takes at most ",
                     WithCommas(kMaxXxh32Keys), " keys; use xxh3");
  }
  return absl::OkStatus();
}

// The memory limit with room kept for the search, or why there is none.
absl::StatusOr<MemoryLimit> ReserveForSearch(size_t keys,
                                             const IndexOptions& options,
                                             MemoryLimit memory) {
  if (!memory.is_set()) return memory;
  // Shards are searched one by one, and joined as the default index is.
  BIJOU_ASSIGN_OR_RETURN(
      const IndexChoice choice,
      ChooseIndex(options.shards ? "phast" : options.spec, keys));
  memory.held += choice.WorkingBytes(keys) + keys * options.content_bits / 8;
  if (memory.held <= memory.bytes) return memory;
  return UsageError("the index ", choice.construction->name, " needs about ",
                    (memory.held >> 20) + 1, " MiB for ", Counted(keys, "key"),
                    "; raise --max-memory",
                    choice.is_ordered() || options.shards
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

}  // namespace

internal::KeyScheme FirstScheme(const KeyFormat& format, size_t count,
                                const IndexOptions& options) {
  return internal::KeyScheme::For(
      format.key_type(), static_cast<uint32_t>(count),
      options.ignore_case && format.is_text(), 0,
      format.is_text() ? options.key_hash : KeyHash::kXxh3);
}

absl::Status TooManyKeysError(std::string_view source) {
  return FileError(source, "an asset may have at most ", WithCommas(kMaxKeys),
                   " keys, with shards too; split them among several assets");
}

absl::Status TooLargeError(std::string_view source) {
  return FileError(source,
                   "the asset would be larger than 2 GiB, which is the limit "
                   "of a FlatBuffer, with shards too; split the sources among "
                   "several assets, or move large values to a pack");
}

AnyIndex BuiltIndex::View(flatbuffers::FlatBufferBuilder& out) const {
  AnyIndex view;
  internal::LoadIndex(stored.type,
                      flatbuffers::GetTemporaryPointer(out, stored.offset),
                      slot_count(), view);
  return view;
}

absl::StatusOr<BuiltIndex> BuildIndex(const KeySet& keys,
                                      const IndexOptions& options,
                                      const Machine& machine,
                                      flatbuffers::FlatBufferBuilder& out,
                                      Diagnostics& diagnostics) {
  BIJOU_RETURN_IF_ERROR(CheckKeyCount(keys, options));
  BIJOU_ASSIGN_OR_RETURN(
      const MemoryLimit memory,
      ReserveForSearch(keys.size(), options, machine.memory));
  const internal::KeyScheme first = FirstScheme(keys.format(), 0, options);
  const uint64_t seeds =
      first.hash == KeyHash::kXxh32 ? kMaxXxh32Seeds : kMaxXxh3Seeds;
  const bool sorts = NeedsSortedHashes(keys, options);
  std::optional<std::vector<size_t>> dropped;
  for (uint64_t attempt = 0; attempt < seeds; ++attempt) {
    const auto scheme_for = [&](size_t count) {
      return internal::KeyScheme::For(first.type, static_cast<uint32_t>(count),
                                      first.ignore_case, internal::Mix(attempt),
                                      first.hash);
    };
    BIJOU_ASSIGN_OR_RETURN(
        SortedHashes hashes,
        sorts ? SortWithin(memory, keys, scheme_for(keys.size()), machine.pool)
              : SortedHashes());
    const internal::KeyScheme scheme =
        scheme_for(sorts ? hashes.view().size() : keys.size());
    if (!dropped) {
      dropped =
          ResolveDuplicates(keys, scheme, hashes.repeated, options.duplicates,
                            machine.pool, diagnostics);
      BIJOU_RETURN_IF_ERROR(diagnostics.status());
    }
    if (!dropped || scheme.count != keys.size() - dropped->size()) continue;
    // No index takes less than a bit a key.
    if (scheme.count * (options.content_bits + 1) / 8 >
        internal::kMaxAssetSize) {
      return TooLargeError(keys.Locate(0).file);
    }
    if (options.shards) {
      hashes = {};
      const internal::KeyScheme whole =
          FirstScheme(keys.format(), scheme.count, options);
      BIJOU_ASSIGN_OR_RETURN(const std::vector<Shard> shards,
                             options.shards(keys, whole));
      BIJOU_ASSIGN_OR_RETURN(const StoredIndex stored,
                             WriteShards(shards, whole, "bijou", out));
      return BuiltIndex{whole, stored, *std::move(dropped)};
    }

    BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                           ChooseIndex(options.spec, scheme.count));
    BIJOU_RETURN_IF_ERROR(
        CheckFeasible(choice, scheme.count, options, machine));
    const auto& build = choice.construction->build;
    if (const auto stored =
            std::holds_alternative<BuildFunction*>(build)
                ? std::get<BuildFunction*>(build)(
                      hashes.view(), choice.parameters, machine, out)
                : std::get<OrderedBuildFunction*>(build)(
                      SortedKeys(keys, scheme, *dropped, machine.pool),
                      choice.parameters, machine, out)) {
      return BuiltIndex{scheme, *stored, *std::move(dropped)};
    }
    if (machine.device != nullptr) {
      BIJOU_RETURN_IF_ERROR(machine.device->status());
    }
    out.Clear();
  }
  return FileError(keys.Locate(0).file, "--index ", options.spec,
                   " found no perfect hash under ", seeds,
                   " seeds; try another index");
}

absl::StatusOr<Shard> BuildShard(const KeySet& keys, IndexOptions options,
                                 const Machine& machine,
                                 Diagnostics& diagnostics) {
  options.spec = std::string(SpecForShards(options.spec));
  options.shards = nullptr;
  flatbuffers::FlatBufferBuilder out;
  BIJOU_ASSIGN_OR_RETURN(const BuiltIndex index,
                         BuildIndex(keys, options, machine, out, diagnostics));
  const uint8_t* bytes = out.GetCurrentBufferPointer();
  return Shard{index.scheme.seed,
               index.scheme.count,
               index.slot_count(),
               index.stored.type,
               std::string(bytes, bytes + out.GetSize()),
               index.stored.offset.o};
}

}  // namespace bijou::compiler
