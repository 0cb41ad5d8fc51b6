#include "compiler/shard/steps.h"

#include <deque>
#include <utility>

#include "bijou/internal/container.h"
#include "compiler/asset/index/index_asset.h"
#include "compiler/base/files.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/limits.h"
#include "compiler/index/registry.h"
#include "compiler/index/sharded/sharded_builder.h"
#include "compiler/shard/parts.h"
#include "compiler/shard/step_file.h"

namespace bijou::compiler {
namespace {

absl::Status CheckParts(const std::deque<StepFile>& parts) {
  Diagnostics diagnostics;
  const StepFile& first = parts.front();
  for (size_t i = 1; i < parts.size(); ++i) {
    const StepContents& part = parts[i].contents;
    const Place place = {parts[i].path()};
    if (part.shard != first.contents.shard ||
        part.shard_count != first.contents.shard_count) {
      diagnostics.Error(place, "this part is for shard ", part.shard, " of ",
                        part.shard_count, ", but ", first.path(),
                        " is for shard ", first.contents.shard, " of ",
                        first.contents.shard_count);
    } else if (!part.HashesLike(first.contents)) {
      diagnostics.Error(place,
                        "this part has another --key-type, --key-hash or "
                        "--ignore-case than ",
                        first.path());
    } else if (part.is_settled || first.contents.is_settled) {
      diagnostics.Error(place, "this part cannot join ", first.path(),
                        ": only key lists are partitioned apart; give all "
                        "tables to one `bijou partition`");
    }
  }
  return diagnostics.status();
}

absl::StatusOr<Shard> BuildShard(const KeySet& keys, const KeyRules& rules,
                                 IndexOptions options, const Machine& machine,
                                 Diagnostics& diagnostics) {
  options.spec = std::string(SpecForShards(options.spec));
  options.shards = 0;
  BIJOU_ASSIGN_OR_RETURN(SettledKeys settled, SettleKeys(keys, rules, options,
                                                         machine, diagnostics));
  BIJOU_ASSIGN_OR_RETURN(const BuiltIndex index,
                         BuildIndex(std::move(settled), options, machine));
  return Shard::Of(index);
}

// The shard as an index asset of its own, which the runtime can check.
absl::StatusOr<Asset> WrapShard(const Shard& shard, const KeySet& keys,
                                const StepContents& contents,
                                ThreadPool& pool) {
  BIJOU_ASSIGN_OR_RETURN(
      BuiltIndex index,
      JoinShards({&shard, 1}, contents.Scheme(shard.key_count), "bijou"));
  BIJOU_ASSIGN_OR_RETURN(
      Asset asset,
      WriteIndexAsset(keys, std::move(index), contents.fingerprint_bits, pool));
  BIJOU_RETURN_IF_ERROR(CheckIndexAsset(asset, keys, pool));
  return asset;
}

}  // namespace

absl::Status WriteParts(const KeySet& keys, const internal::KeyScheme& scheme,
                        bool is_settled, std::span<const std::string> paths,
                        ThreadPool& pool) {
  const DeferredInterrupts until_all_are_settled;
  std::vector<StagedFile> files;
  files.reserve(paths.size());
  std::deque<BlockAppender> appenders;
  std::vector<BlockAppender*> outputs;
  for (const std::string& path : paths) {
    BIJOU_ASSIGN_OR_RETURN(StagedFile file, StagedFile::Create(path));
    outputs.push_back(
        &appenders.emplace_back(files.emplace_back(std::move(file)).file()));
  }
  BIJOU_ASSIGN_OR_RETURN(std::vector<StepContents> parts,
                         DealKeys(keys, scheme, outputs, pool));
  for (size_t i = 0; i < parts.size(); ++i) {
    parts[i].is_settled = is_settled;
    BIJOU_RETURN_IF_ERROR(outputs[i]->Finish(parts[i]));
  }
  return CommitAll(files);
}

absl::Status WriteShard(std::span<const std::string> parts,
                        const IndexOptions& options, DuplicatePolicy duplicates,
                        uint32_t fingerprint_bits, const std::string& path,
                        const Machine& machine, Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(const std::deque<StepFile> files,
                         OpenStepFiles(parts, step::Kind::Part));
  BIJOU_RETURN_IF_ERROR(CheckParts(files));
  const StepContents& first = files.front().contents;
  PartKeys keys(first.format());
  StepContents contents;
  contents.kind = step::Kind::Shard;
  contents.shard = first.shard;
  contents.shard_count = first.shard_count;
  contents.SetKeys(first.format(), first.Scheme(0));
  contents.index_spec = SpecForShards(options.spec);
  contents.fingerprint_bits = fingerprint_bits;
  for (const StepFile& part : files) {
    keys.Add(part.file, part.contents);
    contents.key_count += part.contents.key_count;
    contents.key_digest += part.contents.key_digest;
  }
  // The merge would refuse it, but only after every search.
  if (contents.key_count > kMaxKeys) return TooManyKeysError(path);
  if (contents.key_count * (fingerprint_bits + 1) / 8 >
      internal::kMaxAssetSize) {
    return TooLargeError(path);
  }

  const KeyRules rules = {
      .ignore_case = first.ignore_case,
      .hash = first.Scheme(0).hash,
      .duplicates = {first.is_settled ? DuplicatePolicy::kFirst : duplicates},
      .content_bits = fingerprint_bits};
  const absl::StatusOr<Shard> shard =
      BuildShard(keys, rules, options, machine, diagnostics);
  const absl::StatusOr<Asset> asset =
      shard.ok() ? WrapShard(*shard, keys, contents, machine.pool)
                 : shard.status();
  BIJOU_RETURN_IF_ERROR(keys.status());
  BIJOU_RETURN_IF_ERROR(asset.status());
  contents.index_size = static_cast<uint32_t>(shard->bytes.size());

  const DeferredInterrupts until_it_is_settled;
  BIJOU_ASSIGN_OR_RETURN(StagedFile staged, StagedFile::Create(path));
  BlockAppender out(staged.file());
  BIJOU_ASSIGN_OR_RETURN(contents.blocks.emplace_back(),
                         out.Append(asset->content()));
  BIJOU_RETURN_IF_ERROR(out.Finish(contents));
  return staged.Commit();
}

absl::StatusOr<BuiltIndex> BuildIndexInShards(SettledKeys keys,
                                              const IndexOptions& options,
                                              const Machine& machine) {
  BIJOU_ASSIGN_OR_RETURN(File file, File::Temporary(machine.memory.folder));
  BlockAppender appender(file);
  BIJOU_ASSIGN_OR_RETURN(
      const std::vector<StepContents> parts,
      DealKeys(*keys.source, keys.FirstScheme(),
               std::vector(options.shards, &appender), machine.pool));
  // The repeats have been reported, and any one of them gives the same index.
  const KeyRules rules = {.ignore_case = keys.scheme.ignore_case,
                          .hash = keys.scheme.hash,
                          .duplicates = {DuplicatePolicy::kFirst}};
  Machine for_one = machine;
  for_one.progress = nullptr;
  Progress progress(machine.progress, options.shards);
  std::vector<Shard> shards;
  for (const StepContents& part : parts) {
    PartKeys own(keys.source->format());
    own.Add(file, part);
    Diagnostics none;
    absl::StatusOr<Shard> shard =
        BuildShard(own, rules, options, for_one, none);
    BIJOU_RETURN_IF_ERROR(own.status());
    BIJOU_RETURN_IF_ERROR(shard.status());
    for_one.memory.held += shard->bytes.size();
    shards.push_back(*std::move(shard));
    progress.Advance(1);
  }
  return JoinShards(shards, std::move(keys));
}

}  // namespace bijou::compiler
