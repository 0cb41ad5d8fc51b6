#include "compiler/asset/index/index_asset.h"

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>
#include <vector>

#include "bijou/index.h"
#include "bijou/internal/compiler.h"
#include "compiler/asset/container/check.h"
#include "compiler/base/large_array.h"
#include "compiler/base/status.h"
#include "compiler/index/limits.h"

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

// Sets bits of a little-endian word that other threads may be setting too.
void SetBits(uint32_t& word, uint64_t bits) {
  std::atomic_ref(word).fetch_or(
      flatbuffers::EndianScalar(static_cast<uint32_t>(bits)),
      std::memory_order_relaxed);
}

flatbuffers::Offset<fb::PackedInts> WriteFingerprints(const KeySet& keys,
                                                      uint32_t width,
                                                      ThreadPool& pool,
                                                      AssetWriter& out) {
  const size_t size = internal::PackedInts::BytesFor(out.slot_count(), width);
  BIJOU_ASSERT(out.Fits(size));
  const AssetWriter::RawVector packed =
      out.AddRawVector(size, size, sizeof(uint32_t));
  std::fill_n(packed.data, size, 0);
  auto* words = reinterpret_cast<uint32_t*>(packed.data);
  const Placer view = out.IndexView();
  const internal::KeyScheme& scheme = out.scheme();
  pool.ForEachWith<KeyBuffer>(
      keys.block_count(), [&](size_t b, KeyBuffer& buffer) {
        keys.Read(b, buffer).Visit([&](auto span) {
          for (const auto& key : span) {
            const uint64_t hash = scheme.Hash(key);
            const uint64_t at = uint64_t{view.Slot(hash, key)} * width;
            const uint64_t bits = uint64_t{internal::Fingerprint(hash, width)}
                                  << at % 32;
            SetBits(words[at / 32], bits);
            if (bits >> 32 != 0) SetBits(words[at / 32 + 1], bits >> 32);
          }
        });
      });
  return fb::CreatePackedInts(out, static_cast<uint8_t>(width), packed.offset);
}

}  // namespace

absl::StatusOr<Asset> WriteIndexAsset(const KeySet& keys, BuiltIndex index,
                                      uint32_t fingerprint_bits,
                                      ThreadPool& pool) {
  AssetWriter out(std::move(index));
  flatbuffers::Offset<fb::PackedInts> fingerprints;
  if (out.scheme().count != 0 && fingerprint_bits != 0) {
    BIJOU_RETURN_IF_ERROR(out.Reserve(
        internal::PackedInts::BytesFor(out.slot_count(), fingerprint_bits),
        keys.Locate(0).file));
    fingerprints = WriteFingerprints(keys, fingerprint_bits, pool, out);
  }
  return SealIndexAsset(keys.format(), fingerprints, out);
}

absl::StatusOr<Asset> SealIndexAsset(
    const KeyFormat& format, flatbuffers::Offset<fb::PackedInts> fingerprints,
    AssetWriter& out) {
  if (!out.Fits(0)) return TooLargeError("bijou");
  const bool is_minimal = out.slot_count() == out.scheme().count;
  return out.Seal(format,
                  fb::CreateIndexContent(out, fingerprints,
                                         is_minimal ? 0 : out.slot_count()));
}

absl::Status CheckIndexAsset(const Asset& asset, const KeySet& keys,
                             ThreadPool& pool) {
  const Result<Index> index = Index::Open(asset.bytes());
  if (!index.ok()) return InternalError(index.message());

  struct Scratch {
    KeyBuffer keys;
    std::vector<std::optional<size_t>> slots;
  };
  LargeArray<uint32_t> taken(index->range() / 32 + 1);
  std::atomic<bool> all_found = true;
  // An atomic write costs about as much as the lookup.
  const bool is_shared = pool.size() > 1;
  pool.ForEachWith<Scratch>(
      keys.block_count(), [&](size_t b, Scratch& scratch) {
        keys.Read(b, scratch.keys).Visit([&](auto span) {
          scratch.slots.resize(span.size());
          index->FindBatch(span.data(), span.size(), scratch.slots.data());
        });
        const std::span<const std::optional<size_t>> slots = scratch.slots;
        uint32_t* const words = taken.data();
        const size_t range = index->range();
        for (size_t i = 0; i < slots.size(); ++i) {
          constexpr size_t kAhead = 32;
          if (i + kAhead < slots.size()) {
            BIJOU_PREFETCH(words + slots[i + kAhead].value_or(0) / 32);
          }
          if (!slots[i] || *slots[i] >= range) {
            all_found = false;
          } else if (is_shared) {
            SetBits(words[*slots[i] / 32], uint32_t{1} << *slots[i] % 32);
          } else {
            words[*slots[i] / 32] |= uint32_t{1} << *slots[i] % 32;
          }
        }
      });
  size_t numbers = 0;
  for (const uint32_t word : taken) numbers += internal::CountOnes(word);
  if (all_found && numbers == index->size()) {
    return index->is_ordered() ? CheckRanks(*index, keys) : absl::OkStatus();
  }
  return InternalError("the index does not number its keys one to one");
}

}  // namespace bijou::compiler
