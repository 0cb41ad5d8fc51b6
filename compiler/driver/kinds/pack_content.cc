#include "compiler/driver/kinds/pack_content.h"

#include <bit>
#include <string>
#include <utility>

#include "bijou/internal/pack_format.h"
#include "compiler/base/status.h"
#include "compiler/driver/overwriting.h"

namespace bijou::compiler {
namespace {

absl::StatusOr<PackOptions> PackOptionsOf(const CompileOptions& options) {
  using internal::PackParts;
  PackOptions pack = {.compress = options.compress,
                      .ignore_case = options.ignore_case.value_or(false),
                      .strip_checksum = options.strip_checksum,
                      .key_hash = options.key_hash.value_or(KeyHash::kXxh3),
                      .duplicates = options.duplicates,
                      .states_largest_frame = options.format_version != 1};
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
  BIJOU_ASSIGN_OR_RETURN(const PackOptions pack, PackOptionsOf(options));
  // Earlier outputs are left out. Any other file in their places is a source.
  std::vector<std::string> earlier_outputs;
  std::vector<std::string> possible_sources;
  for (const std::string& path : plan.request.outputs) {
    (HoldsOtherData(path) ? possible_sources : earlier_outputs).push_back(path);
  }
  auto objects = std::make_unique<FolderObjects>(earlier_outputs, diagnostics);
  for (const std::string& pattern : options.excluded) {
    if (pattern.find_first_not_of('/') == pattern.npos) {
      return UsageError("--exclude takes a pattern such as '*.psd', not ",
                        Quoted(pattern));
    }
    objects->Exclude(pattern);
  }
  const auto add = [&](const std::string& path, size_t layer) {
    options.manifest ? objects->AddManifest(path, layer, plan.machine().pool)
                     : objects->AddSource(path, layer);
  };
  for (const std::string& path : options.sources) add(path, 0);
  for (size_t i = 0; i < options.overlays.size(); ++i) {
    add(options.overlays[i], i + 1);
  }
  for (const std::string& path : possible_sources) {
    BIJOU_RETURN_IF_ERROR(RefuseAmong(*objects, path));
  }
  if (const auto& note_input = plan.request.observers.inputs) {
    for (const std::string& folder : objects->folders()) note_input(folder);
    for (size_t i = 0; i < objects->count(); ++i) {
      note_input(std::string(objects->At(i).origin));
    }
  }
  return std::make_unique<PackContent>(std::move(objects), pack);
}

}  // namespace bijou::compiler
