// The hashes in C give what the C++ runtime's do.

#include <random>
#include <string>

#include "bijou/c99/key_hash.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "gtest/gtest.h"

namespace bijou {
namespace {

std::string RandomBytes(size_t size, std::mt19937_64& random) {
  std::string bytes(size, 0);
  for (char& byte : bytes) byte = static_cast<char>(random());
  return bytes;
}

TEST(C99Hashes, TheChecksumIsXxh3AtEverySize) {
  std::mt19937_64 random(1);
  const std::string bytes = RandomBytes(2200, random);
  for (uint32_t size = 17; size <= bytes.size(); ++size) {
    const uint64_t seed = size % 3 == 0 ? 0 : random();
    ASSERT_EQ(
        bijou_xxh3(reinterpret_cast<const uint8_t*>(bytes.data()), size, seed),
        XXH3_64bits_withSeed(bytes.data(), size, seed))
        << size;
  }
}

TEST(C99Hashes, TextsHashAsInTheRuntime) {
  std::mt19937_64 random(2);
  for (size_t size = 0; size < 200; ++size) {
    for (const bool fold : {false, true}) {
      const std::string key = RandomBytes(size, random);
      const uint64_t seed = random() | 1;
      const auto expected = [&](KeyHash hash) {
        return internal::KeyScheme::For(KeyType::kString, 1, fold, seed, hash)
            .Hash(std::string_view{key});
      };
      SCOPED_TRACE(size);
      EXPECT_EQ(bijou_hash_xxh3(key.data(), size, seed, fold),
                expected(KeyHash::kXxh3));
      EXPECT_EQ(
          bijou_hash_xxh32(key.data(), size, static_cast<uint32_t>(seed), fold),
          expected(KeyHash::kXxh32));
      EXPECT_EQ(bijou_hash_text16(key.data(), size, seed, fold),
                expected(KeyHash::kText16));
      EXPECT_EQ(bijou_hash_window(key.data(), size, seed, fold, 32),
                expected(KeyHash::kText32));
      EXPECT_EQ(bijou_hash_window(key.data(), size, seed, fold, 64),
                expected(KeyHash::kText64));
    }
  }
}

TEST(C99Hashes, ProductsAreThoseOfTheRuntime) {
  std::mt19937_64 random(3);
  for (int i = 0; i < 10'000; ++i) {
    const uint64_t x = i == 0 ? UINT64_MAX : random();
    const uint64_t y = i == 0 ? UINT64_MAX : random();
    const auto small = static_cast<uint32_t>(x);
    const auto range = static_cast<uint32_t>(y);
    ASSERT_EQ(bijou_fold_product(x, y), internal::FoldProduct(x, y));
    ASSERT_EQ(bijou_scale64(x, range), internal::Scale64(x, range).whole);
    ASSERT_EQ(bijou_scale16(small, range % 0x10000),
              internal::Scale32(small, range % 0x10000));
    ASSERT_EQ(bijou_fingerprint(x, range % 32 + 1),
              internal::Fingerprint(x, range % 32 + 1));
  }
}

}  // namespace
}  // namespace bijou
