#include "compiler/index/build_index.h"

#include <optional>
#include <utility>

#include "bijou/indexes/phast.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/direct/direct_builder.h"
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

// A cheap hash that is a little uneven still gives a right index, but phast
// then bumps more keys to its later levels, which cost both space and time.
bool BumpsTooMany(const StoredIndex& stored, size_t keys,
                  flatbuffers::FlatBufferBuilder& buffer) {
  if (stored.type != fb::Index::Phast) return false;
  const fb::Phast& phast = *flatbuffers::GetMutableTemporaryPointer(
      buffer, flatbuffers::Offset<fb::Phast>(stored.offset.o));
  const size_t bumped = phast.levels()->size() > 1
                            ? phast.levels()->Get(1)->slot_count()
                            : phast.tail_count();
  // Random hashes bump 0.9%, and about a slice's worth at the ends.
  return bumped > keys / 105 + Phast::kSliceSlots;
}

std::optional<StoredIndex> SearchIfWorthIt(
    const SettledKeys& keys, const IndexChoice& choice, const Machine& machine,
    flatbuffers::FlatBufferBuilder& out) {
  if (keys.scheme.has_general_hash()) return Search(keys, choice, machine, out);
  if (!LookRandom(keys.hashes.view())) return std::nullopt;
  const std::optional<StoredIndex> stored = Search(keys, choice, machine, out);
  if (stored && BumpsTooMany(*stored, keys.scheme.count, out)) {
    return std::nullopt;
  }
  return stored;
}

}  // namespace

flatbuffers::FlatBufferBuilder BuiltIndex::NewBuffer() {
  constexpr size_t kFirstSize = 1024;
  return flatbuffers::FlatBufferBuilder(kFirstSize, new PageAllocator,
                                        /*own_allocator=*/true, kCacheLineSize);
}

BuiltIndex BuiltIndex::Copy() const {
  // Offsets count from the buffer's end, so they hold in the copy too.
  BuiltIndex copy = {NewBuffer(), stored, scheme, dropped};
  copy.buffer.PushBytes(buffer.GetCurrentBufferPointer(), buffer.GetSize());
  return copy;
}

absl::StatusOr<BuiltIndex> BuildIndex(SettledKeys keys,
                                      const IndexOptions& options,
                                      const Machine& machine) {
  BIJOU_ASSIGN_OR_RETURN(const IndexChoice choice,
                         ChooseIndex(options.spec, keys.scheme.count));
  BIJOU_RETURN_IF_ERROR(
      CheckFeasible(choice, keys.scheme.count, options, machine));
  const std::optional<IdRange>& ids = keys.plan.ids;
  if (ids && (keys.plan.allows_gaps ||
              ids->last - ids->first == keys.scheme.count - 1)) {
    flatbuffers::FlatBufferBuilder buffer = BuiltIndex::NewBuffer();
    if (const std::optional<StoredIndex> stored =
            BuildDirect(*keys.source, keys.scheme.count, *ids, buffer)) {
      return BuiltIndex{
          std::move(buffer), *stored,
          internal::KeyScheme::For(keys.scheme.type, keys.scheme.count, false,
                                   0, KeyHash::kNone),
          std::move(keys.dropped)};
    }
  }
  while (true) {
    flatbuffers::FlatBufferBuilder buffer = BuiltIndex::NewBuffer();
    if (const std::optional<StoredIndex> stored =
            SearchIfWorthIt(keys, choice, machine, buffer)) {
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
