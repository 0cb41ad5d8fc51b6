#include "bijou/internal/pack_hashes.h"

#include <algorithm>
#include <string>
#include <vector>

#include "gtest/gtest.h"

namespace bijou::internal {
namespace {

TEST(PackHashes, TheStreamEqualsXxh32HoweverItIsCut) {
  std::vector<uint8_t> bytes;
  for (uint32_t size = 0; size < 150; ++size) {
    for (const size_t piece : {1, 3, 16, 37, 150}) {
      Xxh32Stream stream;
      stream.Start(size * size);
      for (size_t at = 0; at < size; at += piece) {
        stream.Add(&bytes[at], std::min(piece, size - at));
      }
      ASSERT_EQ(stream.Finish(), XXH32(bytes.data(), size, size * size))
          << size << " in pieces of " << piece;
    }
    bytes.push_back(static_cast<uint8_t>(Mix(size + 1) >> 56));
  }
}

TEST(PackHashes, ANameHashesAsAnyKeyDoes) {
  std::string name;
  for (size_t size = 0; size < 200; ++size) {
    for (const KeyHash hash : {KeyHash::kXxh3, KeyHash::kXxh32}) {
      for (const bool ignore_case : {false, true}) {
        const KeyScheme scheme =
            KeyScheme::For(KeyType::kString, 1, ignore_case, size % 3, hash);
        ASSERT_EQ(HashNameBytewise(scheme, name), scheme.HashGenerally(name))
            << size;
      }
    }
    name += static_cast<char>('@' + size * 11 % 150);
  }
}

}  // namespace
}  // namespace bijou::internal
