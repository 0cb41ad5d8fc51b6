#include "compiler/model/keys/encoded_keys.h"

#include "bijou/internal/hash.h"
#include "compiler/base/status.h"

namespace bijou::compiler {

uint64_t EncodedKeys::ChecksumOf(std::string_view bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

absl::Status EncodedKeys::ChangedError(std::string_view path) {
  return FileError(path, "the file is damaged, or changed while it was read");
}

KeyBlock EncodedKeys::Read(size_t block, KeyBuffer& buffer) const {
  Load(block, buffer, nullptr);
  return {BlockStart(block), buffer.texts, buffer.numbers};
}

Place EncodedKeys::Locate(size_t ordinal) const {
  const size_t block = BlockOf(ordinal);
  return LocateBlock(block)[ordinal - BlockStart(block)];
}

std::vector<Place> EncodedKeys::LocateBlock(size_t block) const {
  KeyBuffer buffer;
  std::vector<uint64_t> lines;
  Load(block, buffer, &lines);
  std::vector<Place> places;
  places.reserve(lines.size());
  for (const uint64_t line : lines) {
    places.push_back({blocks_[block].source, line});
  }
  return places;
}

absl::Status EncodedKeys::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

void EncodedKeys::Load(size_t block, KeyBuffer& buffer,
                       std::vector<uint64_t>* lines) const {
  const Encoded& encoded = blocks_[block];
  buffer.texts.clear();
  buffer.numbers.clear();
  if (encoded.file == nullptr) {
    return Decode({encoded.bytes, encoded.size}, encoded.first_line, buffer,
                  lines);
  }
  buffer.bytes.resize(encoded.size);
  absl::Status status = encoded.file->ReadAt(encoded.offset, buffer.bytes);
  const size_t count = BlockStart(block + 1) - BlockStart(block);
  if (status.ok() &&
      (!encoded.checksum || ChecksumOf(buffer.bytes) == encoded.checksum)) {
    Decode(buffer.bytes, encoded.first_line, buffer, lines);
    if (buffer.texts.size() + buffer.numbers.size() == count) return;
  }
  status.Update(ChangedError(encoded.file->path()));
  buffer.texts.assign(format().is_text() ? count : 0, "");
  buffer.numbers.assign(count - buffer.texts.size(), 0);
  if (lines != nullptr) lines->assign(count, 0);
  const std::lock_guard lock(mutex_);
  status_.Update(status);
}

}  // namespace bijou::compiler
