#include "compiler/compile.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "bijou/internal/key_lookup.h"
#include "compiler/asset/index/index_asset.h"
#include "compiler/base/status.h"
#include "compiler/compilation.h"
#include "compiler/flag_scope.h"
#include "compiler/index/registry.h"
#include "compiler/shard/merge.h"
#include "compiler/source/key_list/key_list.h"
#include "compiler/source/registry.h"
#include "compiler/source/strings/string_sheet.h"

namespace bijou::compiler {
namespace {

bool HasRowFlags(const CompileOptions& options) {
  return !options.schema.empty() || !options.secondary.empty() ||
         !options.unique.empty() || !options.references.empty();
}

bool HasStringsFlags(const CompileOptions& options) {
  return !options.cultures.empty() || !options.source_culture.empty() ||
         options.source.unescape;
}

absl::Status CheckIndexFor(Kind kind, const Compilation& run) {
  const CompileOptions& options = run.options;
  const uint32_t bits = options.fingerprint_bits.value_or(0);
  if (kind != Kind::kIndex && bits != 0 &&
      bits != internal::kQuickFingerprintBits) {
    return UsageError(
        "--fingerprint-bits must be 0 or 8 for a table or strings, whose "
        "misses are exact in either case");
  }
  const bool is_minimal = run.merged != nullptr
                              ? run.merged->is_minimal()
                              : ChooseIndex(options.index, 0)->is_minimal();
  if (kind != Kind::kIndex && !is_minimal) {
    return UsageError(
        "minimal=false is for --kind index; the other kinds need an entry in "
        "every slot");
  }
  return absl::OkStatus();
}

absl::StatusOr<Asset> CompileKeyLists(Compilation& run) {
  const CompileOptions& options = run.options;
  BIJOU_ASSIGN_OR_RETURN(
      const std::unique_ptr<KeySet> keys,
      ReadKeyLists(options.sources,
                   {options.key_type.value_or(KeyFormat()),
                    options.source.encoding, options.skip_blank_lines,
                    ChooseIndex(options.index, 0)->is_ordered()},
                   run.machine.memory, run.pool, run.diagnostics));
  const IndexOptions index = run.Index(false);
  if (run.take_keys) {
    return run.take_keys(*keys, FirstScheme(keys->format(), 0, index), false);
  }
  absl::StatusOr<Asset> asset = CompileIndex(*keys, index, run);
  BIJOU_RETURN_IF_ERROR(keys->status());
  return asset;
}

absl::StatusOr<Asset> Merge(Compilation& run) {
  BIJOU_ASSIGN_OR_RETURN(const ShardSet shards,
                         ShardSet::Read(run.options.shard_files));
  run.merged = &shards;
  if (!run.options.sources.empty()) return CompileAnyKind(run);
  const CompileOptions& options = run.options;
  BIJOU_RETURN_IF_ERROR(CheckFlagsFor(Job::kShardsAlone, options));
  if (options.kind.value_or(Kind::kIndex) != Kind::kIndex ||
      run.observers.keys ||
      options.fingerprint_bits.value_or(shards.fingerprint_bits()) !=
          shards.fingerprint_bits()) {
    return UsageError(
        "shards hold no rows, texts or keys, and these flags need them; name "
        "each source with --source");
  }
  return shards.ToIndexAsset();
}

}  // namespace

absl::StatusOr<Asset> CompileAnyKind(Compilation& run) {
  const CompileOptions& options = run.options;
  std::vector<const SourceFormat*> formats;
  for (const std::string& path : run.Paths()) {
    BIJOU_ASSIGN_OR_RETURN(formats.emplace_back(), FormatOfSource(path));
  }
  BIJOU_RETURN_IF_ERROR(CheckFlagsFor(formats, options));
  // Spreadsheets save tab-separated tables as .txt too.
  const bool means_table =
      options.kind.value_or(Kind::kIndex) != Kind::kIndex || options.key ||
      options.source.separator || HasRowFlags(options) ||
      HasStringsFlags(options);
  const auto lists = static_cast<size_t>(
      means_table ? 0
                  : std::count_if(formats.begin(), formats.end(),
                                  [](const SourceFormat* format) {
                                    return format->may_be_key_list;
                                  }));
  if (lists != 0 && lists != formats.size()) {
    return UsageError("the sources mix key lists and tables");
  }

  std::optional<Kind> kind = lists != 0 ? Kind::kIndex : options.kind;
  for (const SourceFormat* format : formats) {
    if (format->read_messages == nullptr) continue;
    if (kind.value_or(Kind::kStrings) != Kind::kStrings) {
      return UsageError("a ", format->noun, " can only become strings");
    }
    kind = Kind::kStrings;
  }
  if (!kind && HasRowFlags(options)) kind = Kind::kTable;
  if (!kind && HasStringsFlags(options)) kind = Kind::kStrings;
  if (!kind) {
    BIJOU_ASSIGN_OR_RETURN(run.first_sheet, run.TakeSheet(0));
    kind =
        IsLocalisationSheet(*run.first_sheet) ? Kind::kStrings : Kind::kTable;
  }
  const Job job = lists != 0             ? Job::kKeyLists
                  : kind == Kind::kIndex ? Job::kIndexOfTable
                  : kind == Kind::kTable ? Job::kTable
                                         : Job::kStrings;
  BIJOU_RETURN_IF_ERROR(CheckFlagsFor(job, options));
  BIJOU_RETURN_IF_ERROR(CheckIndexFor(*kind, run));
  return job == Job::kKeyLists  ? CompileKeyLists(run)
         : job == Job::kStrings ? CompileStrings(run)
                                : CompileSheets(*kind, run);
}

absl::StatusOr<Asset> CompileIndex(const KeySet& keys,
                                   const IndexOptions& index,
                                   Compilation& run) {
  const uint32_t fingerprint_bits = run.options.fingerprint_bits.value_or(
      run.merged != nullptr ? run.merged->fingerprint_bits() : 0);
  BIJOU_ASSIGN_OR_RETURN(
      Asset asset, BuildIndexAsset(keys, index, fingerprint_bits, run.machine,
                                   run.diagnostics));
  BIJOU_RETURN_IF_ERROR(CheckIndexAsset(asset, keys, run.pool));
  if (run.observers.keys) run.observers.keys(keys);
  return asset;
}

absl::StatusOr<Asset> Compile(const CompileOptions& options,
                              Diagnostics& diagnostics,
                              const CompileObservers& observers) {
  if (MeansPack(options)) {
    MemoryOutput out;
    BIJOU_RETURN_IF_ERROR(
        CompilePack(options, {}, observers, out, diagnostics));
    return out.ToAsset();
  }
  absl::StatusOr<Asset> asset;
  BIJOU_RETURN_IF_ERROR(
      Compilation::Run(options, observers, diagnostics, [&](Compilation& run) {
        asset = options.shard_files.empty() ? CompileAnyKind(run) : Merge(run);
        return asset.status();
      }));
  if (options.strip_checksum) asset->StripChecksum();
  return asset;
}

}  // namespace bijou::compiler
