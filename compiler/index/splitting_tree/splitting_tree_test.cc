#include <vector>

#include "compiler/index/splitting_tree/tree_writer.h"
#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(SplittingTree, HoldsSeedsFarBeyondTheirWidth) {
  ThreadPool pool(1);
  const std::vector<uint64_t> hashes = RisingHashes(200'000);
  const Partitioning buckets(Hashes(hashes), 5000, pool);
  // Each tree is one leaf.
  for (const uint64_t usual : {uint64_t{1}, uint64_t{1} << 44}) {
    TreeRun run = {0, buckets.count(), {}, {}};
    for (size_t i = 0; i < buckets.count(); ++i) {
      run.seeds.push_back(usual * (i % 1000 == 999 ? 7000 : 1) + i % 2);
      run.sizes.push_back(static_cast<uint16_t>(buckets.Size(i)));
    }
    flatbuffers::FlatBufferBuilder out;
    const auto stored = WriteTree(internal::TreeShape::Of(128, 512, 1536),
                                  buckets, {&run, 1}, pool, out)
                            .value();
    internal::SplittingTree view;
    ASSERT_TRUE(view.Load(*flatbuffers::GetTemporaryPointer(out, stored),
                          hashes.size(), 128) &&
                view.Verify());
    for (size_t i = 0; i < buckets.count(); ++i) {
      ASSERT_EQ(view.Descend(hashes[buckets.Start(i)]).seed, run.seeds[i]);
    }
  }
}

}  // namespace
}  // namespace bijou::compiler
