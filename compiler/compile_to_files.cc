#include <algorithm>
#include <bit>
#include <deque>
#include <filesystem>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "compiler/asset/reader/asset_reader.h"
#include "compiler/base/files.h"
#include "compiler/base/names.h"
#include "compiler/base/os/file.h"
#include "compiler/base/status.h"
#include "compiler/codegen/depfile.h"
#include "compiler/codegen/headers.h"
#include "compiler/compilation.h"
#include "compiler/compile.h"
#include "compiler/model/schema/schema_text.h"

namespace bijou::compiler {
namespace {

// The assembly includes a copy of its own, so that rebuilding the asset alone
// cannot put new bytes under an old header.
std::string BinaryBeside(const std::string& assembly) {
  return assembly + ".bin";
}

std::vector<std::string> PathsOf(const OutputOptions& outputs) {
  std::vector<std::string> paths = {
      outputs.output,
      outputs.header,
      outputs.c_header,
      outputs.data,
      outputs.write_schema,
      outputs.keys_header,
      outputs.missing,
      outputs.depfile,
      IsAssembly(outputs.data) ? BinaryBeside(outputs.data) : ""};
  std::erase(paths, "");
  return paths;
}

// Those that the options name.
std::vector<std::string> InputsOf(const CompileOptions& options) {
  std::vector<std::string> paths = options.sources;
  for (const auto* more : {&options.overlays, &options.shard_files}) {
    paths.insert(paths.end(), more->begin(), more->end());
  }
  if (!options.schema.empty()) paths.push_back(options.schema);
  for (const std::string& reference : options.references) {
    paths.push_back(reference.substr(reference.find('=') + 1));
  }
  return paths;
}

// Whether no other output needs the asset, so it can be written piece by piece.
bool CanStream(const OutputOptions& outputs) {
  return PathsOf(outputs).size() == (outputs.depfile.empty() ? 1 : 2) &&
         CanReplace(outputs.output);
}

// `inputs` grows as the pack is built.
absl::Status StreamPack(const CompileOptions& options,
                        const OutputOptions& outputs,
                        const CompileObservers& observers,
                        const std::set<std::string>& inputs,
                        Diagnostics& diagnostics) {
  FileOutput out(outputs.output);
  BIJOU_RETURN_IF_ERROR(
      CompilePack(options, PathsOf(outputs), observers, out, diagnostics));
  std::vector<StagedFile> files;
  files.push_back(out.Take());
  if (!outputs.depfile.empty()) {
    BIJOU_ASSIGN_OR_RETURN(const std::string text,
                           GenerateDepfile(outputs.output, inputs));
    BIJOU_ASSIGN_OR_RETURN(StagedFile depfile,
                           StagedFile::Write(outputs.depfile, text));
    files.push_back(std::move(depfile));
  }
  return CommitAll(files);
}

absl::StatusOr<Asset> CompileBeside(const CompileOptions& options,
                                    const OutputOptions& outputs,
                                    const CompileObservers& observers,
                                    Diagnostics& diagnostics) {
  if (!MeansPack(options)) return Compile(options, diagnostics, observers);
  MemoryOutput out;
  BIJOU_RETURN_IF_ERROR(
      CompilePack(options, PathsOf(outputs), observers, out, diagnostics));
  return out.ToAsset();
}

absl::Status RefuseOverwriting(std::vector<std::string> taken,
                               const std::vector<std::string>& outputs) {
  for (const std::string& path : outputs) {
    for (const std::string& other : taken) {
      if (IsSameFile(path, other)) {
        return UsageError("the output ", path, " would overwrite ", other);
      }
    }
    taken.push_back(path);
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status CheckOutputs(const CompileOptions& options,
                          const std::vector<std::string>& outputs) {
  BIJOU_RETURN_IF_ERROR(RefuseOverwriting(InputsOf(options), outputs));
  for (const std::string& path : outputs) {
    BIJOU_RETURN_IF_ERROR(CheckWritable(path));
  }
  return absl::OkStatus();
}

absl::Status CompileToFiles(CompileOptions options,
                            const OutputOptions& outputs,
                            Diagnostics& diagnostics,
                            ProgressListener progress) {
  if (outputs.output.empty()) {
    return UsageError("-o must name the asset to write");
  }
  BIJOU_RETURN_IF_ERROR(CheckOutputs(options, PathsOf(outputs)));
  BIJOU_RETURN_IF_ERROR(
      CheckLinkFlags(outputs, options.max_memory.has_value()));
  const bool is_linked = IsLinked(outputs);
  LinkOptions link;
  if (is_linked || !outputs.keys_header.empty()) {
    BIJOU_ASSIGN_OR_RETURN(link, ResolveLinkOptions(outputs, options.schema));
  }
  if (is_linked) options.usual_row_type = UsualRowType(link);
  std::optional<KeyVector> keys;
  std::optional<std::string> missing;
  CompileObservers observers{
      .missing = [&](std::string lines) { missing = std::move(lines); },
      .progress = std::move(progress)};
  if (!outputs.keys_header.empty()) {
    observers.keys = [&](const KeySet& all) { keys = CopyOf(all); };
  }
  std::set<std::string> inputs;
  if (!outputs.depfile.empty() || !options.schema.empty()) {
    observers.inputs = [&](const std::string& path) { inputs.insert(path); };
    for (const std::string& path : InputsOf(options)) inputs.insert(path);
  }
  if (MeansPack(options) && CanStream(outputs)) {
    return StreamPack(options, outputs, observers, inputs, diagnostics);
  }
  BIJOU_ASSIGN_OR_RETURN(
      const Asset asset,
      CompileBeside(options, outputs, observers, diagnostics));
  if (!options.schema.empty()) {
    // Only now are its includes known.
    BIJOU_RETURN_IF_ERROR(
        RefuseOverwriting({inputs.begin(), inputs.end()}, PathsOf(outputs)));
  }

  std::vector<OutputFile> files = {{outputs.output, asset.content()}};
  std::deque<std::string> texts;
  const auto add = [&](const std::string& path, std::string text) {
    files.push_back({path, texts.emplace_back(std::move(text))});
  };
  if (!asset.schema() &&
      (!outputs.write_schema.empty() || !outputs.row_header.empty())) {
    return UsageError("--write-schema and --row-header are for a table");
  }
  if (!outputs.write_schema.empty()) {
    add(outputs.write_schema, PrintSchema(*asset.schema()));
  }
  if (!outputs.missing.empty()) {
    if (!missing) return UsageError("--missing is for strings");
    add(outputs.missing, *std::move(missing));
  }
  if (!outputs.depfile.empty()) {
    BIJOU_ASSIGN_OR_RETURN(std::string text,
                           GenerateDepfile(outputs.output, inputs));
    add(outputs.depfile, std::move(text));
  }
  if (!is_linked && !keys) return WriteFiles(files);

  BIJOU_ASSIGN_OR_RETURN(
      const AssetReader reader,
      AssetReader::Open(asset.bytes(), outputs.output, asset.schema()));
  const LinkedData data(reader, link);
  if (keys) add(outputs.keys_header, GenerateKeysHeader(data, *keys));
  if (!outputs.header.empty()) {
    add(outputs.header, GenerateCppHeader(data, outputs.data.empty()));
  }
  if (!outputs.c_header.empty()) add(outputs.c_header, GenerateCHeader(data));
  if (IsAssembly(outputs.data)) {
    const std::string binary = BinaryBeside(outputs.data);
    files.push_back({binary, asset.content()});
    add(outputs.data, data.AssemblySource(binary));
  } else if (!outputs.data.empty()) {
    add(outputs.data, data.ArraySource());
  }
  return WriteFiles(files);
}

}  // namespace bijou::compiler
