#include "compiler/compilation.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/status.h"
#include "compiler/index/opencl/opencl_device.h"
#include "compiler/index/registry.h"
#include "compiler/index/simd/instruction_set.h"
#include "compiler/model/schema/schema_text.h"
#include "compiler/shard/merge.h"
#include "compiler/shard/steps.h"
#include "compiler/source/registry.h"

namespace bijou::compiler {
namespace {

// A built-in type's name, such as "int", parses but then means that type.
bool CanNameRowType(const std::string& name) {
  if (!IsQualifiedName(name, ".")) return false;
  const auto compiled = CompileSchema(PrintSchema({{{name}}}), "row schema");
  return compiled.ok() &&
         FindAssetRow(*reflection::GetSchema(compiled->data())) != nullptr;
}

absl::Status CheckOptions(const CompileOptions& options) {
  if (options.sources.empty() && options.shard_files.empty()) {
    return UsageError("there is no source to compile");
  }
  const std::string& inferred = options.InferredRowType();
  if (options.schema.empty() && !inferred.empty() &&
      !CanNameRowType(inferred)) {
    return UsageError(
        "--row-type must be a name such as Item or game.Item, not ",
        Quoted(inferred));
  }
  if (options.fingerprint_bits > internal::PackedInts::kMaxWidth) {
    return UsageError("--fingerprint-bits must be 0 to 32");
  }
  if (options.shards > internal::kMaxShards) {
    return UsageError("--shards must be 1 to ", internal::kMaxShards);
  }
  constexpr uint64_t kLeastMemory = uint64_t{24} << 20;
  if (options.max_memory.value_or(kLeastMemory) < kLeastMemory) {
    return UsageError("--max-memory must be at least ", kLeastMemory >> 20,
                      "M");
  }
  BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                         ChooseIndex(options.index, 0));
  if (choice.is_ordered() && options.shards != 0) {
    return UsageError("shards do not keep the order of keys, so ",
                      choice.construction->name, " cannot have any");
  }
  return absl::OkStatus();
}

}  // namespace

std::vector<std::string> Compilation::Paths() const {
  std::vector<std::string> paths = options.sources;
  paths.insert(paths.end(), options.overlays.begin(), options.overlays.end());
  return paths;
}

absl::StatusOr<Sheet> Compilation::TakeSheet(size_t path) {
  if (path == 0 && first_sheet) {
    return *std::exchange(first_sheet, std::nullopt);
  }
  return ReadSheet(Paths()[path], options.source, pool, diagnostics);
}

absl::Status Compilation::Run(
    const CompileOptions& options, const CompileObservers& observers,
    Diagnostics& diagnostics,
    absl::FunctionRef<absl::Status(Compilation&)> use) {
  BIJOU_RETURN_IF_ERROR(CheckOptions(options));
  BIJOU_ASSIGN_OR_RETURN(const Kernels* kernels, FindKernels(options.simd));
  BIJOU_ASSIGN_OR_RETURN(const std::unique_ptr<Device> device,
                         OpenClDevice::Open(options.device));
  MemoryLimit memory{.bytes = options.max_memory.value_or(UINT64_MAX),
                     .folder = options.temp_dir};
  ThreadPool pool(ThreadsFor(
      std::min(ThreadsFor(options.threads, nullptr), memory.MostThreads()),
      device.get()));
  memory.held =
      MemoryLimit::kFixedBytes + pool.size() * MemoryLimit::kThreadBytes;
  Compilation run{options,
                  observers,
                  diagnostics,
                  pool,
                  {pool, *kernels, &observers.progress, device.get(), memory}};
  return use(run);
}

IndexOptions Compilation::Index(bool usually_ignores_case) const {
  IndexOptions index = {
      options.index,
      options.ignore_case.value_or(usually_ignores_case),
      {options.duplicates},
      options.key_hash,
      options.max_search_hours.value_or(kUsualMaxSearchHours)};
  if (options.shards == 0 && merged == nullptr) return index;
  index.shards = [this, index](const KeySet& keys,
                               const internal::KeyScheme& scheme)
      -> absl::StatusOr<std::vector<Shard>> {
    if (take_keys) return take_keys(keys, scheme, true);
    if (merged != nullptr) return merged->ShardsFor(keys, scheme, pool);
    return BuildAllShards(keys, scheme, options.shards, index, machine);
  };
  return index;
}

absl::StatusOr<Asset> Compilation::BuildAfterTrial(size_t keys,
                                                   const IndexOptions& index,
                                                   Build build) const {
  constexpr double kLongSeconds = 60;
  const absl::StatusOr<IndexChoice> choice = ChooseIndex(index.spec, keys);
  if (choice.ok() && choice->construction->estimate != nullptr &&
      choice->Seconds(keys) > kLongSeconds) {
    IndexOptions quick = index;
    quick.spec = "fast";
    quick.shards = nullptr;
    Diagnostics reported_later;
    BIJOU_RETURN_IF_ERROR(
        build(quick, {pool, machine.kernels}, reported_later).status());
  }
  return build(index, machine, diagnostics);
}

}  // namespace bijou::compiler
