#include "compiler/asset/container/asset_writer.h"

#include "bijou/internal/container.h"
#include "compiler/base/os/process.h"
#include "compiler/base/status.h"
#include "compiler/index/succinct/succinct_builders.h"

namespace bijou::compiler {
namespace {

class PageAllocator : public flatbuffers::Allocator {
 public:
  uint8_t* allocate(size_t size) override {
    return static_cast<uint8_t*>(AllocatePages(size));
  }
  void deallocate(uint8_t* address, size_t size) override {
    FreePages(address, size);
  }
};

constexpr size_t kSmallTablesSize = 1024;

fb::Stamp& StampOf(uint8_t* buffer) {
  return *const_cast<fb::Stamp*>(fb::GetAsset(buffer)->stamp());
}

}  // namespace

void Asset::StripChecksum() {
  fb::Stamp& stamp = StampOf(buffer_.data());
  stamp = fb::Stamp(0, stamp.size(), stamp.version());
}

AssetWriter::AssetWriter()
    : FlatBufferBuilder(kSmallTablesSize, new PageAllocator,
                        /*own_allocator=*/true, kCacheLineSize) {}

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

Asset AssetWriter::Seal(
    const BuiltIndex& index, const KeyFormat& format, fb::Content kind,
    flatbuffers::Offset<void> content,
    flatbuffers::Offset<flatbuffers::Vector<uint8_t>> rows) {
  const internal::KeyScheme& scheme = index.scheme;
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
      *this, fb::CreateAsset(*this, rows, &blank, &keys, index.stored.type,
                             index.stored.offset, kind, content, stored_parts));

  uint8_t* begin = GetBufferPointer();
  fb::Stamp& stamp = StampOf(begin);
  stamp = fb::Stamp(0, GetSize(), internal::kFormatVersion);
  stamp = fb::Stamp(internal::Checksum(begin, stamp), GetSize(),
                    internal::kFormatVersion);
  return Asset(Release());
}

}  // namespace bijou::compiler
