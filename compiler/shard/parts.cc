// In a block, each key is how many lines it lies past the one before, and then
// its number, or its size and its bytes. Numbers are in LEB128.

#include "compiler/shard/parts.h"

#include <algorithm>
#include <atomic>
#include <optional>

#include "bijou/any_index.h"
#include "compiler/base/leb128.h"
#include "compiler/base/status.h"
#include "compiler/index/hashing/sorted_hashes.h"

namespace bijou::compiler {
namespace {

struct HashedBlock {
  void Read(const KeySet& from, size_t block,
            const internal::KeyScheme& scheme) {
    keys = from.Read(block, buffer);
    hashes.resize(keys.size());
    HashKeys(keys, scheme, hashes.data());
  }

  uint64_t Digest() const {
    uint64_t sum = 0;
    for (const uint64_t hash : hashes) sum += internal::Mix(hash);
    return sum;
  }

  KeyBuffer buffer;
  KeyBlock keys;
  std::vector<uint64_t> hashes;
  std::vector<Place> places;
};

class Dealer {
 public:
  Dealer(std::span<BlockAppender* const> outputs, bool is_text)
      : outputs_(outputs),
        is_text_(is_text),
        block_size_(std::clamp<size_t>((size_t{4} << 20) / outputs.size(),
                                       size_t{4} << 10, size_t{256} << 10)),
        pending_(outputs.size()),
        parts_(outputs.size()) {}

  absl::Status Add(const HashedBlock& block) {
    const auto shards = static_cast<uint32_t>(outputs_.size());
    for (size_t i = 0; i < block.keys.size(); ++i) {
      const Place& place = block.places[i];
      if (sources_.empty() || (place.file.data() != last_source_ &&
                               place.file != sources_.back())) {
        BIJOU_RETURN_IF_ERROR(FlushAll());
        sources_.emplace_back(place.file);
      }
      last_source_ = place.file.data();
      const uint32_t shard = internal::ShardOf(block.hashes[i], shards);
      Pending& out = pending_[shard];
      const StoredKey key = block.keys[i];
      AppendLeb128(place.line - std::exchange(out.line, place.line), out.bytes);
      AppendLeb128(is_text_ ? key.text.size() : key.number, out.bytes);
      out.bytes += key.text;
      ++out.key_count;
      if (out.bytes.size() >= block_size_) BIJOU_RETURN_IF_ERROR(Flush(shard));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<StepContents>> Finish() && {
    BIJOU_RETURN_IF_ERROR(FlushAll());
    for (StepContents& part : parts_) part.sources = sources_;
    return std::move(parts_);
  }

 private:
  struct Pending {
    std::string bytes;
    uint64_t line = 0;
    uint32_t key_count = 0;
  };

  absl::Status Flush(size_t shard) {
    Pending& out = pending_[shard];
    if (out.key_count == 0) return absl::OkStatus();
    BIJOU_ASSIGN_OR_RETURN(
        parts_[shard].blocks.emplace_back(),
        outputs_[shard]->Append(out.bytes, std::exchange(out.key_count, 0),
                                static_cast<uint32_t>(sources_.size() - 1)));
    out.bytes.clear();
    out.line = 0;
    return absl::OkStatus();
  }

  absl::Status FlushAll() {
    for (size_t shard = 0; shard < pending_.size(); ++shard) {
      BIJOU_RETURN_IF_ERROR(Flush(shard));
    }
    return absl::OkStatus();
  }

  std::span<BlockAppender* const> outputs_;
  bool is_text_;
  size_t block_size_;
  std::vector<Pending> pending_;
  std::vector<StepContents> parts_;
  std::vector<std::string> sources_;
  const char* last_source_ = nullptr;
};

}  // namespace

uint64_t DigestKeys(const KeySet& keys, const internal::KeyScheme& scheme,
                    ThreadPool& pool) {
  std::atomic<uint64_t> sum = 0;
  pool.ForEachWith<HashedBlock>(keys.block_count(),
                                [&](size_t b, HashedBlock& block) {
                                  block.Read(keys, b, scheme);
                                  sum += block.Digest();
                                });
  return sum;
}

absl::StatusOr<std::vector<StepContents>> DealKeys(
    const KeySet& keys, const internal::KeyScheme& scheme,
    std::span<BlockAppender* const> outputs, ThreadPool& pool) {
  Dealer dealer(outputs, keys.format().is_text());
  uint64_t digest = 0;
  // Threads hash, but one deals, so that the order is always the source's.
  std::vector<HashedBlock> blocks(pool.size());
  for (size_t first = 0; first < keys.block_count(); first += blocks.size()) {
    blocks.resize(std::min(blocks.size(), keys.block_count() - first));
    pool.ForEach(blocks.size(), [&](size_t i) {
      blocks[i].Read(keys, first + i, scheme);
      blocks[i].places = keys.LocateBlock(first + i);
    });
    for (const HashedBlock& block : blocks) {
      digest += block.Digest();
      BIJOU_RETURN_IF_ERROR(dealer.Add(block));
    }
  }
  BIJOU_RETURN_IF_ERROR(keys.status());
  BIJOU_ASSIGN_OR_RETURN(std::vector<StepContents> parts,
                         std::move(dealer).Finish());
  for (uint32_t shard = 0; shard < parts.size(); ++shard) {
    StepContents& part = parts[shard];
    part.shard = shard;
    part.shard_count = static_cast<uint32_t>(parts.size());
    part.key_count = keys.size();
    part.key_digest = digest;
    part.SetKeys(keys.format(), scheme);
  }
  return parts;
}

void PartKeys::Add(const File& file, const StepContents& part) {
  for (const step::Block& block : part.blocks) {
    AddEncoded({.source = part.sources[block.source()],
                .size = block.size(),
                .file = &file,
                .offset = block.offset(),
                .checksum = block.checksum()},
               block.key_count());
  }
}

void PartKeys::Decode(std::string_view bytes, uint64_t first_line,
                      KeyBuffer& buffer, std::vector<uint64_t>* lines) const {
  const bool is_text = format().is_text();
  for (uint64_t line = first_line; !bytes.empty();) {
    line += TakeLeb128(bytes);
    const uint64_t number = TakeLeb128(bytes);
    if (is_text) {
      const size_t size = std::min<uint64_t>(number, bytes.size());
      buffer.texts.emplace_back(bytes.data(), size);
      bytes.remove_prefix(size);
    } else {
      buffer.numbers.push_back(number);
    }
    if (lines != nullptr) lines->push_back(line);
  }
}

}  // namespace bijou::compiler
