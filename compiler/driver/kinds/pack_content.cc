#include "compiler/driver/kinds/pack_content.h"

#include <bit>
#include <string>
#include <utility>

#include "bijou/internal/pack_format.h"
#include "compiler/base/status.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<PackOptions> PackOptionsOf(const CompileOptions& options) {
  using internal::PackParts;
  PackOptions pack = {.compress = options.compress,
                      .ignore_case = options.ignore_case.value_or(false),
                      .strip_checksum = options.strip_checksum,
                      .key_hash = options.key_hash,
                      .duplicates = options.duplicates};
  pack.block_size = options.block_size.value_or(pack.block_size);
  pack.bins = options.bins.value_or(pack.bins);
  if (!std::has_single_bit(pack.block_size) ||
      pack.block_size < 1 << PackParts::kLeastBlockShift ||
      pack.block_size > 1 << PackParts::kMostBlockShift) {
    return UsageError("--block-size must be a power of two from 64 to 1048576");
  }
  if (!std::has_single_bit(pack.bins) || pack.bins > 1024) {
    return UsageError("--bins must be a power of two from 1 to 1024");
  }
  return pack;
}

// Whether the file has content, and that is not an asset.
bool HoldsOtherData(const std::string& path) {
  if (!CanReplace(path)) return false;
  const absl::StatusOr<File> file = File::Open(path);
  if (!file.ok() || file->size() == 0) return false;
  char start[sizeof(flatbuffers::uoffset_t) +
             flatbuffers::kFileIdentifierLength];
  return !file->ReadAt(0, start).ok() || !fb::AssetBufferHasIdentifier(start);
}

absl::Status RefuseAmong(const PackObjects& objects,
                         const std::string& output) {
  BIJOU_ASSIGN_OR_RETURN(const FileFacts replaced, FileFacts::Of(output));
  for (size_t i = 0; i < objects.count(); ++i) {
    const std::string origin(objects.At(i).origin);
    if (const absl::StatusOr<FileFacts> facts = FileFacts::Of(origin);
        facts.ok() && facts->IsSameFileAs(replaced)) {
      return UsageError("the output ", output, " would overwrite ", origin,
                        ", which is to be packed");
    }
  }
  return absl::OkStatus();
}

std::vector<std::string_view> NamesOf(const PackObjects& objects) {
  std::vector<std::string_view> names(objects.count());
  for (size_t i = 0; i < names.size(); ++i) names[i] = objects.At(i).name;
  return names;
}

}  // namespace

PackContent::PackContent(std::unique_ptr<FolderObjects> objects,
                         const PackOptions& options)
    : objects_(std::move(objects)),
      options_(options),
      names_(NamesOf(*objects_)),
      keys_(names_) {}

absl::StatusOr<std::unique_ptr<PackContent>> ReadPackContent(
    const Plan& plan, Diagnostics& diagnostics) {
  const CompileOptions& options = plan.options();
  const std::vector<std::string>& outputs = plan.request.outputs;
  BIJOU_ASSIGN_OR_RETURN(const PackOptions pack, PackOptionsOf(options));
  // An earlier pack is left out. Any other file in its place is a source.
  const bool may_be_source = !outputs.empty() && HoldsOtherData(outputs[0]);
  auto objects = std::make_unique<FolderObjects>(
      std::vector(outputs.begin() + (may_be_source ? 1 : 0), outputs.end()),
      diagnostics);
  const auto add = [&](const std::string& path, size_t layer) {
    options.manifest ? objects->AddManifest(path, layer, plan.machine().pool)
                     : objects->AddSource(path, layer);
  };
  for (const std::string& path : options.sources) add(path, 0);
  for (size_t i = 0; i < options.overlays.size(); ++i) {
    add(options.overlays[i], i + 1);
  }
  if (may_be_source) BIJOU_RETURN_IF_ERROR(RefuseAmong(*objects, outputs[0]));
  if (const auto& note_input = plan.request.observers.inputs) {
    for (const std::string& folder : objects->folders()) note_input(folder);
    for (size_t i = 0; i < objects->count(); ++i) {
      note_input(std::string(objects->At(i).origin));
    }
  }
  return std::make_unique<PackContent>(std::move(objects), pack);
}

}  // namespace bijou::compiler
