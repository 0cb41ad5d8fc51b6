// Splitting trees: cut the keys into leaves so small that brute force can solve
// them.
//
// The hash puts the keys into buckets of about `bucket`, and each is the root
// of a tree. A node's seed, its splitting, must hash its keys into parts of
// exactly the planned sizes: each has `unit` keys, and the last what remains.
// The parts are split in turn, down to leaves of at most `leaf` keys. The
// number of parts is the fanout. It is 2 near the root, and more on the two
// levels above the leaves. For RecSplit with leaves of 8:
//
//   [--------------------- 110 ---------------------]   A bucket.
//   [------------------ 96 ------------------] [ 14 ]   "upper" is 96 keys,
//   [--- 32 ---]   [--- 32 ---]   [--- 32 ---] [8][6]   "lower" is 32,
//   [8][8][8][8]   [8][8][8][8]   [8][8][8][8]          and a full leaf 8.
//
// A tree's shape follows from its size alone, so only the seeds are stored. And
// all nodes are known before any search. A thread takes a run of buckets, lists
// their nodes as one forest, and has them searched in batches of one size and
// depth.
//
// After Esposito, Mueller Graf and Vigna, "RecSplit: Minimal Perfect Hashing
// via Recursive Splitting", 2020. That searches tree by tree, recursively. The
// batches here suit both vectors and devices.

#include "compiler/index/splitting_tree/splitting_tree_builder.h"

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "compiler/base/large_array.h"
#include "compiler/index/ribbon/ribbon_builder.h"
#include "compiler/index/splitting_tree/forest.h"
#include "compiler/index/splitting_tree/tree_model.h"
#include "compiler/index/splitting_tree/tree_writer.h"

namespace bijou::compiler {
namespace {

using internal::TreeShape;

// What all runs have in common.
struct TreePlan {
  TreePlan(const LeafMethod& method, uint32_t leaf, size_t largest)
      : leaves(method),
        shape(leaves.shape(leaf)),
        node_counts(CountNodes(shape, largest)),
        ends(largest + 1) {
    for (uint32_t size = 2; size <= largest; ++size) {
      ends[size] =
          size > leaf ? SplitEnd(size, UnitFor(size)) : leaves.end(size);
    }
  }

  uint32_t UnitFor(uint32_t size) const {
    return size > shape.leaf ? shape.UnitSize(shape.UnitOf(size)) : 0;
  }

  // Forest::Group::stage. Nodes of the three lowest levels go together,
  // whatever their depths, and come after all others.
  uint32_t StageOf(uint32_t size, uint32_t depth) const {
    return size > shape.upper ? depth
                              : UINT32_MAX - (size > shape.leaf ? 1 : 0) -
                                    (size > shape.lower ? 1 : 0);
  }

  const LeafMethod& leaves;
  TreeShape shape;
  // By the size of a node: how many nodes its tree has, and its NodeBatch::end.
  std::vector<uint32_t> node_counts;
  std::vector<uint32_t> ends;
};

// Searches one run of buckets after another, for one thread.
class RunSearcher {
 public:
  // Fills `run`, and for ShockHash the `choices` of its keys.
  bool Search(const TreePlan& plan, const Partitioning& buckets,
              const Machine& machine, TreeRun& run, uint8_t* choices) {
    const uint32_t origin = buckets.Start(run.first_bucket);
    const std::span<const uint64_t> sorted = buckets.Read(
        run.first_bucket, room_, run.end_bucket - run.first_bucket);
    forest_.kind = plan.leaves.kind;
    forest_.hashes.assign(sorted.begin(), sorted.end());
    forest_.choices.assign(choices == nullptr ? 0 : sorted.size(), 0);
    ListNodes(plan, buckets, run);
    if (!(machine.device != nullptr
              ? machine.device->SearchForest(forest_, machine.kernels)
              : SearchOnCpu(plan.leaves, machine.kernels))) {
      return false;
    }
    run.seeds.resize(numbers_.size());
    run.sizes.resize(numbers_.size());
    for (const Forest::Group& group : forest_.groups) {
      for (uint32_t node = group.first_node;
           node < group.first_node + group.count; ++node) {
        run.seeds[numbers_[node]] = forest_.seeds[node];
        run.sizes[numbers_[node]] = static_cast<uint16_t>(group.size);
      }
    }
    if (choices != nullptr) RestoreOrder(choices + origin);
    return true;
  }

 private:
  // The nodes of one depth that are not listed yet.
  class Level {
   public:
    struct Node {
      uint32_t first;   // Where its hashes start.
      uint32_t number;  // In preorder.
    };

    void Add(size_t size, Node node) {
      if (size < 2) return;
      if (size >= by_size_.size()) by_size_.resize(size + 1);
      if (by_size_[size].empty()) sizes_.push_back(static_cast<uint32_t>(size));
      by_size_[size].push_back(node);
    }

    bool empty() const { return sizes_.empty(); }

    template <typename Take>
    void Drain(Take take) {
      for (const uint32_t size : sizes_) {
        take(size, by_size_[size]);
        by_size_[size].clear();
      }
      sizes_.clear();
    }

   private:
    std::vector<std::vector<Node>> by_size_;
    std::vector<uint32_t> sizes_;  // Those that have nodes.
  };

