#include "compiler/index/sharded/sharded_builder.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "bijou/internal/container.h"
#include "compiler/index/limits.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {

Shard Shard::Of(const BuiltIndex& index) {
  const uint8_t* bytes = index.buffer.GetCurrentBufferPointer();
  return {index.scheme.seed,
          index.scheme.count,
          index.slot_count(),
          index.stored.type,
          std::string(bytes, bytes + index.buffer.GetSize()),
          index.stored.offset.o};
}

Shard Shard::Of(const Sharded& stored, uint32_t key_count, size_t size) {
  const fb::Shard& only = stored.At(0);
  const uint8_t* end = stored.bytes + stored.size;
  return {only.seed(),
          key_count,
          only.slot_count(),
          static_cast<fb::Index>(stored.type),
          std::string(end - size, end),
          stored.size - only.table()};
}

absl::StatusOr<BuiltIndex> JoinShards(std::span<const Shard> shards,
                                      const internal::KeyScheme& scheme,
                                      std::string_view source) {
  // A FlatBuffer is aligned from its end.
  std::vector<uint64_t> ends;
  uint64_t size = 1;
  uint64_t slots = 0;
  for (const Shard& shard : shards) {
    const size_t unit =
        shard.bytes.size() >= kLineAlignedSize ? kCacheLineSize : kAlignment;
    size = (size + shard.bytes.size() + unit - 1) / unit * unit;
    ends.push_back(size);
    slots += shard.slot_count;
  }
  if (size + (shards.size() + 64) * sizeof(fb::Shard) >
          internal::kMaxAssetSize ||
      slots >= UINT32_MAX) {
    return TooLargeError(source);
  }
  flatbuffers::FlatBufferBuilder out = BuiltIndex::NewBuffer();
  AlignToLines(size, out);
  uint8_t* bytes = nullptr;
  const auto stored_bytes = out.CreateUninitializedVector(size, &bytes);
  std::fill_n(bytes, size, 0);
  std::vector<fb::Shard> directory;
  uint32_t first_slot = 0;
  for (size_t i = 0; i < shards.size(); ++i) {
    const Shard& shard = shards[i];
    std::copy_backward(shard.bytes.begin(), shard.bytes.end(), bytes + ends[i]);
    const auto table = static_cast<uint32_t>(ends[i] - shard.table);
    Phast phast;
    const bool has_short_path =
        shard.seed == 0 &&
        internal::LoadIndex(shard.type, bytes + table, shard.slot_count,
                            phast) == Status::kOk;
    directory.emplace_back(
        shard.seed, first_slot, shard.slot_count, table,
        has_short_path ? static_cast<uint32_t>(phast.seeds - bytes) : 0,
        phast.first.bucket_count, phast.first.step);
    first_slot += shard.slot_count;
  }
  const StoredIndex stored(
      fb::CreateSharded(out, static_cast<uint8_t>(shards[0].type),
                        static_cast<fb::KeyHash>(scheme.hash),
                        scheme.ignore_case,
                        out.CreateVectorOfStructs(directory), stored_bytes),
      first_slot - scheme.count);
  return BuiltIndex{std::move(out), stored, scheme};
}

absl::StatusOr<BuiltIndex> JoinShards(std::span<const Shard> shards,
                                      SettledKeys keys) {
  absl::StatusOr<BuiltIndex> index =
      JoinShards(shards, keys.FirstScheme(), "bijou");
  if (index.ok()) index->dropped = std::move(keys.dropped);
  return index;
}

}  // namespace bijou::compiler
