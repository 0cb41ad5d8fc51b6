#include "compiler/asset/container/key_store_writer.h"

#include <algorithm>
#include <mutex>
#include <numeric>
#include <utility>

#include "bijou/internal/lookup/key_store.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

constexpr size_t kOffsetSize = sizeof(flatbuffers::uoffset_t);

// std::copy from char to uint8_t would go byte by byte.
void CopyText(std::string_view text, uint8_t* out) {
  text.copy(reinterpret_cast<char*>(out), text.size());
}

}  // namespace

PlacedKeys::PlacedKeys(const KeySet& source, AssetWriter& out, ThreadPool& pool)
    : is_text(source.format().is_text()),
      scheme(out.scheme()),
      ordinals(out.scheme().count),
      keys(size()),
      slots(size()),
      fingerprints(size()) {
  const Placer view = out.IndexView();
  const std::vector<size_t>& dropped = out.dropped();
  // Threads that wrote them by slot would fight over every cache line.
  LargeArray<uint8_t> fingerprints_by_key(size());
  std::mutex totals_mutex;
  pool.ForEachWith<KeyBuffer>(source.block_count(), [&](size_t b,
                                                        KeyBuffer& buffer) {
    const KeyBlock block = source.Read(b, buffer);
    auto next_dropped =
        std::lower_bound(dropped.begin(), dropped.end(), block.first);
    size_t at =
        block.first - static_cast<size_t>(next_dropped - dropped.begin());
    const size_t first = at;
    block.Visit([&](auto span) {
      for (size_t i = 0; i < span.size(); ++i) {
        if (next_dropped != dropped.end() && *next_dropped == block.first + i) {
          ++next_dropped;
          continue;
        }
        const uint64_t hash = scheme.Hash(span[i]);
        ordinals[at] = static_cast<uint32_t>(block.first + i);
        keys[at] = block[i];
        slots[at] = view.Slot(hash, span[i]);
        fingerprints_by_key[at++] = internal::QuickFingerprint(hash);
      }
    });
    // A little serial work, on keys that are still in this thread's cache.
    const std::lock_guard lock(totals_mutex);
    for (const StoredKey& key : keys.span().subspan(first, at - first)) {
      text_size += key.text.size();
      largest_number = std::max(largest_number, key.number);
      ++size_counts_[std::min(key.text.size(), size_counts_.size() - 1)];
    }
  });
  for (size_t i = 0; i < size(); ++i) {
    fingerprints[slots[i]] = fingerprints_by_key[i];
  }
}

size_t PlacedKeys::UsualSize() const {
  size_t covered = 0;
  for (size_t bytes = 0;; ++bytes) {
    covered += size_counts_[bytes];
    if (covered >= size() - size() / 16) return bytes;
  }
}

size_t PlacedKeys::Room() const {
  const bool worth_it = is_text && UsualSize() + 1 < size_counts_.size();
  return worth_it ? StoredStringSize(UsualSize()) : 0;
}

void StoreString(std::string_view text, uint8_t* out) {
  flatbuffers::WriteScalar(out, static_cast<uint32_t>(text.size()));
  CopyText(text, out + sizeof(uint32_t));
}

KeyStoreWriter::KeyStoreWriter(const PlacedKeys& placed, Goal goal)
    : placed_(placed) {
  if (!placed.is_text) {
    const bool wide = placed.largest_number > UINT32_MAX;
    form_ = wide ? fb::KeyForm::Uint64 : fb::KeyForm::Uint32;
    stride_ = wide ? sizeof(uint64_t) : sizeof(uint32_t);
    size_ = placed.size() * stride_;
  } else if (const bool small = placed.text_size <= UINT16_MAX;
             small || goal == kForSize) {
    form_ = small ? fb::KeyForm::Position16 : fb::KeyForm::Position32;
    stride_ = small ? sizeof(uint16_t) : sizeof(uint32_t);
    size_ = (placed.size() + 1) * stride_ + placed.text_size;
  } else {
    form_ = fb::KeyForm::StringOffset;
    stride_ = kOffsetSize + placed.Room();
    size_ = placed.size() * stride_;
    for (const StoredKey& key : placed.keys) {
      const size_t size = StoredStringSize(key.text.size());
      if (kOffsetSize + size > stride_) size_ += size;
    }
  }
}

