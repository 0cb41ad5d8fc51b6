#include "tests/support/fixture.h"

#include <cstdio>
#include <utility>

namespace bijou::test {

Outcome Compile(const Texts& sources, CompileOptions options,
                OutputOptions outputs) {
  options.sources = sources;
  const bool keeps_file = !outputs.output.empty();
  if (!keeps_file) outputs.output = "compiled.bijou";
  const bool existed = Exists(outputs.output);
  compiler::Diagnostics diagnostics;
  const absl::Status status =
      CompileToFiles(std::move(options), outputs, diagnostics);
  if (!status.ok()) {
    EXPECT_EQ(Exists(outputs.output), existed) << status;
    return {status, diagnostics.warnings()};
  }
  AssetFile asset(Read(outputs.output));
  if (!keeps_file) std::remove(outputs.output.c_str());
  return {status, diagnostics.warnings(), std::move(asset)};
}

Outcome Partition(const Texts& sources, const std::string& prefix,
                  CompileOptions options) {
  options.sources = sources;
  compiler::Diagnostics diagnostics;
  const absl::Status status = PartitionToFiles(options, prefix, diagnostics);
  return {status, diagnostics.warnings()};
}

Outcome BuildShard(const Texts& parts, const std::string& output,
                   CompileOptions options) {
  options.sources = parts;
  compiler::Diagnostics diagnostics;
  const absl::Status status = BuildShardToFile(options, output, diagnostics);
  return {status, diagnostics.warnings()};
}

}  // namespace bijou::test
