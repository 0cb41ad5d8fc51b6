#include "compiler/index/test_support.h"

#include <algorithm>
#include <cstdlib>
#include <random>

#include "bijou/index.h"
#include "compiler/index/registry.h"
#include "gtest/gtest.h"
#include "tests/support/support.h"

namespace bijou::compiler {

SampleIndex::SampleIndex(std::string_view spec, size_t count, size_t threads,
                         std::string_view simd)
    : count_(count) {
  const std::vector<uint64_t> keys = test::Multiples(count, 1);
  bytes_ =
      test::IndexOf(keys, {.spec = spec, .threads = threads, .simd = simd});
  const Index index = *Index::Open(bytes_);
  std::vector<bool> taken(index.range());
  for (const uint64_t key : keys) taken.at(index.Find(key).value()) = true;
  EXPECT_EQ(std::count(taken.begin(), taken.end(), true), count) << spec;
}

double SampleIndex::BitsPerKey() const {
  return 8 * static_cast<double>(bytes_.size()) / static_cast<double>(count_);
}

const void* SampleIndex::StoredAs(fb::Index type) const {
  const fb::Asset* asset = fb::GetAsset(bytes_.data());
  if (asset->index_type() != type) {
    ADD_FAILURE() << "the index is no " << fb::EnumNameIndex(type);
    std::abort();
  }
  return asset->index();
}

std::string RefusalOf(std::string_view spec) {
  return std::string(ChooseIndex(spec, kMillionKeys).status().message());
}

std::vector<uint64_t> RisingHashes(size_t count) {
  std::vector<uint64_t> hashes(count);
  std::generate(hashes.begin(), hashes.end(), std::mt19937_64(count));
  std::sort(hashes.begin(), hashes.end());
  return hashes;
}

}  // namespace bijou::compiler
