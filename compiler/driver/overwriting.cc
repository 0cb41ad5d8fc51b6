#include "compiler/driver/overwriting.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "bijou/bijou_generated.h"
#include "compiler/base/os/file.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/driver/kinds/referenced_tables.h"
#include "compiler/source/registry.h"

namespace bijou::compiler {
namespace {

std::string ExtensionInLowerCase(const std::string& path) {
  return LowerCase(ExtensionOf(path));
}

// Nothing if replacing the file loses nothing: it is absent, empty, a device or
// an asset. One called .bijou counts as an asset however damaged it is.
std::optional<FileEnds> EndsOfValuableFile(const std::string& path) {
  constexpr size_t kEndSize = 8192;
  constexpr size_t kAssetStartSize =
      sizeof(flatbuffers::uoffset_t) + flatbuffers::kFileIdentifierLength;
  if (!CanReplace(path) || ExtensionInLowerCase(path) == ".bijou") {
    return std::nullopt;
  }
  const absl::StatusOr<FileFacts> facts = FileFacts::Of(path);
  if (!facts.ok() || facts->size == 0) return std::nullopt;
  const std::string room(std::min<uint64_t>(facts->size, kEndSize), '\0');
  FileEnds ends = {.path = path, .start = room, .end = room};
  const absl::StatusOr<File> file = File::Open(path);
  if (!file.ok() || !file->ReadAt(0, ends.start).ok() ||
      !file->ReadAt(facts->size - room.size(), ends.end).ok()) {
    return FileEnds{.path = path, .start = "", .end = ""};
  }
  if (room.size() >= kAssetStartSize &&
      fb::AssetBufferHasIdentifier(ends.start.data())) {
    return std::nullopt;
  }
  return ends;
}

// A wildcard gives the output the extension of the inputs, whatever that is.
bool IsNamedLikeSource(const std::string& path,
                       const std::vector<std::string>& inputs) {
  const std::string extension = ExtensionInLowerCase(path);
  return IsExtensionOfSources(extension) ||
         std::any_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) {
                       return ExtensionInLowerCase(input) == extension &&
                              CanReplace(input);
                     });
}

}  // namespace

std::vector<std::string> NamedInputs(const CompileOptions& options) {
  std::vector<std::string> paths = options.sources;
  for (const auto* more : {&options.overlays, &options.shard_files}) {
    paths.insert(paths.end(), more->begin(), more->end());
  }
  if (!options.schema.empty()) paths.push_back(options.schema);
  for (const std::string& flag : options.references) {
    // The pipeline reports one that is malformed.
    if (const auto reference = Reference::Parse(flag); reference.ok()) {
      paths.push_back(reference->path);
    }
  }
  return paths;
}

absl::Status CheckOutputs(const CompileOptions& options,
                          const std::vector<Output>& outputs) {
  const std::vector<std::string> inputs = NamedInputs(options);
  std::vector<std::string> paths;
  paths.reserve(outputs.size());
  for (const Output& output : outputs) paths.push_back(output.path);
  BIJOU_RETURN_IF_ERROR(RefuseOverwriting(inputs, paths));
  for (const auto& [path, is_earlier] : outputs) {
    BIJOU_RETURN_IF_ERROR(CheckWritable(path));
    const std::optional<FileEnds> file = EndsOfValuableFile(path);
    if (file && IsNamedLikeSource(path, inputs) &&
        (is_earlier == nullptr || !is_earlier(*file))) {
      return UsageError("an output would overwrite ", path,
                        ", which looks like a source and not like an earlier "
                        "output; name another file, or delete this one first");
    }
  }
  return absl::OkStatus();
}

absl::Status RefuseOverwriting(std::vector<std::string> inputs,
                               const std::vector<std::string>& outputs) {
  for (const std::string& path : outputs) {
    for (const std::string& other : inputs) {
      if (IsSameFile(path, other)) {
        return UsageError("the output ", path, " would overwrite ", other);
      }
    }
    inputs.push_back(path);  // No later output may overwrite this one either.
  }
  return absl::OkStatus();
}

bool HoldsOtherData(const std::string& path) {
  const std::optional<FileEnds> file = EndsOfValuableFile(path);
  return file && !IsGenerated(*file);
}

}  // namespace bijou::compiler
