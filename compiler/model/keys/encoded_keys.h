// Keys that are decoded at each read, from bytes that may stay in a file.

#ifndef BIJOU_COMPILER_MODEL_KEYS_ENCODED_KEYS_H_
#define BIJOU_COMPILER_MODEL_KEYS_ENCODED_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "compiler/base/os/file.h"
#include "compiler/model/keys/key_set.h"

namespace bijou::compiler {

class EncodedKeys : public KeySet {
 public:
  KeyBlock Read(size_t block, KeyBuffer& buffer) const final;
  Place Locate(size_t ordinal) const final;
  std::vector<Place> LocateBlock(size_t block) const final;
  absl::Status status() const override;

  static uint64_t ChecksumOf(std::string_view bytes);

 protected:
  // All that it points to must outlive the set.
  struct Encoded {
    std::string_view source;  // The file in which the keys were written.
    uint64_t first_line = 0;
    size_t size = 0;
    const char* bytes = nullptr;  // If null, they are in `file`.
    const File* file = nullptr;
    uint64_t offset = 0;
    std::optional<uint64_t> checksum = std::nullopt;
  };

  using KeySet::KeySet;

  static absl::Status ChangedError(std::string_view path);

  void AddEncoded(const Encoded& encoded, size_t keys) {
    blocks_.push_back(encoded);
    AddBlock(keys);
  }

  // Appends the keys to `buffer`, and their lines to `lines` unless it is null.
  virtual void Decode(std::string_view bytes, uint64_t first_line,
                      KeyBuffer& buffer,
                      std::vector<uint64_t>* lines) const = 0;

 private:
  // Gives as many keys as the block should have, whatever happens.
  void Load(size_t block, KeyBuffer& buffer,
            std::vector<uint64_t>* lines) const;

  std::vector<Encoded> blocks_;
  mutable std::mutex mutex_;
  mutable absl::Status status_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_KEYS_ENCODED_KEYS_H_
