#include "tools/benchmark/keys.h"

#include <algorithm>
#include <array>
#include <fstream>
#include <numeric>
#include <type_traits>
#include <utility>

#include "compiler/base/text.h"

namespace bijou::benchmark {
namespace {

// SplitMix64, so that the keys owe nothing to Bijou's own mixer.
uint64_t Random(uint64_t i) {
  uint64_t x = (i + 1) * 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

std::vector<std::string>& Dictionary() {
  static auto& words = *new std::vector<std::string>;
  return words;
}

template <typename Set>
std::string Csv(const Set& set) {
  constexpr bool kIsPair = std::is_same_v<Set, Pairs>;
  std::string csv = kIsPair ? "first,second" : "key";
  csv += ",damage,weight,price,level\n";
  for (size_t i = 0; i < set.keys().size(); ++i) {
    const auto key = set.keys()[i];
    if constexpr (kIsPair) {
      compiler::Append(csv, Pairs::First(key), ",", Pairs::Second(key));
    } else {
      compiler::Append(csv, key);
    }
    compiler::Append(csv, ",", DamageOf(i), ",", i % 400, ".25,",
                     i * 7 % 10000 + 1, ",", i % 60 + 1, "\n");
  }
  return csv;
}

// Part of the shuffled numbers below `range`.
std::vector<uint32_t> Shuffled(size_t range, size_t count, size_t first) {
  std::vector<uint32_t> numbers(range);
  std::iota(numbers.begin(), numbers.end(), 0);
  for (size_t i = 1; i < range; ++i) {
    std::swap(numbers[i], numbers[Pick(i, i + 1)]);
  }
  const auto at = [&](size_t i) {
    return numbers.begin() + static_cast<ptrdiff_t>(std::min(i, range));
  };
  return {at(first), at(first + count)};
}

}  // namespace

size_t Pick(uint64_t i, size_t range) { return Random(i) % range; }

// The highest bit, on which Pick hardly depends.
bool IsHit(size_t i) { return Random(i) >> 63 != 0; }

void Texts::Add(std::string_view text) {
  bytes_.insert(bytes_.end(), text.begin(), text.end());
  bytes_.push_back('\0');
}

void Texts::Seal() {
  for (size_t at = 0; at < bytes_.size(); at += keys_.back().size() + 1) {
    keys_.emplace_back(&bytes_[at]);
  }
}

Texts RandomStrings(size_t count, size_t first) {
  Texts texts;
  std::string text;
  for (size_t i = first; i < first + count; ++i) {
    text.resize(10 + Random(i * 8) % 41);
    uint64_t bits = 0;
    for (size_t at = 0; at < text.size(); ++at, bits >>= 6) {
      // The first eleven characters spell a bijection of i; ten nearly do.
      if (at % 11 == 0) bits = Random(i * 8 + 1 + at / 11);
      text[at] = static_cast<char>('0' + bits % 64);
    }
    texts.Add(text);
  }
  texts.Seal();
  return texts;
}

Texts AssetNames(size_t count, size_t first) {
  constexpr std::array<std::string_view, 8> kGroups = {
      "Weapon", "Armor", "Item", "Quest", "Creature", "Effect", "UI", "Sound"};
  constexpr std::array<std::string_view, 16> kThings = {
      "halberd", "sword",  "bow",       "shield", "potion", "scroll",
      "goblin",  "dragon", "fireball",  "chest",  "door",   "axe",
      "lantern", "amulet", "gauntlets", "torch"};
  Texts texts;
  for (size_t i = first; i < first + count; ++i) {
    texts.Add(compiler::Cat(kGroups[Random(2 * i) % kGroups.size()], ".",
                            kThings[Random(2 * i + 1) % kThings.size()], "_",
                            i));
  }
  texts.Seal();
  return texts;
}

bool LoadWords(const std::string& path) {
  std::ifstream file(path);
  std::vector<std::string>& words = Dictionary();
  for (std::string word; std::getline(file, word);) {
    words.push_back(word);
    std::swap(words.back(), words[Pick(words.size(), words.size())]);
  }
  return !words.empty();
}

Texts Words(size_t count, size_t first) {
  Texts texts;
  for (size_t i = first; i < first + count && i < Dictionary().size(); ++i) {
    texts.Add(Dictionary()[i]);
  }
  texts.Seal();
  return texts;
}

Ids RandomIds(size_t count, size_t first) {
  Ids ids;
  for (size_t i = first; i < first + count; ++i) {
    // MurmurHash3's 32-bit finalizer, a bijection.
    auto x = static_cast<uint32_t>(i);
    x = (x ^ (x >> 16)) * 0x85ebca6b;
    x = (x ^ (x >> 13)) * 0xc2b2ae35;
    ids.Add(x ^ (x >> 16));
  }
  return ids;
}

Ids DenseIds(size_t count, size_t first) {
  Ids ids;
  for (size_t i = first; i < first + count; ++i) {
    ids.Add(static_cast<uint32_t>(i + 1));
  }
  return ids;
}

Ids NearlyDenseIds(size_t count, size_t first) {
  Ids ids;
  for (const uint32_t i : Shuffled(1250, count, first)) ids.Add(i + 1);
  return ids;
}

Pairs IdPairs(size_t count, size_t first) {
  constexpr size_t kSpecies = 1000;
  constexpr uint32_t kLevels = 100;
  Pairs pairs;
  for (const uint32_t i : Shuffled(kSpecies * kLevels, count, first)) {
    pairs.Add((i / kLevels + 1) << 16 | (i % kLevels + 1));
  }
  return pairs;
}

std::string TableCsv(const Texts& keys) { return Csv(keys); }
std::string TableCsv(const Ids& keys) { return Csv(keys); }
std::string TableCsv(const Pairs& keys) { return Csv(keys); }

}  // namespace bijou::benchmark
