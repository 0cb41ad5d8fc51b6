#include "compiler/index/hashing/sorted_hashes.h"

#include <algorithm>
#include <random>
#include <set>
#include <vector>

#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(SortHashes, AgreesWithAnOrderedSet) {
  std::mt19937_64 random(1);
  ThreadPool pool(3);
  for (const size_t count : {0, 1, 2, 1000, 200'000}) {
    for (const uint64_t range : {uint64_t{7}, uint64_t{300'000}, UINT64_MAX}) {
      std::vector<uint64_t> keys(count);
      std::set<uint64_t> distinct;
      std::set<uint64_t> repeated;
      for (uint64_t& key : keys) {
        key = random() % range;
        const uint64_t hash = internal::HashInteger(key, 0);
        if (!distinct.insert(hash).second) repeated.insert(hash);
      }
      const SortedHashes sorted = SortHashes(KeyArray(keys), {}, pool);
      EXPECT_TRUE(std::equal(distinct.begin(), distinct.end(),
                             sorted.distinct.begin(), sorted.distinct.end()));
      EXPECT_TRUE(sorted.repeated ==
                  std::vector(repeated.begin(), repeated.end()));
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
