#include "compiler/asset/container/asset_writer.h"

#include <utility>

#include "bijou/internal/container.h"
#include "compiler/index/limits.h"

namespace bijou::compiler {
namespace {

constexpr size_t kSmallTablesSize = 1024;

fb::Stamp& StampOf(uint8_t* buffer) {
  return *const_cast<fb::Stamp*>(fb::GetAsset(buffer)->stamp());
}

}  // namespace

void Asset::StripChecksum() {
  fb::Stamp& stamp = StampOf(buffer_.data());
  stamp = fb::Stamp(0, stamp.size(), stamp.version());
}

AssetWriter::AssetWriter(BuiltIndex index) : index_(std::move(index)) {
  Swap(index_.buffer);
  // A comparison may read a whole window from the start of the last key.
  const size_t window = internal::WindowOf(scheme().hash);
  if (GetSize() < window) Pad(window - GetSize());
}

Placer AssetWriter::IndexView() {
  // GetTemporaryPointer does not compile in FlatBuffers 24.3.
  const void* stored =
      flatbuffers::GetMutableTemporaryPointer(*this, index_.stored.offset);
  Placer view;
  if (index_.stored.type == fb::Index::Direct) {
    view.direct.emplace().Load(*static_cast<const fb::Direct*>(stored),
                               slot_count());
  } else {
    internal::LoadIndex(index_.stored.type, stored, slot_count(), view.index);
  }
  return view;
}

bool AssetWriter::Fits(uint64_t bytes) const {
  return GetSize() + bytes + kSmallTablesSize <= internal::kMaxAssetSize;
}

absl::Status AssetWriter::Reserve(uint64_t bytes, std::string_view source) {
  if (!Fits(bytes)) return TooLargeError(source);
  buf_.ensure_space(bytes + kSmallTablesSize);
  return absl::OkStatus();
}

AssetWriter::RawVector AssetWriter::AddRawVector(size_t count, size_t bytes,
                                                 size_t alignment) {
  ForceVectorAlignment(bytes, 1, alignment);
  RawVector vector{};
  vector.offset = CreateUninitializedVector(bytes, &vector.data);
  flatbuffers::WriteScalar(vector.data - sizeof(uint32_t),
                           static_cast<uint32_t>(count));
  return vector;
}

flatbuffers::Offset<flatbuffers::Vector<uint8_t>> AssetWriter::AddBuffer(
    Bytes buffer) {
  ForceVectorAlignment(buffer.size(), 1, kAlignment);
  return CreateVector(buffer.data(), buffer.size());
}

Asset AssetWriter::Seal(
    const KeyFormat& format, fb::Content kind,
    flatbuffers::Offset<void> content,
    flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows) {
  const internal::KeyScheme& scheme = index_.scheme;
  const fb::KeyScheme keys(scheme.seed, scheme.count,
                           static_cast<fb::KeyType>(scheme.type),
                           static_cast<fb::KeyHash>(scheme.hash),
                           scheme.ignore_case, format.radix == Radix::kHex);
  std::vector<fb::TuplePart> parts;
  for (const KeyFormat& part : format.parts) {
    parts.emplace_back(static_cast<fb::KeyType>(part.key_type()),
                       part.radix == Radix::kHex);
  }
  const auto stored_parts = parts.empty() ? 0 : CreateVectorOfStructs(parts);
  const fb::Stamp blank;
  fb::FinishAssetBuffer(
      *this, fb::CreateAsset(*this, rows, &blank, &keys, index_.stored.type,
                             index_.stored.offset, kind, content, stored_parts,
                             scheme.tuple.widths));

  // An asset that uses nothing new stays readable for release 1.0.
  const uint32_t version = scheme.has_general_hash() &&
                                   kind != fb::Content::CompactContent &&
                                   !needs_version_2_
                               ? 1
                               : 2;
  uint8_t* begin = GetBufferPointer();
  fb::Stamp& stamp = StampOf(begin);
  stamp = fb::Stamp(0, GetSize(), version);
  stamp = fb::Stamp(internal::Checksum(begin, stamp), GetSize(), version);
  return Asset(Release());
}

}  // namespace bijou::compiler