  // Lists all nodes of the run in the forest, a depth at a time, and within
  // that grouped by size. Listing a node adds its parts to the next depth. The
  // seeds are stored in preorder, where a node comes first and then each part's
  // whole tree, so that number is worked out on the way. A node of one key
  // needs no seed, and is left out.
  void ListNodes(const TreePlan& plan, const Partitioning& buckets,
                 const TreeRun& run) {
    uint32_t count = 0;
    for (size_t bucket = run.first_bucket; bucket < run.end_bucket; ++bucket) {
      levels_[0].Add(
          buckets.Size(bucket),
          {buckets.Start(bucket) - buckets.Start(run.first_bucket), count});
      count += plan.node_counts[buckets.Size(bucket)];
    }
    forest_.groups.clear();
    forest_.firsts.resize(count);
    forest_.seeds.resize(count);
    numbers_.resize(count);
    for (uint32_t depth = 0, listed = 0; !levels_[depth % 2].empty(); ++depth) {
      levels_[depth % 2].Drain(
          [&](uint32_t size, std::span<const Level::Node> nodes) {
            const uint32_t unit = plan.UnitFor(size);
            forest_.groups.push_back({plan.StageOf(size, depth), size, unit,
                                      depth, plan.ends[size], listed,
                                      static_cast<uint32_t>(nodes.size())});
            for (const auto [first, number] : nodes) {
              forest_.firsts[listed] = first;
              numbers_[listed++] = number;
              for (uint32_t part = 0; unit != 0 && part * unit < size; ++part) {
                levels_[1 - depth % 2].Add(
                    std::min(unit, size - part * unit),
                    {first + part * unit,
                     number + 1 + part * plan.node_counts[unit]});
              }
            }
          });
    }
    std::sort(forest_.groups.begin(), forest_.groups.end(),
              [](const Forest::Group& a, const Forest::Group& b) {
                return a.stage != b.stage ? a.stage < b.stage : a.size > b.size;
              });
  }

  bool SearchOnCpu(const LeafMethod& leaves, const Kernels& kernels) {
    if (scratch_.size() != leaves.scratch_bytes) {
      scratch_ = LargeArray<std::byte>(leaves.scratch_bytes);
    }
    for (const Forest::Group& group : forest_.groups) {
      const NodeBatch batch = forest_.BatchOf(group);
      const bool is_solved =
          group.unit != 0
              ? kernels.Of<SplitKernels>().split_nodes(batch, group.unit)
              : leaves.solve(kernels, batch, forest_.choices.data(),
                             scratch_.data());
      if (!is_solved) return false;
    }
    return true;
  }

  // The splittings moved the keys. This puts their choices back in the order of
  // the hashes, in which a Ribbon takes them.
  void RestoreOrder(uint8_t* choices) const {
    const RibbonEntries<uint8_t> moved[] = {{forest_.hashes, forest_.choices}};
    const RibbonEntries<uint8_t> sorted = SortedEntries<uint8_t>(moved);
    std::copy(sorted.values.begin(), sorted.values.end(), choices);
  }

  Hashes::Room room_;
  Forest forest_;
  std::vector<uint32_t> numbers_;  // Each node's place in its TreeRun.
  Level levels_[2];
  LargeArray<std::byte> scratch_;
};

}  // namespace

std::optional<SplittingTrees> BuildSplittingTrees(
    Hashes hashes, const LeafMethod& leaves, const Parameters& parameters,
    const Machine& machine, flatbuffers::FlatBufferBuilder& out) {
  const auto bucket_size = static_cast<size_t>(parameters["bucket"]);
  const Partitioning buckets(
      hashes, Partitioning::CountFor(hashes.size(), bucket_size), machine.pool);
  if (buckets.LargestSize() > TreeShape::kMaxSize) return std::nullopt;
  const TreePlan plan(leaves, static_cast<uint32_t>(parameters["leaf"]),
                      buckets.LargestSize());

  // On the CPU a run stays in the cache, and takes a millisecond or one bucket.
  constexpr double kRunNanoseconds = 1e6;
  const size_t run_keys =
      machine.device != nullptr
          ? machine.device->BatchKeys(hashes.size())
          : static_cast<size_t>(
                kRunNanoseconds /
                EstimateSplittingTrees(leaves, parameters, hashes.size()));
  const size_t run_buckets = std::max<size_t>(run_keys / bucket_size, 1);
  std::vector<TreeRun> runs((buckets.count() + run_buckets - 1) / run_buckets);
  LargeArray<uint8_t> choices(leaves.has_choices ? hashes.size() + 1 : 0);
  Progress progress(machine.progress, runs.size());
  std::atomic<bool> has_failed = false;
  machine.pool.ForEachWith<RunSearcher>(
      runs.size(), [&](size_t r, RunSearcher& searcher) {
        runs[r].first_bucket = r * run_buckets;
        runs[r].end_bucket = std::min((r + 1) * run_buckets, buckets.count());
        if (has_failed ||
            !searcher.Search(plan, buckets, machine, runs[r],
                             leaves.has_choices ? choices.data() : nullptr)) {
          has_failed = true;
        }
        progress.Advance(1);
      });
  if (has_failed) return std::nullopt;

  const auto tree = WriteTree(plan.shape, buckets, runs, machine.pool, out);
  if (!tree) return std::nullopt;
  if (leaves.has_choices) choices.Truncate(hashes.size());
  return SplittingTrees{*tree, std::move(choices)};
}

double EstimateSplittingTrees(const LeafMethod& leaves,
                              const Parameters& parameters, size_t keys) {
  return TreeNanoseconds(
      leaves.shape(static_cast<uint32_t>(parameters["leaf"])),
      static_cast<uint32_t>(
          std::min(static_cast<double>(keys), parameters["bucket"])),
      leaves.nanoseconds);
}

}  // namespace bijou::compiler
