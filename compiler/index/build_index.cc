#include "compiler/index/build_index.h"

#include <optional>
#include <utility>

#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/lemonhash/sorted_keys.h"
#include "compiler/index/registry.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

class PageAllocator : public flatbuffers::Allocator {
 public:
  uint8_t* allocate(size_t size) override {
    return static_cast<uint8_t*>(AllocatePages(size));
  }
  void deallocate(uint8_t* address, size_t size) override {
    FreePages(address, size);
  }
};

absl::Status CheckFeasible(const IndexChoice& choice, size_t keys,
                           const IndexOptions& options,
                           const Machine& machine) {
  if (machine.device != nullptr &&
      choice.construction->devices == Devices::kCpuOnly) {
    std::string names;
    for (const Construction& other : Constructions()) {
      if (other.devices == Devices::kAny) {
        Append(names, names.empty() ? "" : ", ", other.name);
      }
    }
    return UsageError(
        "the index ", choice.construction->name,
        " has no GPU path; use --device cpu, or set --index to one of ", names);
  }
  if (const double seconds = choice.Seconds(keys);
      seconds > options.max_search_hours * 3600) {
    return UsageError(
        "--index ", Quoted(options.spec), " would take one core about ",
        Duration(seconds), " for ", Counted(keys, "key"),
        "; choose easier parameters, or raise --max-search-hours from ",
        options.max_search_hours);
  }
  return absl::OkStatus();
}

std::optional<StoredIndex> Search(const SettledKeys& keys,
                                  const IndexChoice& choice,
                                  const Machine& machine,
                                  flatbuffers::FlatBufferBuilder& out) {
  const auto& build = choice.construction->build;
  if (!choice.is_ordered()) {
    return std::get<BuildFunction*>(build)(keys.hashes.view(),
                                           choice.parameters, machine, out);
  }
  return std::get<OrderedBuildFunction*>(build)(
      SortedKeys(*keys.source, keys.scheme, keys.dropped, machine.pool),
      choice.parameters, machine, out);
}

}  // namespace

flatbuffers::FlatBufferBuilder BuiltIndex::NewBuffer() {
  constexpr size_t kFirstSize = 1024;
  return flatbuffers::FlatBufferBuilder(kFirstSize, new PageAllocator,
                                        /*own_allocator=*/true, kCacheLineSize);
}

absl::StatusOr<BuiltIndex> BuildIndex(SettledKeys keys,
                                      const IndexOptions& options,
                                      const Machine& machine) {
  BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                         ChooseIndex(options.spec, keys.scheme.count));
  BIJOU_RETURN_IF_ERROR(
      CheckFeasible(choice, keys.scheme.count, options, machine));
  while (true) {
    flatbuffers::FlatBufferBuilder buffer = BuiltIndex::NewBuffer();
    if (const std::optional<StoredIndex> stored =
            Search(keys, choice, machine, buffer)) {
      return BuiltIndex{std::move(buffer), *stored, keys.scheme,
                        std::move(keys.dropped)};
    }
    if (machine.device != nullptr) {
      BIJOU_RETURN_IF_ERROR(machine.device->status());
    }
    BIJOU_RETURN_IF_ERROR(HashAgain(keys, options, machine.pool));
  }
}

}  // namespace bijou::compiler
