#include <cstdint>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/key_words.h"
#include "bijou/internal/lookup/slots_of_ids.h"
#include "bijou/key.h"
#include "gtest/gtest.h"

namespace bijou::internal {
namespace {

constexpr KeyHash kTextHashes[] = {KeyHash::kXxh3, KeyHash::kXxh32,
                                   KeyHash::kText16, KeyHash::kText32,
                                   KeyHash::kText64};

// Assets hold these hashes, so they can never change. The numbers come from
// docs/format.md, followed in another language.
TEST(CheapHash, IsAsTheFormatSays) {
  constexpr uint64_t kSeed = 0x9e3779b97f4a7c15;
  const auto hash = [](KeyHash kind, auto key) {
    return KeyScheme::For(KeyType::kString, 1, false, kSeed, kind).Hash(key);
  };
  EXPECT_EQ(hash(KeyHash::kSquare32, uint64_t{0x12345678}),
            0xff86b2585edd37d8U);
  EXPECT_EQ(hash(KeyHash::kSquare64, uint64_t{0x12345678}),
            0x5c51e14fff86b258U);
  const std::string_view text = "The quick brown fox jumps over the lazy dog";
  EXPECT_EQ(hash(KeyHash::kText16, text.substr(0, 3)), 0x7eff4fa413210c9dU);
  EXPECT_EQ(hash(KeyHash::kText16, text.substr(0, 19)), 0xa0f69f59e28c7098U);
  EXPECT_EQ(hash(KeyHash::kText32, text.substr(0, 7)), 0x7220cefb6ac4b3c6U);
  EXPECT_EQ(hash(KeyHash::kText32, text.substr(0, 19)), 0x5d24b8e18596f206U);
  EXPECT_EQ(hash(KeyHash::kText64, text.substr(0, 12)), 0xf162702a34d767f8U);
  EXPECT_EQ(hash(KeyHash::kText64, text.substr(0, 43)), 0xc72c5d0002c87a52U);
}

TEST(KeyWords, EveryWayToPadAgrees) {
  const std::string text =
      "\xf1\x02\xf3\x04\xf5\x06\xf7\x08\xf9\x0a\xfb\x0c\xfd\x0e\xff\x10";
  for (size_t size = 1; size <= text.size(); ++size) {
    const WordPair expected =
        WordPair::Load((text.substr(0, size) + std::string(16, '\0')).data());
    EXPECT_EQ(ReadPaddedByBytes(text.data(), size).DifferenceFrom(expected), 0)
        << size;
    EXPECT_EQ(ReadPaddedByLoads(text.data(), size).DifferenceFrom(expected), 0)
        << size;
    EXPECT_EQ(ReadPadded(text.data(), size).DifferenceFrom(expected), 0)
        << size;
  }
}

template <size_t kWindow>
void ExpectEveryByteCounts() {
  for (size_t size = KeyWords<kWindow>::kLeastSize; size <= kWindow; ++size) {
    std::string stored(kWindow, 'k');
    const std::string text(size, 'k');
    const KeyWords<kWindow> key(text, false);
    EXPECT_NE(key.DifferenceFrom({stored.data(), size - 1}), 0);
    for (size_t at = 0; at < kWindow; ++at) {
      stored[at] = 'K';
      EXPECT_EQ(key.DifferenceFrom({stored.data(), size}) != 0, at < size);
      stored[at] = 'k';
    }
  }
}

TEST(KeyWords, CompareEveryByteOfTheKeyAndNoOther) {
  ExpectEveryByteCounts<16>();
  ExpectEveryByteCounts<32>();
  ExpectEveryByteCounts<64>();
}

TEST(KeyWords, OnlyLettersFoldTheirCase) {
  for (int a = 0; a < 256; ++a) {
    const std::string text(9, static_cast<char>(a));
    const KeyWords<16> key(text, true);
    for (int b = 0; b < 256; ++b) {
      const std::string stored(16, static_cast<char>(b));
      ASSERT_EQ(key.DifferenceFrom({stored.data(), 9}) == 0,
                LowerCaseByte(static_cast<char>(a)) ==
                    LowerCaseByte(static_cast<char>(b)))
          << a << " " << b;
    }
  }
}

TEST(SlotsOfIds, AreThoseOfTheScalarTwin) {
  std::mt19937 random(1);
  std::vector<uint8_t> pilots(1000);
  for (uint8_t& pilot : pilots) pilot = static_cast<uint8_t>(random());
  const Pilot8 index = {pilots.data(), 1000, 2999, 0x9e3779b9};
  uint32_t ids[kIdsAtOnce] = {0, 1, UINT32_MAX};
  for (size_t i = 3; i < kIdsAtOnce; ++i) {
    ids[i] = static_cast<uint32_t>(random());
  }
  std::vector<uint32_t> slots(kIdsAtOnce);
  std::vector<uint32_t> expected(kIdsAtOnce);
  SlotsOfIds(index, 0x85ebca6b, ids, slots.data());
  SlotsOfIdsOneByOne(index, 0x85ebca6b, ids, expected.data());
  EXPECT_EQ(slots, expected);
#if !defined(BIJOU_HAS_LANES)
  GTEST_SKIP() << "This target has no vector code.";
#endif
}

TEST(JoinedKey, IsTheTextThatItJoins) {
  std::mt19937 random(1);
  for (int i = 0; i < 3000; ++i) {
    std::string parts[2];
    for (std::string& part : parts) {
      for (size_t size = random() % (i % 2 == 0 ? 8 : 90); size != 0; --size) {
        part += "aB\t"[random() % 3];
      }
    }
    const int64_t number =
        i == 0 ? INT64_MIN : static_cast<int32_t>(random()) >> i % 32;
    const std::string whole =
        parts[0] + '\t' + std::to_string(number) + '\t' + parts[1];
    const JoinedKey<3> key = Tuple(parts[0], number, parts[1]);
    for (const KeyHash hash : kTextHashes) {
      const KeyScheme scheme =
          KeyScheme::For(KeyType::kString, 1, i % 3 == 0, i % 5 | 1, hash);
      ASSERT_EQ(scheme.Hash(key.text()), scheme.Hash(whole)) << whole;
    }
    ASSERT_TRUE(key.text().Equals(whole, false));
    std::string other = whole;
    other[random() % other.size()] = '?';
    ASSERT_FALSE(key.text().Equals(other, true));
  }
}

TEST(WideText, IsTheSameTextInUtf8) {
  // The first and last characters of each size.
  const std::pair<std::u16string, std::string> characters[] = {
      {u"A", "A"},
      {u"\x7f", "\x7f"},
      {u"\u0080", "\xc2\x80"},
      {u"\u07ff", "\xdf\xbf"},
      {u"\u0800", "\xe0\xa0\x80"},
      {u"\uffff", "\xef\xbf\xbf"},
      {u"\U00010000", "\xf0\x90\x80\x80"},
      {u"\U0010ffff", "\xf4\x8f\xbf\xbf"}};
  std::mt19937 random(1);
  for (int i = 0; i < 1000; ++i) {
    std::u16string wide;
    std::string narrow;
    for (size_t size = random() % 70; size != 0; --size) {
      const auto& [units, bytes] = characters[random() % (1 + i % 8)];
      wide += units;
      narrow += bytes;
    }
    for (const KeyHash hash : kTextHashes) {
      const KeyScheme scheme =
          KeyScheme::For(KeyType::kString, 1, i % 3 == 0, 7, hash);
      ASSERT_EQ(scheme.Hash(PlainKey(wide)), scheme.Hash(narrow)) << narrow;
    }
    ASSERT_TRUE(PlainKey(wide).Equals(narrow, false));
  }
  EXPECT_TRUE(
      PlainKey(U"\u00e9\U0001f5e1").Equals("\xc3\xa9\xf0\x9f\x97\xa1", false));
  EXPECT_TRUE(
      PlainKey(L"\u00e9\U0001f5e1").Equals("\xc3\xa9\xf0\x9f\x97\xa1", false));
  EXPECT_EQ(PlainKey(u8"\u00e9"), "\xc3\xa9");
}

TEST(WideText, ABrokenCharacterIsNoOtherOne) {
  EXPECT_TRUE(PlainKey(std::u16string{0xdc00, 0xd800})
                  .Equals("\xed\xb0\x80\xed\xa0\x80", false));
  EXPECT_FALSE(
      PlainKey(std::u32string(1, 0x1010000)).Equals("\xf0\x90\x80\x80", false));
}

}  // namespace
}  // namespace bijou::internal
