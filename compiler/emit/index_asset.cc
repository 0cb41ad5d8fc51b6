#include "compiler/emit/index_asset.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "bijou/index.h"
#include "compiler/base/large_array.h"
#include "compiler/base/status.h"
#include "compiler/emit/check.h"
#include "compiler/index/succinct_builders.h"

namespace bijou::compiler {
namespace {

absl::Status CheckRanks(const Index& index, const KeySet& keys) {
  LargeArray<StoredKey> by_rank(index.size());
  KeyBuffer buffer;
  for (size_t b = 0; b < keys.block_count(); ++b) {
    const KeyBlock block = keys.Read(b, buffer);
    block.Visit([&](auto span) {
      for (size_t i = 0; i < span.size(); ++i) {
        by_rank[*index.Find(span[i])] = block[i];
      }
    });
  }
  return CheckOrder(index.parts().scheme,
                    [&](uint32_t rank) { return by_rank[rank]; });
}

}  // namespace

absl::StatusOr<Asset> BuildIndexAsset(const KeySet& keys,
                                      const IndexOptions& options,
                                      uint32_t fingerprint_bits,
                                      const Machine& machine,
                                      Diagnostics& diagnostics) {
  AssetWriter out;
  BIJOU_ASSIGN_OR_RETURN(BuiltIndex index,
                         BuildIndex(keys, options, machine, out, diagnostics));
  flatbuffers::Offset<fb::PackedInts> stored;
  if (fingerprint_bits != 0 && index.scheme.count != 0) {
    BIJOU_RETURN_IF_ERROR(out.Reserve(
        internal::PackedInts::BytesFor(index.slot_count(), fingerprint_bits),
        keys.Locate(0).file));
    LargeArray<uint32_t> fingerprints(index.slot_count());
    const AnyIndex view = index.View(out);
    machine.pool.ForEachWith<KeyBuffer>(
        keys.block_count(), [&](size_t b, KeyBuffer& buffer) {
          keys.Read(b, buffer).Visit([&](auto span) {
            for (const auto& key : span) {
              const uint64_t hash = index.scheme.Hash(key);
              // A repeated key may be in another thread's block too.
              std::atomic_ref(fingerprints[view.Slot(hash, key)])
                  .store(internal::Fingerprint(hash, fingerprint_bits),
                         std::memory_order_relaxed);
            }
          });
        });
    stored = WritePackedInts(fingerprints.span(), fingerprint_bits, out);
  }
  return out.Seal(
      index, keys.format(),
      fb::CreateIndexContent(
          out, stored, index.stored.spare_slots == 0 ? 0 : index.slot_count()));
}

absl::Status CheckIndexAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool) {
  const Result<Index> index = Index::Open(asset.bytes());
  if (!index.ok()) return InternalError(index.message());

  struct Scratch {
    KeyBuffer keys;
    std::vector<std::optional<size_t>> slots;
  };
  // Bytes, so that threads mark slots without locked instructions.
  LargeArray<uint8_t> taken(index->range());
  std::atomic<bool> all_found = true;
  pool.ForEachWith<Scratch>(
      keys.block_count(), [&](size_t b, Scratch& scratch) {
        keys.Read(b, scratch.keys).Visit([&](auto span) {
          scratch.slots.resize(span.size());
          index->FindBatch(span.data(), span.size(), scratch.slots.data());
        });
        for (const std::optional<size_t> slot : scratch.slots) {
          if (slot && *slot < taken.size()) {
            std::atomic_ref(taken[*slot]).store(1, std::memory_order_relaxed);
          } else {
            all_found = false;
          }
        }
      });
  if (all_found && static_cast<size_t>(std::count(taken.begin(), taken.end(),
                                                  1)) == index->size()) {
    return index->is_ordered() ? CheckRanks(*index, keys) : absl::OkStatus();
  }
  return InternalError("the index does not number its keys one to one");
}

}  // namespace bijou::compiler
