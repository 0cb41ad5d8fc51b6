#include <algorithm>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "bijou/c99/view.h"
#include "bijou/compressed_strings.h"
#include "bijou/internal/container.h"
#include "bijou/pack_stream.h"
#include "tests/data/names.h"
#include "tests/data/points.h"
#include "tests/data/signals.h"
#include "tests/data/tools.h"
#include "tests/fuzz/targets.h"
#include "tests/support/read_everything.h"
#include "tests/support/read_updates.h"

namespace bijou::test {
namespace {

void RepairChecksum(uint8_t* bytes, size_t size) {
  internal::Container container;
  if (container.Open({bytes, size}) != Status::kOk) return;
  auto& stamp = const_cast<fb::Stamp&>(*container.root().stamp());
  stamp = fb::Stamp(internal::Checksum(bytes, stamp), stamp.size(),
                    stamp.version());
}

void ReadPack(Bytes file) {
  const Pack pack = *Pack::Open(file);
  std::vector<std::string> names = {"none", "1.txt"};
  std::vector<char> buffer(
      std::min<size_t>(PackStream::BufferSize(pack), 200'000));
  PackStream stream(pack, buffer);
  for (auto step = stream.Next(); step != PackStream::kEnd;
       step = stream.Next()) {
    const Buffer room = stream.room();
    if (step == PackStream::kObject && names.size() < 20) {
      names.emplace_back(stream.name());
    } else if (step == PackStream::kRead &&
               stream.offset() + room.size() <= file.size()) {
      std::memcpy(room.data(), file.data() + stream.offset(), room.size());
      stream.Filled(room.size());
    }
  }
  for (const std::string& name : names) ReadEveryWay(pack, file, name, nullptr);
}

}  // namespace

void FuzzAsset(std::string_view bytes) {
  // Of the exact size, so that a read past the end is caught.
  const auto copy = std::make_unique<uint8_t[]>(bytes.size());
  std::copy(bytes.begin(), bytes.end(), copy.get());
  RepairChecksum(copy.get(), bytes.size());
  const Bytes asset(copy.get(), bytes.size());
  // Without a row type, this also reads it as the command line does.
  if (ReadTable<AnyRow>(asset) == Status::kOk) {
    for (const auto read :
         {ReadTable<NamesRow>, ReadTable<Point>, ReadTable<Signal>,
          ReadTable<Tool>, ReadQuests, ReadThroughC}) {
      read(asset);
    }
  } else if (ReadCompact(asset) == Status::kOk) {
    ReadRelics(asset);
  } else if (Pack::Open(asset).ok()) {
    ReadPack(asset);
  } else if (ReadStrings(asset) == Status::kWrongKind) {
    ReadIndex(asset);
  } else if (CompressedStrings::Open(asset).ok()) {
    ReadAsTheCommandLineDoes(asset);
  }
}

void FuzzUpdate(std::string_view bytes) {
  const auto copy = std::make_unique<uint8_t[]>(bytes.size());
  std::copy(bytes.begin(), bytes.end(), copy.get());
  const Bytes asset(copy.get(), bytes.size());
  if (ReadAsUpdates(asset) != Status::kChecksumMismatch) return;
  bijou_view view = {};
  view.data = copy.get();
  view.size = static_cast<uint32_t>(bytes.size());
  std::fill_n(copy.get() + bijou_get_field(&view, bijou_get_root(&view),
                                           BIJOU_ASSET_STAMP),
              sizeof(uint64_t), 0);
  ReadAsUpdates(asset);
}

}  // namespace bijou::test
