#include "bijou/internal/hash.h"

#include <algorithm>
#include <cstdint>
#include <random>
#include <string>

#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/key.h"
#include "gtest/gtest.h"

namespace bijou::internal {
namespace {

// The formula as docs/format.md states it, a byte at a time.
uint64_t SpecifiedHash(const std::string& key, uint64_t seed) {
  const auto hash_block = [&](const std::string& text) {
    const size_t n = text.size();
    std::string block;
    if (n >= 8) {
      const size_t m = std::min<size_t>(n, 16);
      for (const size_t at : {size_t{0}, m - 8, n - m, n - 8}) {
        block += text.substr(at, 8);
      }
    } else {
      std::string word = n < 4 ? text : text.substr(0, 4) + text.substr(n - 4);
      word.resize(8);
      for (int i = 0; i < 4; ++i) block += word;
    }
    seed = XXH3_64bits_withSeed(block.data(), block.size(), seed);
  };
  for (size_t at = 0; at + 32 < key.size(); at += 32) {
    hash_block(key.substr(at, 32));
  }
  hash_block(key.substr(key.size() - std::min<size_t>(key.size(), 32)));
  return seed + key.size() * 0x9e3779b97f4a7c15;
}

std::string RandomBytes(size_t size, std::mt19937& random) {
  std::string text(size, 0);
  for (char& c : text) c = static_cast<char>(random());
  return text;
}

std::string Lower(std::string text) {
  for (char& c : text) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return text;
}

KeyScheme Scheme(bool ignore_case, uint64_t seed = 0) {
  return KeyScheme::For(KeyType::kString, 1, ignore_case, seed);
}

TEST(HashBlock, IsXxh3) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 1000; ++i) {
    const uint64_t words[] = {random(), ~uint64_t{0}, random() >> i % 64,
                              random()};
    const uint64_t seed = i % 2 == 0 ? 0 : random();
    const auto* bytes = reinterpret_cast<const char*>(words);
    EXPECT_EQ(HashBlock(Block::Read8To32(bytes, kBlockSize), seed),
              XXH3_64bits_withSeed(bytes, kBlockSize, seed));
    EXPECT_EQ(PortableFoldProduct(words[0], words[i % 4]),
              FoldProduct(words[0], words[i % 4]));
  }
}

TEST(Hash, EveryPathFollowsTheSpecification) {
  std::mt19937 random(1);
  for (size_t i = 0; i < 3000; ++i) {
    const std::string key = RandomBytes(i % 140, random);
    for (const uint64_t seed : {uint64_t{0}, uint64_t{77}}) {
      ASSERT_EQ(Scheme(false, seed).Hash(key), SpecifiedHash(key, seed));
      ASSERT_EQ(Scheme(true, seed).Hash(key), SpecifiedHash(Lower(key), seed));
    }
    ASSERT_EQ(HashedKey(key).hash(), SpecifiedHash(key, 0));
    ASSERT_EQ(HashedKey(key, Case::kIgnored).hash(),
              SpecifiedHash(Lower(key), 0));
    if (!IsAmong<Sizes::k4To16>(key.size())) continue;
    ASSERT_EQ(HashText(Text<Sizes::k4To16>(key, false), 0),
              SpecifiedHash(key, 0));
  }
}

// Assets in the field depend on these.
TEST(Hash, KeepsItsValues) {
  EXPECT_EQ(Scheme(false).Hash(""), 0xa057271c9071c99dU);
  EXPECT_EQ(Scheme(false).Hash("Sword"), 0xb63a15e31d256b6cU);
  EXPECT_EQ(Scheme(false).Hash("/Game/Weapons/Polearms/Halberd.Halberd"),
            0xb46f2df343f65a7fU);
  EXPECT_EQ(HashInteger(0x123456789abcdef, 0), 0xa221496b6d702639U);
}

TEST(Hash, TheSmallOneIsXxh32) {
  std::mt19937 random(3);
  for (size_t size = 0; size < 200; ++size) {
    const std::string key = RandomBytes(size, random);
    uint32_t folded = 5;
    for (size_t at = 0; at == 0 || at < size; at += 64) {
      const std::string piece = Lower(key.substr(at, 64));
      folded = XXH32(piece.data(), piece.size(), folded);
    }
    for (const bool ignore_case : {false, true}) {
      const uint64_t expected =
          ignore_case ? folded : XXH32(key.data(), size, 5);
      ASSERT_EQ(
          KeyScheme::For(KeyType::kString, 1, ignore_case, 5, KeyHash::kXxh32)
              .Hash(key),
          expected << 32 | (expected * 0x9e3779b1 & 0xffffffff));
    }
  }
}

TEST(Hash, EveryByteCounts) {
  std::mt19937 random(2);
  for (size_t size = 1; size < 100; ++size) {
    const std::string key = RandomBytes(size, random);
    EXPECT_TRUE(Scheme(false).Same(key, std::string(key)));
    EXPECT_NE(Scheme(false).Hash(std::string(size, '\0')),
              Scheme(false).Hash(std::string(size - 1, '\0')));
    for (size_t at = 0; at < size; ++at) {
      std::string other = key;
      other[at] ^= 1;
      for (const bool ignore_case : {false, true}) {
        ASSERT_FALSE(Scheme(ignore_case).Same(key, other)) << size << " " << at;
        ASSERT_NE(Scheme(ignore_case).Hash(key),
                  Scheme(ignore_case).Hash(other));
      }
    }
  }
}

TEST(Hash, OnlyLettersFoldTheirCase) {
  for (int a = 0; a < 256; ++a) {
    for (int b = 0; b < 256; ++b) {
      const std::string x(9, static_cast<char>(a));
      const std::string y(9, static_cast<char>(b));
      ASSERT_EQ(Scheme(true).Same(x, y), Lower(x) == Lower(y)) << a << " " << b;
    }
  }
}

}  // namespace
}  // namespace bijou::internal
