// Packs in plain C. This test is always built with the sanitizers.

#include <cstring>
#include <random>
#include <string>
#include <vector>

#include "bijou/c99/pack.h"
#include "bijou/pack.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::test {
namespace {

struct Streamed {
  bijou_status status;
  std::string contents = {};
};

// The buffers have their exact sizes, so that the sanitizers see any overrun.
Streamed Stream(const std::string& file, std::string_view name,
                size_t missing_room = 0) {
  struct Context {
    const std::string& file;
    std::string contents = {};
  } context = {file};
  bijou_pack_view pack;
  const bijou_status checked =
      bijou_pack_check(&pack, file.data(), file.size());
  std::vector<char> buffer(bijou_pack_view_buffer_size(&pack) - missing_room);
  const bijou_status status = bijou_pack_view_stream(
      &pack, name.data(), name.size(), buffer.data(), buffer.size(),
      [](void* own, uint64_t offset, void* data, size_t size) {
        const std::string& bytes = static_cast<Context*>(own)->file;
        return offset > bytes.size()
                   ? 0
                   : bytes.copy(static_cast<char*>(data), size, offset);
      },
      [](void* own, const void* data, size_t size) {
        return int{static_cast<Context*>(own)
                       ->contents.append(static_cast<const char*>(data), size)
                       .size() < 1 << 20};
      },
      &context);
  EXPECT_TRUE(checked == BIJOU_OK || status == BIJOU_NO_SUCH_OBJECT);
  return {checked == BIJOU_OK ? status : checked, context.contents};
}

Objects RandomObjects(size_t count, std::mt19937& random) {
  Objects objects;
  for (const std::string& name : Names(count)) {
    const size_t size = random() % 4 == 0 ? random() % 3000 : random() % 50;
    // The last kind is full of what a marker starts with.
    const uint32_t kind = random() % 3;
    objects[name] = kind == 0 ? Noise(size)
                              : Noise(size % 40) +
                                    std::string(size, kind == 1 ? 'z' : '\xf9');
  }
  return objects;
}

TEST(C99Pack, GivesEveryObjectAndNoOther) {
  std::mt19937 random(1);
  for (const size_t count : {0, 1, 2, 7, 300}) {
    for (const uint32_t block_size : {64, 256, 4096}) {
      for (const bool compress : {false, true}) {
        const Objects objects = RandomObjects(count, random);
        const std::string file = PackOf(objects, {block_size, 8, compress});
        SCOPED_TRACE(testing::Message()
                     << count << " objects in blocks of " << block_size);
        for (const auto& [name, contents] : objects) {
          const Streamed streamed = Stream(file, name);
          ASSERT_EQ(streamed.status, BIJOU_OK) << name;
          ASSERT_EQ(streamed.contents, contents) << name;
        }
        for (const std::string& name : Names(100, count)) {
          ASSERT_EQ(Stream(file, name).status, BIJOU_NO_SUCH_OBJECT) << name;
        }
      }
    }
  }
}

TEST(C99Pack, NeedsOneBlockAndOneFrame) {
  const std::string file =
      PackOf({{"a", std::string(1200, 'x')}}, {256, 8, true});
  bijou_pack_view pack;
  ASSERT_EQ(bijou_pack_check(&pack, file.data(), *Pack::HeadSize(file)),
            BIJOU_OK);
  EXPECT_EQ(bijou_pack_view_buffer_size(&pack), 256 + 1200);
  EXPECT_EQ(Stream(file, "a", 1).status, BIJOU_BUFFER_TOO_SMALL);
  EXPECT_EQ(Stream(file.substr(0, file.size() - 1), "a").status,
            BIJOU_SHORT_READ);
  EXPECT_EQ(Stream(IndexOf(Names(3)), "a").status, BIJOU_WRONG_KIND);
}

TEST(C99Pack, DamageIsNeverAMissOrWrongContents) {
  const Objects objects = {
      {"a", Noise(70)}, {"b", "ab" + std::string(1500, 'x')}, {"c", ""}};
  const std::string intact = PackOf(objects, {64, 8, true});
  std::string forged = intact;
  const fb::Stamp* stamp = fb::GetAsset(forged.data())->stamp();
  std::memset(
      forged.data() + (reinterpret_cast<const char*>(stamp) - forged.data()), 0,
      sizeof(uint64_t));
  for (size_t at = 0; at < intact.size(); ++at) {
    for (const int change : {1, 4, 0x80, 0xff}) {
      for (const auto& [name, contents] : objects) {
        std::string file = intact;
        file[at] = static_cast<char>(file[at] ^ change);
        const Streamed streamed = Stream(file, name);
        EXPECT_NE(streamed.status, BIJOU_NO_SUCH_OBJECT) << at;
        EXPECT_TRUE(streamed.status != BIJOU_OK ||
                    streamed.contents == contents)
            << at;
        // Without the head's checksum, only the sanitizers judge.
        file = forged;
        file[at] = static_cast<char>(file[at] ^ change);
        Stream(file, name);
      }
    }
  }
}

}  // namespace
}  // namespace bijou::test
