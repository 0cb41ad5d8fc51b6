#include <string>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/compilation.h"
#include "compiler/compile.h"
#include "compiler/shard/steps.h"

namespace bijou::compiler {

absl::Status PartitionToFiles(const CompileOptions& options,
                              const std::string& prefix,
                              Diagnostics& diagnostics) {
  if (MeansPack(options)) return UsageError("a pack has no shards");
  if (options.shards == 0) return UsageError("--shards must say how many");
  const absl::Status status =
      Compilation::Run(options, {}, diagnostics, [&](Compilation& run) {
        std::vector<std::string> paths;
        for (uint32_t i = 0; i < options.shards; ++i) {
          paths.push_back(Cat(prefix, ".", i));
          BIJOU_RETURN_IF_ERROR(CheckOutputs(options, {paths.back()}));
        }
        run.take_keys = [&](const KeySet& keys,
                            const internal::KeyScheme& scheme,
                            bool is_settled) {
          BIJOU_RETURN_IF_ERROR(
              WriteParts(keys, scheme, is_settled, paths, run.pool));
          return absl::CancelledError("no asset is wanted");
        };
        return CompileAnyKind(run).status();
      });
  return absl::IsCancelled(status) ? absl::OkStatus() : status;
}

absl::Status BuildShardToFile(const CompileOptions& options,
                              const std::string& output,
                              Diagnostics& diagnostics,
                              ProgressListener progress) {
  BIJOU_RETURN_IF_ERROR(CheckOutputs(options, {output}));
  CompileOptions of_one_shard = options;
  of_one_shard.shards = 1;
  return Compilation::Run(of_one_shard, {.progress = std::move(progress)},
                          diagnostics, [&](Compilation& run) {
                            return WriteShard(
                                options.sources, run.Index(false),
                                options.fingerprint_bits.value_or(0), output,
                                run.machine, diagnostics);
                          });
}

}  // namespace bijou::compiler
