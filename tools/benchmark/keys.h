// The benchmark's key sets. Each is the same in every run.

#ifndef BIJOU_TOOLS_BENCHMARK_KEYS_H_
#define BIJOU_TOOLS_BENCHMARK_KEYS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::benchmark {

// Strings that lie back to back, each followed by a NUL.
class Texts {
 public:
  using Key = std::string_view;

  Texts() = default;
  Texts(Texts&&) = default;
  Texts& operator=(Texts&&) = default;

  void Add(std::string_view text);
  // Ends the adding.
  void Seal();

  const std::vector<Key>& keys() const { return keys_; }

 private:
  std::vector<char> bytes_;
  std::vector<Key> keys_;
};

class Ids {
 public:
  using Key = uint32_t;

  void Add(Key id) { keys_.push_back(id); }
  void Seal() {}
  const std::vector<Key>& keys() const { return keys_; }

 private:
  std::vector<Key> keys_;
};

// Keys of two 16-bit numbers. A map takes them packed into one, as here, and
// Bijou takes them as a Tuple.
class Pairs : public Ids {
 public:
  static uint32_t First(Key key) { return key >> 16; }
  static uint32_t Second(Key key) { return key & 0xffff; }
};

// These return keys number `first` to `first + count - 1` of a sequence without
// repeats, so keys from further on are misses that look like the hits.

// 10 to 50 random printable bytes.
Texts RandomStrings(size_t count, size_t first = 0);
// Such as "Weapon.halberd_42".
Texts AssetNames(size_t count, size_t first = 0);
// The shuffled words of a dictionary; fewer if it runs out.
Texts Words(size_t count, size_t first = 0);
// Scattered 32-bit numbers.
Ids RandomIds(size_t count, size_t first = 0);
// 1, 2, 3 and so on.
Ids DenseIds(size_t count, size_t first = 0);
// The numbers 1 to 1,250, shuffled; fewer if they run out. So the first 1,000
// leave gaps, in which the misses lie.
Ids NearlyDenseIds(size_t count, size_t first = 0);
// A species and a level: 1 to 1,000 and 1 to 100, shuffled likewise.
Pairs IdPairs(size_t count, size_t first = 0);
// The first 32, 50 and 508 of these are keywords, and the rest are not.
Texts CKeywords(size_t count, size_t first = 0);
Texts JavaKeywords(size_t count, size_t first = 0);
Texts SqlKeywords(size_t count, size_t first = 0);

// Reads the word list, one word a line. Call it before Words or any keywords.
bool LoadWords(const std::string& path);

// A number below `range`, which depends only on `i`.
size_t Pick(uint64_t i, size_t range);

// Random draws from `source`: too many for a branch predictor to learn.
template <typename Set>
Set Queries(const Set& source, size_t count) {
  Set queries;
  for (size_t i = 0; i < count; ++i) {
    queries.Add(source.keys()[Pick(i, source.keys().size())]);
  }
  queries.Seal();
  return queries;
}

// Whether query number `i` of HalfMisses is a hit.
bool IsHit(size_t i);

// Takes each query from `hits` or `misses`, as a coin falls.
template <typename Set>
Set HalfMisses(const Set& hits, const Set& misses) {
  Set queries;
  for (size_t i = 0; i < hits.keys().size(); ++i) {
    queries.Add((IsHit(i) ? hits : misses).keys()[i]);
  }
  queries.Seal();
  return queries;
}

// The value that every contender stores for key number `i`.
inline int32_t DamageOf(size_t i) { return static_cast<int32_t>(i % 997 + 1); }

// A table of the key, DamageOf, and three more numbers. The key is the column
// "key", or for a pair the columns "first" and "second".
std::string TableCsv(const Texts& keys);
std::string TableCsv(const Ids& keys);
std::string TableCsv(const Pairs& keys);

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_KEYS_H_
