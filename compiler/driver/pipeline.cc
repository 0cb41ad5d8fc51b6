#include "compiler/driver/pipeline.h"

#include <utility>

#include "compiler/asset/pack/check_pack.h"
#include "compiler/base/status.h"
#include "compiler/driver/kinds/index_content.h"
#include "compiler/driver/kinds/pack_content.h"
#include "compiler/driver/kinds/strings_content.h"
#include "compiler/driver/kinds/table_content.h"
#include "compiler/index/registry.h"
#include "compiler/shard/steps.h"

namespace bijou::compiler {
namespace {

// What the stages after Read work with.
struct StageContext {
  IndexOptions index;
  const ShardSet* merged = nullptr;
  const Machine& machine;
  bool strip_checksum = false;
  // Empty unless a pack goes straight to this file.
  std::string stream_to = {};
  Diagnostics& diagnostics;
};

// The stages of the kinds that have a perfect hash.

absl::StatusOr<SettledKeys> SettleKeys(const HashedContent& content,
                                       const StageContext& context) {
  return SettleKeys(content.keys(), content.rules(), context.index,
                    context.machine, context.diagnostics);
}

absl::StatusOr<BuiltIndex> BuildIndex(const HashedContent&, SettledKeys keys,
                                      const StageContext& context) {
  if (context.merged != nullptr) {
    return context.merged->IndexFor(std::move(keys), context.machine.pool);
  }
  if (context.index.shards != 0) {
    return BuildIndexInShards(std::move(keys), context.index, context.machine);
  }
  return BuildIndex(std::move(keys), context.index, context.machine);
}

absl::StatusOr<Asset> WriteAsset(const HashedContent& content, BuiltIndex index,
                                 const StageContext& context) {
  return content.Write(std::move(index), context.machine, context.diagnostics);
}

absl::StatusOr<Product> Check(const HashedContent& content, Asset asset,
                              const StageContext& context) {
  BIJOU_RETURN_IF_ERROR(content.Check(asset, context.machine.pool));
  if (context.strip_checksum) asset.StripChecksum();
  return Product{.asset = std::make_unique<Asset>(std::move(asset))};
}

// The stages of a pack.

struct WrittenPack {
  SettledObjects objects;
  Asset head;
  // One of these has all the bytes.
  std::unique_ptr<FileOutput> file;
  std::unique_ptr<MemoryOutput> memory;
};

absl::StatusOr<SettledObjects> SettleKeys(const PackContent& content,
                                          const StageContext& context) {
  return SettleObjects(content.objects(), content.options(),
                       context.diagnostics);
}

absl::StatusOr<PackLayout> BuildIndex(const PackContent& content,
                                      SettledObjects objects,
                                      const StageContext&) {
  return LayOutPack(content.objects(), std::move(objects), content.options());
}

absl::StatusOr<WrittenPack> WriteAsset(const PackContent& content,
                                       PackLayout layout,
                                       const StageContext& context) {
  auto file = context.stream_to.empty()
                  ? nullptr
                  : std::make_unique<FileOutput>(context.stream_to);
  auto memory = std::make_unique<MemoryOutput>();
  BIJOU_ASSIGN_OR_RETURN(
      Asset head, WritePack(content.objects(), layout, content.options(),
                            context.machine.pool,
                            file ? static_cast<PackOutput&>(*file) : *memory,
                            context.machine.progress));
  return WrittenPack{std::move(layout.objects), std::move(head),
                     std::move(file), std::move(memory)};
}

absl::StatusOr<Product> Check(const PackContent& content, WrittenPack pack,
                              const StageContext& context) {
  BIJOU_RETURN_IF_ERROR(
      CheckPack(pack.head.bytes(),
                pack.file ? static_cast<PackOutput&>(*pack.file) : *pack.memory,
                content.objects(), pack.objects, context.machine.pool));
  if (pack.file) return Product{.streamed = std::move(pack.file)};
  return Product{.asset = std::make_unique<Asset>(pack.memory->ToAsset())};
}

// The row itself, from the result of Read on.
template <typename KindOfContent>
absl::StatusOr<Product> RunStages(const KindOfContent& content,
                                  const StageContext& context) {
  BIJOU_ASSIGN_OR_RETURN(auto keys, SettleKeys(content, context));
  // Nearly all warnings are known by now, and the search may be long.
  BIJOU_RETURN_IF_ERROR(context.diagnostics.EnforcePolicy());
  BIJOU_ASSIGN_OR_RETURN(auto index,
                         BuildIndex(content, std::move(keys), context));
  BIJOU_ASSIGN_OR_RETURN(auto asset,
                         WriteAsset(content, std::move(index), context));
  BIJOU_RETURN_IF_ERROR(context.diagnostics.EnforcePolicy());
  return Check(content, std::move(asset), context);
}

// Before a long search, runs the row with a quick index. That finds the faults
// of the content, and a size that is too large, without the wait.
absl::Status Rehearse(const HashedContent& content,
                      const StageContext& context) {
  constexpr double kLongSeconds = 60;
  const size_t keys = content.keys().size();
  const absl::StatusOr<IndexChoice> choice =
      ChooseIndex(context.index.spec, keys);
  if (!content.may_have_faults() || !choice.ok() ||
      choice->construction->estimate == nullptr ||
      choice->Seconds(keys) <= kLongSeconds) {
    return absl::OkStatus();
  }
  Diagnostics reported_later;
  return RunStages(
             content,
             {.index = {.max_search_hours = context.index.max_search_hours},
              .machine = {context.machine.pool, context.machine.kernels},
              .diagnostics = reported_later})
      .status();
}

absl::Status Rehearse(const PackContent&, const StageContext&) {
  return absl::OkStatus();
}

// Runs the whole pipeline for each source that --reference names.
absl::StatusOr<std::unique_ptr<ReferencedTables>> OpenReferences(
    const Plan& plan) {
  auto tables = std::make_unique<ReferencedTables>();
  for (const std::string& flag : plan.options().references) {
    BIJOU_ASSIGN_OR_RETURN(const Reference reference, Reference::Parse(flag));
    if (!reference.is_source()) {
      BIJOU_RETURN_IF_ERROR(tables->AddFile(reference, plan.machine().pool));
      continue;
    }
    // Its warnings belong to its own compilation.
    Diagnostics ignored;
    BIJOU_ASSIGN_OR_RETURN(
        Product product,
        RunPipeline({reference.OptionsOfSource(plan.options()), {}}, ignored));
    BIJOU_RETURN_IF_ERROR(
        tables->AddCompiled(reference, std::move(*product.asset)));
  }
  return tables;
}

absl::StatusOr<std::unique_ptr<HashedContent>> ReadHashedContent(
    Plan& plan, Diagnostics& diagnostics) {
  if (plan.job == Job::kStrings) return ReadStringsContent(plan, diagnostics);
  if (plan.job != Job::kTable) return ReadIndexContent(plan, diagnostics);
  BIJOU_ASSIGN_OR_RETURN(BoundSheets sheets, ReadSheets(plan, diagnostics));
  BIJOU_ASSIGN_OR_RETURN(std::unique_ptr<ReferencedTables> referenced,
                         OpenReferences(plan));
  return MakeTableContent(std::move(sheets), std::move(referenced),
                          plan.options(), diagnostics);
}

StageContext ContextOf(const Plan& plan, Diagnostics& diagnostics) {
  return {.index = plan.index,
          .merged = plan.shards ? &*plan.shards : nullptr,
          .machine = plan.machine(),
          .strip_checksum = plan.options().strip_checksum,
          .stream_to = plan.request.may_stream ? plan.request.outputs[0] : "",
          .diagnostics = diagnostics};
}

template <typename KindOfContent>
absl::StatusOr<Product> Build(std::unique_ptr<KindOfContent> content,
                              const StageContext& context) {
  BIJOU_RETURN_IF_ERROR(Rehearse(*content, context));
  absl::StatusOr<Product> product = RunStages(*content, context);
  // Keys that could not be read again are the cause of any other failure.
  BIJOU_RETURN_IF_ERROR(content->keys().status());
  if (product.ok()) product->content = std::move(content);
  return product;
}

}  // namespace

absl::StatusOr<Product> RunPipeline(Request request, Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(Plan plan, MakePlan(std::move(request), diagnostics));
  const StageContext context = ContextOf(plan, diagnostics);
  if (plan.job == Job::kShardsAlone) {
    // There is nothing to read, and each shard was checked when it was built.
    BIJOU_ASSIGN_OR_RETURN(Asset asset, plan.shards->ToIndexAsset());
    if (context.strip_checksum) asset.StripChecksum();
    return Product{.asset = std::make_unique<Asset>(std::move(asset))};
  }
  if (plan.job == Job::kPack) {
    BIJOU_ASSIGN_OR_RETURN(auto files, ReadPackContent(plan, diagnostics));
    return Build(std::move(files), context);
  }
  BIJOU_ASSIGN_OR_RETURN(auto content, ReadHashedContent(plan, diagnostics));
  return Build(std::move(content), context);
}

absl::Status PartitionKeys(Request request, Diagnostics& diagnostics) {
  BIJOU_ASSIGN_OR_RETURN(Plan plan, MakePlan(std::move(request), diagnostics));
  BIJOU_ASSIGN_OR_RETURN(const auto content,
                         ReadHashedContent(plan, diagnostics));
  const KeySet& keys = content->keys();
  internal::KeyScheme scheme = FirstScheme(keys.format(), content->rules());
  // Key lists may be partitioned apart, so only a shard can see their repeats.
  const bool settles = plan.job != Job::kKeyLists;
  if (settles) {
    BIJOU_ASSIGN_OR_RETURN(const SettledKeys settled,
                           SettleKeys(*content, ContextOf(plan, diagnostics)));
    scheme = settled.FirstScheme();
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.EnforcePolicy());
  return WriteParts(keys, scheme, settles, plan.request.outputs,
                    plan.machine().pool);
}

}  // namespace bijou::compiler
