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

// Reads the word list, one word a line. Call it before Words.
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

// The value that every contender stores for key number `i`.
inline int32_t DamageOf(size_t i) { return static_cast<int32_t>(i % 997 + 1); }

// A five-column table: the key, DamageOf, and three more numbers.
std::string TableCsv(const Texts& keys);
std::string TableCsv(const Ids& keys);

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_KEYS_H_
