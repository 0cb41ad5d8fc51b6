// Packs, through each way of reading them. damage_test.cc alters their bytes.

#include "bijou/pack.h"

#include <cstring>
#include <random>
#include <string>
#include <vector>

#include "bijou/index.h"
#include "bijou/pack_stream.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

using compiler::PackOptions;

std::string_view AsView(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Counts what is read.
struct Storage {
  size_t operator()(uint64_t offset, void* data, size_t size) {
    ++reads;
    bytes += size;
    return file.copy(static_cast<char*>(data), size, offset);
  }

  std::string_view file;
  size_t reads = 0;
  size_t bytes = 0;
};

Objects StreamAll(const Pack& pack, Storage storage) {
  std::vector<char> buffer(PackStream::BufferSize(pack));
  PackStream stream(pack, buffer);
  Objects all;
  std::string name;
  for (auto step = stream.Next(); step != PackStream::kEnd;
       step = stream.Next()) {
    if (step == PackStream::kRead) {
      stream.Filled(
          storage(stream.offset(), stream.room().data(), stream.room().size()));
    }
    if (step == PackStream::kObject) all[name = stream.name()];
    if (step == PackStream::kData) all[name] += AsView(stream.data());
  }
  EXPECT_EQ(stream.status(), Status::kOk);
  return all;
}

void ExpectObject(const Pack& head, std::string_view file,
                  const std::string& name, const std::string* contents) {
  const Status expected =
      contents != nullptr ? Status::kOk : Status::kNoSuchObject;
  const std::string_view wanted =
      contents != nullptr ? std::string_view{*contents} : "";
  const Extent extent = head.Locate(name);
  ASSERT_LE(extent.size, head.largest_extent());
  ASSERT_EQ((extent.offset | extent.size) % head.block_size(), 0);
  std::vector<char> buffer(extent.size + wanted.size());
  for (const Result<PackObject>& object :
       {head.FindIn(name, file.substr(extent.offset, extent.size)),
        Pack::OpenTrusted(file)->Find(name)}) {
    ASSERT_EQ(object.status(), expected) << name;
    ASSERT_TRUE(AsView(*object->Contents(buffer)) == wanted) << name;
  }
  Storage storage = {file};
  const Result<Bytes> read = head.Read(name, buffer, storage);
  ASSERT_TRUE(read.status() == expected && AsView(*read) == wanted &&
              storage.reads <= 1)
      << name;
  buffer.resize(PackStream::BufferSize(head));
  std::string streamed;
  ASSERT_EQ(
      PackStream(head, name, buffer)
          .Run(storage,
               [&](Bytes piece) { return streamed += AsView(piece), true; }),
      expected)
      << name;
  ASSERT_TRUE(streamed == wanted) << name;
}

std::string ExpectAll(const Objects& objects, const PackOptions& options) {
  std::string file = PackOf(objects, options);
  const std::string head_bytes =
      file.substr(0, *Pack::HeadSize({file.data(), Pack::kProbeSize}));
  const Result<Pack> head = Pack::Open(head_bytes);
  EXPECT_TRUE(head.ok() && head->size() == objects.size() &&
              head->file_size() == file.size());
  for (const auto& [name, contents] : objects) {
    ExpectObject(*head, file, name, &contents);
    ExpectObject(*head, file, name + "?", nullptr);
  }
  ExpectObject(*head, file, "?", nullptr);
  EXPECT_TRUE(StreamAll(*head, {file}) == objects);
  return file;
}

TEST(Pack, GivesBackObjectsOfAnySize) {
  std::mt19937 random(1);
  for (const uint32_t block_size : {64, 512, 4096}) {
    for (const size_t count : {0, 1, 2, 30, 400}) {
      Objects objects;
      for (const std::string& name : Names(count)) {
        const size_t size = random() % (1U << random() % 15);
        objects[name] = size % 2 == 0 ? Noise(size)
                                      : std::string(size, 'a') + name +
                                            Noise(size % 3 * 700);
      }
      if (count == 30) objects[""] = objects[std::string(300, 'n')] = "";
      for (const uint32_t bins : {1, 8, 1024}) {
        ExpectAll(objects, {block_size, bins, bins != 1});
      }
    }
  }
}

// Records and their markers end at every place in a block.
TEST(Pack, TakesEverySizeAroundABlock) {
  for (size_t size = 0; size < 200; ++size) {
    Objects objects;
    for (char name = 'a'; name < 'u'; ++name) objects[{name}] = Noise(size);
    ExpectAll(objects, {64});
  }
}

TEST(Pack, IsNotFooledByMarkersInItsContents) {
  std::string markers;
  for (uint32_t block = 0; block < 80; ++block) {
    markers += AsView(internal::BlockMarker(block).bytes);
  }
  Objects objects;
  for (const std::string& name : Names(100)) objects[name] = markers;
  const std::string file = ExpectAll(objects, {256});
  EXPECT_GT(Pack::Open(file)->parts().anchor_count, 20);
}

TEST(Pack, StreamsAnObjectOfSeveralBatchesTheSameOnAnyThreads) {
  const Objects objects = {
      {"movie", std::string(size_t{33} << 20, 'm') + Noise(100'000)},
      {"note", "x"}};
  EXPECT_TRUE(ExpectAll(objects, {.compress = true}) ==
              PackOf(objects, {.compress = true}, 5));
  ExpectAll(objects, {});
}

TEST(Pack, IsSmallAndReadsLittle) {
  Objects objects;
  size_t payload = 0;
  const std::string bytes = Noise(512);
  for (const std::string& name : Names(100'000)) {
    payload += name.size() +
               (objects[name] = bytes.substr(0, 1 + payload * 7 % 511)).size();
  }
  const std::string file = PackOf(objects, {512});
  const Pack pack = *Pack::Open(file);
  const double blocks = pack.parts().index.block_count();
  EXPECT_LE(8.0 * *Pack::HeadSize(file) / blocks, 5.5);
  EXPECT_LE(file.size() - payload, 10 * objects.size());
  double read = 0;
  for (const auto& [name, contents] : objects) {
    read += static_cast<double>(pack.Locate(name).size) / 512;
  }
  EXPECT_NEAR(read / 100'000 / (1 + 1.0 / 8 + blocks / 100'000), 1, 0.03);
}

TEST(Pack, StreamsThroughABufferThatItsLargestObjectBounds) {
  const auto buffer_for = [](const Objects& objects,
                             const PackOptions& options) {
    const std::string file = ExpectAll(objects, options);
    EXPECT_EQ(fb::GetAsset(file.data())->stamp()->version(), 1);
    return PackStream::BufferSize(*Pack::Open(file));
  };
  Objects objects = {{"help.txt", std::string(1200, 'h')}};
  EXPECT_EQ(buffer_for(objects, {}), 4096);
  EXPECT_EQ(buffer_for(objects, {.compress = true}), 4096 + 1200);
  EXPECT_EQ(buffer_for(objects, {64, 8, true}), 64 + 1024);
  EXPECT_EQ(
      buffer_for(objects, {.compress = true, .states_largest_frame = false}),
      4096 + 65536);
  // What is not compressed needs no room of its own.
  objects["noise"] = Noise(300'000);
  EXPECT_EQ(buffer_for(objects, {.compress = true}), 2 * 4096 + 1200);
}

TEST(Pack, EndsIfItsHeadUnderstatesWhatAStreamNeeds) {
  std::string file =
      PackOf({{"a", Noise(900) + std::string(3000, 'a')}},
             {.block_size = 64, .compress = true, .strip_checksum = true});
  const void* content = fb::GetAsset(file.data())->content();
  *const_cast<uint8_t*>(
      static_cast<const flatbuffers::Table*>(content)->GetAddressOf(
          fb::PackContent::VT_MOST_BLOCKS)) = 1;
  const Pack pack = *Pack::Open(file);
  std::vector<char> buffer(PackStream::BufferSize(pack));
  EXPECT_EQ(PackStream(pack, "a", buffer)
                .Run(Storage{file}, [](Bytes) { return true; }),
            Status::kCorrupt);
}

TEST(Pack, NamesWhyAReadFailed) {
  const std::string file = PackOf({{"Text", std::string(9000, 't')}},
                                  {.compress = true, .ignore_case = true});
  const Pack head = *Pack::Open({file.data(), *Pack::HeadSize(file)});
  std::vector<char> buffer(PackStream::BufferSize(head));
  const auto stream = [&](Buffer room, Storage storage) {
    return PackStream(head, "text", room).Run(storage, [](Bytes) {
      return true;
    });
  };
  EXPECT_EQ(head.Read("TEXT", buffer, Storage{file})->size(), 9000);
  EXPECT_EQ(head.Find("text").status(), Status::kShortRead);
  EXPECT_EQ(head.FindIn("text", {buffer.data(), 4095}).status(),
            Status::kShortRead);
  const Storage cut = {{file.data(), file.size() - 1}};
  EXPECT_EQ(head.Read("text", buffer, Storage(cut)).status(),
            Status::kShortRead);
  EXPECT_EQ(stream(buffer, cut), Status::kShortRead);
  for (const size_t room : {4095, 4096 + 8999}) {
    EXPECT_EQ(head.Read("text", {buffer.data(), room}, Storage{file}).status(),
              Status::kBufferTooSmall);
    EXPECT_EQ(stream({buffer.data(), room}, {file}), Status::kBufferTooSmall);
  }
  EXPECT_EQ(Index::Open(file).status(), Status::kWrongKind);
  const std::string index = IndexOf(Names(3));
  EXPECT_EQ(Pack::Open(index)->Find("key-1").status(), Status::kNoSuchObject);
}

}  // namespace
}  // namespace bijou::test
