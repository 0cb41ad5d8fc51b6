#include "compiler/emit/key_store_writer.h"

#include <algorithm>
#include <numeric>

#include "bijou/internal/table_parts.h"
#include "compiler/model/scalar.h"

namespace bijou::compiler {
namespace {

flatbuffers::Offset<flatbuffers::Vector<uint8_t>> WriteEntries(
    std::span<const uint64_t> entries, BaseType type, AssetWriter& out) {
  const size_t width = SizeOf(type);
  const size_t bytes = entries.size() * width;
  const AssetWriter::RawVector vector = out.AddRawVector(bytes, bytes, width);
  for (size_t i = 0; i < entries.size(); ++i) {
    StoreScalar(entries[i], type, vector.data + i * width);
  }
  return vector.offset;
}

}  // namespace

PlacedKeys PlaceKeys(const KeySet& keys, const BuiltIndex& index,
                     AssetWriter& out, ThreadPool& pool) {
  const size_t count = index.scheme.count;
  PlacedKeys placed{std::vector<uint32_t>(count), LargeArray<StoredKey>(count),
                    LargeArray<uint32_t>(count), std::vector<uint8_t>(count)};
  const AnyIndex view = index.View(out);
  const std::vector<size_t>& dropped = index.dropped;
  pool.ForEachWith<KeyBuffer>(keys.block_count(), [&](size_t b,
                                                      KeyBuffer& buffer) {
    const KeyBlock block = keys.Read(b, buffer);
    auto next_dropped =
        std::lower_bound(dropped.begin(), dropped.end(), block.first);
    size_t at =
        block.first - static_cast<size_t>(next_dropped - dropped.begin());
    block.Visit([&](auto span) {
      for (size_t i = 0; i < span.size(); ++i) {
        if (next_dropped != dropped.end() && *next_dropped == block.first + i) {
          ++next_dropped;
          continue;
        }
        const uint64_t hash = index.scheme.Hash(span[i]);
        const uint32_t slot = view.Slot(hash);
        placed.ordinals[at] = static_cast<uint32_t>(block.first + i);
        placed.keys[at] = block[i];
        placed.slots[at++] = slot;
        placed.fingerprints[slot] = static_cast<uint8_t>(
            internal::Fingerprint(hash, internal::kTableFingerprintBits));
      }
    });
  });
  return placed;
}

uint64_t KeyStoreSize(const PlacedKeys& placed) {
  uint64_t text = 0;
  uint64_t width = sizeof(uint32_t);
  for (const StoredKey& key : placed.keys) {
    text += key.text.size();
    if (key.number > UINT32_MAX) width = sizeof(uint64_t);
  }
  return text + (placed.keys.size() + 1) * width;
}

flatbuffers::Offset<fb::KeyStore> WriteKeyStore(const PlacedKeys& placed,
                                                KeyType type,
                                                AssetWriter& out) {
  const size_t count = placed.keys.size();
  std::vector<uint64_t> entries;
  flatbuffers::Offset<flatbuffers::Vector<uint8_t>> text;
  BaseType entry_type = reflection::UInt;
  if (type == KeyType::kString) {
    entries.resize(count + 1);
    for (size_t i = 0; i < count; ++i) {
      entries[placed.slots[i] + 1] = placed.keys[i].text.size();
    }
    std::partial_sum(entries.begin(), entries.end(), entries.begin());
    uint8_t* bytes = nullptr;
    text = out.CreateUninitializedVector(entries.back(), &bytes);
    for (size_t i = 0; i < count; ++i) {
      const std::string_view key = placed.keys[i].text;
      std::copy(key.begin(), key.end(), bytes + entries[placed.slots[i]]);
    }
    if (entries.back() <= UINT16_MAX) entry_type = reflection::UShort;
  } else {
    entries.resize(count);
    for (size_t i = 0; i < count; ++i) {
      entries[placed.slots[i]] = placed.keys[i].number;
      if (placed.keys[i].number > UINT32_MAX) entry_type = reflection::ULong;
    }
  }
  const auto stored = WriteEntries(entries, entry_type, out);
  return fb::CreateKeyStore(out, static_cast<uint8_t>(SizeOf(entry_type)),
                            stored, text);
}

}  // namespace bijou::compiler
