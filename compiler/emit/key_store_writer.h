// Writes the keys of an asset in slot order; see the runtime's key_store.h.

#ifndef BIJOU_COMPILER_EMIT_KEY_STORE_WRITER_H_
#define BIJOU_COMPILER_EMIT_KEY_STORE_WRITER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "bijou/key.h"
#include "compiler/emit/asset_writer.h"
#include "compiler/model/key_set.h"

namespace bijou::compiler {

// The keys that stay in an asset, and where the index puts them.
struct PlacedKeys {
  std::vector<uint32_t> ordinals;  // In the source; ascending.
  // These are parallel to `ordinals`.
  LargeArray<StoredKey> keys;
  LargeArray<uint32_t> slots;
  // One byte of fingerprint for each slot.
  std::vector<uint8_t> fingerprints;
};

PlacedKeys PlaceKeys(const KeySet& keys, const BuiltIndex& index,
                     AssetWriter& out, ThreadPool& pool);

// An upper bound on what WriteKeyStore writes.
uint64_t KeyStoreSize(const PlacedKeys& placed);

flatbuffers::Offset<fb::KeyStore> WriteKeyStore(const PlacedKeys& placed,
                                                KeyType type, AssetWriter& out);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_EMIT_KEY_STORE_WRITER_H_
