#include "compiler/compile.h"

#include <set>
#include <utility>
#include <vector>

#include "compiler/base/exceptions.h"
#include "compiler/base/status.h"
#include "compiler/driver/outputs.h"
#include "compiler/driver/overwriting.h"
#include "compiler/driver/pipeline.h"
#include "compiler/shard/step_file.h"
#include "compiler/shard/steps.h"

namespace bijou::compiler {
namespace {

template <step::Kind kKind>
bool IsStepOutput(const FileEnds& file) {
  return MayBeStepFile(file.path, kKind);
}

}  // namespace

absl::StatusOr<Asset> Compile(const CompileOptions& options,
                              Diagnostics& diagnostics,
                              const CompileObservers& observers) {
  return CatchExceptions([&]() -> absl::StatusOr<Asset> {
    const Request request = {.options = options,
                             .observers = observers,
                             .needs_keys = observers.keys != nullptr};
    BIJOU_ASSIGN_OR_RETURN(Product product, RunPipeline(request, diagnostics));
    if (observers.keys) observers.keys(product.content->keys());
    if (observers.missing && product.content) {
      if (auto lines = product.content->missing()) {
        observers.missing(*std::move(lines));
      }
    }
    return std::move(*product.asset);
  });
}

absl::Status CompileToFiles(CompileOptions options,
                            const OutputOptions& outputs,
                            Diagnostics& diagnostics,
                            ProgressListener progress) {
  return CatchExceptions([&]() -> absl::Status {
    BIJOU_ASSIGN_OR_RETURN(const OutputPlan plan,
                           PlanOutputs(options, outputs));
    if (IsLinked(outputs)) options.usual_row_type = UsualRowType(plan.link);
    const std::vector<std::string> named = NamedInputs(options);
    std::set<std::string> inputs(named.begin(), named.end());
    CompileObservers observers = {.progress = std::move(progress)};
    // A pack may have millions, which nothing else would look at.
    if (!outputs.depfile.empty() || !options.schema.empty()) {
      observers.inputs = [&](const std::string& path) { inputs.insert(path); };
    }
    const Request request = {
        .options = options,
        .observers = observers,
        .needs_keys = plan.needs == Generator::Needs::kKeys,
        .outputs = plan.paths,
        .may_stream = plan.needs == Generator::Needs::kInputs &&
                      CanReplace(outputs.output)};
    BIJOU_ASSIGN_OR_RETURN(Product product, RunPipeline(request, diagnostics));
    if (!options.schema.empty()) {
      // Only now are its includes known.
      BIJOU_RETURN_IF_ERROR(
          RefuseOverwriting({inputs.begin(), inputs.end()}, plan.paths));
    }
    return WriteOutputs(plan, std::move(product), inputs, diagnostics);
  });
}

absl::Status PartitionToFiles(const CompileOptions& options,
                              const std::string& prefix,
                              Diagnostics& diagnostics) {
  return CatchExceptions([&]() -> absl::Status {
    if (MeansPack(options)) return UsageError("a pack has no shards");
    if (options.shards == 0) return UsageError("--shards must say how many");
    BIJOU_RETURN_IF_ERROR(CheckOptionValues(options));
    std::vector<std::string> paths;
    for (uint32_t i = 0; i < options.shards; ++i) {
      paths.push_back(Cat(prefix, ".", i));
      BIJOU_RETURN_IF_ERROR(CheckOutputs(
          options, {{paths.back(), IsStepOutput<step::Kind::Part>}}));
    }
    return PartitionKeys(
        {.options = options, .observers = {}, .outputs = paths}, diagnostics);
  });
}

absl::Status BuildShardToFile(const CompileOptions& options,
                              const std::string& output,
                              Diagnostics& diagnostics,
                              ProgressListener progress) {
  return CatchExceptions([&]() -> absl::Status {
    BIJOU_RETURN_IF_ERROR(
        CheckOutputs(options, {{output, IsStepOutput<step::Kind::Shard>}}));
    CompileOptions of_one_shard = options;
    of_one_shard.shards = 1;
    BIJOU_RETURN_IF_ERROR(CheckOptionValues(of_one_shard));
    BIJOU_ASSIGN_OR_RETURN(const auto workers,
                           Workers::Open(options, progress));
    return WriteShard(options.sources, IndexOptionsOf(options),
                      options.duplicates, options.fingerprint_bits.value_or(0),
                      output, workers->machine(), diagnostics);
  });
}

}  // namespace bijou::compiler
