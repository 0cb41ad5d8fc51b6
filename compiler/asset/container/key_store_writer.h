// Writes the keys of an asset in slot order; see the runtime's key_store.h.

#ifndef BIJOU_COMPILER_ASSET_CONTAINER_KEY_STORE_WRITER_H_
#define BIJOU_COMPILER_ASSET_CONTAINER_KEY_STORE_WRITER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "bijou/key.h"
#include "compiler/asset/container/asset_writer.h"
#include "compiler/base/large_array.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

// The keys that stay in an asset, and where the index puts them.
struct PlacedKeys {
  PlacedKeys(const KeySet& source, AssetWriter& out, ThreadPool& pool);

  size_t size() const { return ordinals.size(); }

  // How many bytes to keep for a string key after its entry, so that nearly all
  // fit. 0 for integers, and for keys that are too long to be worth it.
  size_t Room() const;

  bool MostlyShort() const { return is_text && UsualSize() <= 16; }

  bool is_text;
  internal::KeyScheme scheme;
  LargeArray<uint32_t> ordinals;  // In the source; ascending.
  // These are parallel to `ordinals`.
  LargeArray<StoredKey> keys;
  LargeArray<uint32_t> slots;
  std::vector<uint8_t> fingerprints;  // By slot.
  uint64_t text_size = 0;
  uint64_t largest_number = 0;

 private:
  // The size that 15 keys in 16 do not pass.
  size_t UsualSize() const;

  std::array<size_t, 128> size_counts_ =
      {};  // The last counts all longer keys.
};

// The bytes of a FlatBuffers string, with its length, its NUL and its padding.
inline size_t StoredStringSize(size_t size) { return size / 4 * 4 + 8; }

// Writes one to `out`, which must be zeros.
void StoreString(std::string_view text, uint8_t* out);

// A key store that is not part of the rows.
class KeyStoreWriter {
 public:
  // Whether more than 64 KiB of string keys are padded, so that a hit reads
  // memory once, or are packed like fewer.
  enum Goal { kForSpeed, kForSize };

  KeyStoreWriter(const PlacedKeys& placed, Goal goal);

  uint64_t size() const { return size_ + PackedTuplesSize(); }

  flatbuffers::Offset<fb::KeyStore> Write(AssetWriter& out) const;

 private:
  uint64_t PackedTuplesSize() const;
  flatbuffers::Offset<flatbuffers::Vector<uint8_t>> WritePackedTuples(
      AssetWriter& out) const;
  void WriteNumbers(uint8_t* entries) const;
  void WriteStrings(uint8_t* entries) const;
  void WritePackedText(uint8_t* entries, uint8_t* text) const;

  const PlacedKeys& placed_;
  fb::KeyForm form_;
  size_t stride_;
  uint64_t size_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_ASSET_CONTAINER_KEY_STORE_WRITER_H_
