#include "compiler/emit/index_asset.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "bijou/index.h"
#include "compiler/base/status.h"
#include "compiler/index/succinct_builders.h"

namespace bijou::compiler {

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
    const size_t count = index.hashes.size();
    BIJOU_RETURN_IF_ERROR(out.Reserve(
        internal::PackedInts::BytesFor(index.slot_count(), fingerprint_bits),
        keys.Locate(0).file));
    LargeArray<uint32_t> fingerprints(index.slot_count());
    const AnyIndex view = index.View(out);
    machine.pool.ForEachRange(count, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        fingerprints[view.Slot(index.hashes[i])] =
            internal::Fingerprint(index.hashes[i], fingerprint_bits);
      }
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
    return absl::OkStatus();
  }
  return InternalError("the index does not number its keys one to one");
}

}  // namespace bijou::compiler