flatbuffers::Offset<fb::KeyStore> KeyStoreWriter::Write(
    AssetWriter& out) const {
  const bool packed = form_ >= fb::KeyForm::Position16;
  const size_t text_size = packed ? placed_.text_size : 0;
  AssetWriter::RawVector text = {};
  if (packed) text = out.AddRawVector(text_size, text_size, 1);
  const size_t size = size_ - text_size;
  const AssetWriter::RawVector entries =
      out.AddRawVector(size, size, kOffsetSize);
  if (packed) {
    WritePackedText(entries.data, text.data);
  } else if (placed_.is_text) {
    std::fill_n(entries.data, size, 0);
    WriteStrings(entries.data);
  } else {
    WriteNumbers(entries.data);
  }
  const auto tuples = WritePackedTuples(out);
  return fb::CreateKeyStore(out, form_, 0, static_cast<uint32_t>(stride_),
                            entries.offset, text.offset, placed_.MostlyShort(),
                            tuples);
}

uint64_t KeyStoreWriter::PackedTuplesSize() const {
  if (!placed_.scheme.tuple.is_used()) return 0;
  return placed_.size() *
         internal::KeyStore::PackedTupleSize(placed_.scheme.hash);
}

flatbuffers::Offset<flatbuffers::Vector<uint8_t>>
KeyStoreWriter::WritePackedTuples(AssetWriter& out) const {
  const size_t size = PackedTuplesSize();
  if (size == 0) return 0;
  const size_t width = size / placed_.size();
  const AssetWriter::RawVector numbers = out.AddRawVector(size, size, width);
  for (size_t i = 0; i < placed_.size(); ++i) {
    StoreScalar(
        internal::TuplePacking::PackText(placed_.scheme.tuple.widths,
                                         placed_.keys[i].text),
        width == sizeof(uint32_t) ? reflection::UInt : reflection::ULong,
        numbers.data + placed_.slots[i] * width);
  }
  return numbers.offset;
}

void KeyStoreWriter::WriteNumbers(uint8_t* entries) const {
  const BaseType type =
      form_ == fb::KeyForm::Uint64 ? reflection::ULong : reflection::UInt;
  for (size_t i = 0; i < placed_.size(); ++i) {
    StoreScalar(placed_.keys[i].number, type,
                entries + placed_.slots[i] * stride_);
  }
}

void KeyStoreWriter::WriteStrings(uint8_t* entries) const {
  uint8_t* overflow = entries + placed_.size() * stride_;
  for (size_t i = 0; i < placed_.size(); ++i) {
    const std::string_view key = placed_.keys[i].text;
    uint8_t* entry = entries + placed_.slots[i] * stride_;
    uint8_t* string = entry + kOffsetSize;
    if (kOffsetSize + StoredStringSize(key.size()) > stride_) {
      string = std::exchange(overflow, overflow + StoredStringSize(key.size()));
    }
    StoreString(key, string);
    flatbuffers::WriteScalar(entry, static_cast<uint32_t>(string - entry));
  }
}

void KeyStoreWriter::WritePackedText(uint8_t* entries, uint8_t* text) const {
  std::vector<size_t> positions(placed_.size() + 1);
  for (size_t i = 0; i < placed_.size(); ++i) {
    positions[placed_.slots[i] + 1] = placed_.keys[i].text.size();
  }
  std::partial_sum(positions.begin(), positions.end(), positions.begin());
  for (size_t i = 0; i < placed_.size(); ++i) {
    CopyText(placed_.keys[i].text, text + positions[placed_.slots[i]]);
  }
  for (size_t slot = 0; slot < positions.size(); ++slot) {
    StoreScalar(positions[slot],
                form_ == fb::KeyForm::Position16 ? reflection::UShort
                                                 : reflection::UInt,
                entries + slot * stride_);
  }
}

}  // namespace bijou::compiler
