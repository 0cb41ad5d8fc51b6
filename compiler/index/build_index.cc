#include "compiler/index/build_index.h"

#include <optional>
#include <utility>

#include "bijou/internal/arithmetic.h"
#include "compiler/base/status.h"
#include "compiler/index/registry.h"
#include "compiler/index/sorted_hashes.h"
#include "compiler/index/sorted_keys.h"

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

}  // namespace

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
  if (keys.size() > kMaxKeys) {
    return FileError(keys.Locate(kMaxKeys).ToString(),
                     "an asset may have at most ", WithCommas(kMaxKeys),
                     " keys");
  }
  const bool ignore_case = options.ignore_case && keys.format().is_text();
  const KeyHash key_hash =
      keys.format().is_text() ? options.key_hash : KeyHash::kXxh3;
  if (key_hash == KeyHash::kXxh32 && keys.size() > kMaxXxh32Keys) {
    return FileError(keys.Locate(kMaxXxh32Keys).ToString(),
                     "--key-hash xxh32 takes at most ",
                     WithCommas(kMaxXxh32Keys), " keys; use xxh3");
  }
  const uint64_t seeds =
      key_hash == KeyHash::kXxh32 ? kMaxXxh32Seeds : kMaxXxh3Seeds;
  std::optional<std::vector<size_t>> dropped;
  for (uint64_t attempt = 0; attempt < seeds; ++attempt) {
    const auto scheme_for = [&](size_t count) {
      return internal::KeyScheme::For(keys.format().key_type(),
                                      static_cast<uint32_t>(count), ignore_case,
                                      internal::Mix(attempt), key_hash);
    };
    SortedHashes hashes =
        SortHashes(keys, scheme_for(keys.size()), machine.pool);
    const internal::KeyScheme scheme = scheme_for(hashes.distinct.size());
    if (!dropped) {
      dropped =
          ResolveDuplicates(keys, scheme, hashes.repeated, options.duplicates,
                            machine.pool, diagnostics);
      BIJOU_RETURN_IF_ERROR(diagnostics.status());
    }
    if (!dropped || scheme.count != keys.size() - dropped->size()) continue;

    BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                           ChooseIndex(options.spec, scheme.count));
    BIJOU_RETURN_IF_ERROR(
        CheckFeasible(choice, scheme.count, options, machine));
    const auto& build = choice.construction->build;
    if (const auto stored =
            std::holds_alternative<BuildFunction*>(build)
                ? std::get<BuildFunction*>(build)(
                      hashes.distinct.span(), choice.parameters, machine, out)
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

}  // namespace bijou::compiler
