// The host's side of the searches of splitting trees: split.cl for the
// splittings, and then recsplit.cl or shockhash.cl for the leaves.

#include <algorithm>
#include <numeric>
#include <vector>

#include "bijou/indexes/recsplit.h"
#include "compiler/base/large_array.h"
#include "compiler/index/opencl/searches.h"
#include "compiler/index/opencl/tasks.h"
#include "compiler/index/shockhash/shockhash_kernel.h"

namespace bijou::compiler {
namespace {

using internal::PlainShockLeaf;
using internal::TreeShape;
using tasks::NodeTask;
using Argument = Stream::Argument;

static_assert(tasks::kMaxLeafKeys == BipartitePool::kMaxKeys &&
              tasks::kMaxJointLeaf == internal::kMaxJointLeaf &&
              tasks::kRowSeeds == PlainShockLeaf::kRowSeeds &&
              tasks::kRowUses == PlainShockLeaf::kRowUses);

NodeTask TaskFor(const Forest::Group& group, LeafKind kind) {
  NodeTask task = {0, group.size, group.depth, group.end, group.unit, 0, 0};
  if (group.unit != 0) {
    task.scale =
        TreeShape::PartScale(group.size, TreeShape::ReciprocalOf(group.unit));
  } else if (kind == LeafKind::kPlainShock) {
    task.unit = PlainShockLeaf::RotationBits(group.size);
  } else {
    task.unit =
        RecSplit::RotationBits(group.size, kind == LeafKind::kRotations);
  }
  return task;
}

// The device filters the seeds of ShockHash's leaves, and the host tries those.
class LeafFilter {
 public:
  LeafFilter(Stream& stream, Forest& forest, const Kernels& kernels)
      : stream_(stream),
        forest_(forest),
        kernels_(kernels.Of<FilteredLeafKernels>()),
        is_bipartite_(forest.kind == LeafKind::kBipartiteShock),
        pool_(is_bipartite_ ? 1 : 0) {}

  // Takes as many leaves at a time as the device has room for.
  bool Solve(std::span<const uint32_t> nodes, std::span<const NodeTask> all) {
    size_t most_masks = 0;
    for (const uint32_t node : nodes) {
      most_masks =
          std::max<size_t>(most_masks, is_bipartite_ ? 2 * all[node].end : 0);
    }
    // A task has 32 bits for where its masks are.
    constexpr uint64_t kMostBytes = uint64_t{1} << 30;
    const uint64_t words =
        std::min<uint64_t>(stream_.limits().memory / 2, kMostBytes) /
        sizeof(uint64_t);
    const size_t slice = std::max<size_t>(
        std::min<size_t>(words / (most_masks + tasks::kSurvivorWords),
                         nodes.size()),
        1);
    stream_.Reserve(Stream::kStarts, slice * most_masks * sizeof(uint64_t));
    stream_.Reserve(Stream::kResults,
                    slice * tasks::kSurvivorWords * sizeof(uint64_t));
    for (size_t first = 0; first < nodes.size(); first += slice) {
      std::vector<NodeTask> own;
      for (size_t i = first; i < std::min(first + slice, nodes.size()); ++i) {
        own.push_back(all[nodes[i]]);
        own.back().scale = static_cast<uint32_t>((i - first) * most_masks);
      }
      if (!SolveSlice(nodes.subspan(first), own)) return false;
    }
    return true;
  }

 private:
  struct Survivors {
    std::vector<uint64_t> numbers;
    size_t tried = 0;
  };

  // Launches the filter, tries the survivors of each leaf, and launches again
  // for those that are still open. Returns false if one reaches its end without
  // a seed.
  bool SolveSlice(std::span<const uint32_t> nodes,
                  const std::vector<NodeTask>& leaves) {
    Stream::Call call = {is_bipartite_ ? "FilterBipartite" : "FilterShock",
                         {{Argument::kGlobal, Stream::kKeys},
                          {Argument::kGlobal, Stream::kResults}}};
    if (is_bipartite_) {
      call.arguments.push_back({Argument::kGlobal, Stream::kStarts});
    }
    stream_.Write(Stream::kTasks, leaves);
    std::vector<Survivors> survivors(leaves.size());
    std::vector<uint32_t> open(leaves.size());
    std::iota(open.begin(), open.end(), 0);
    for (std::vector<uint64_t> reports; !open.empty();) {
      stream_.Launch(call, open);
      reports.resize(open.size() * tasks::kSurvivorWords);
      stream_.Read(Stream::kResults, reports);
      if (!stream_.status().ok()) return false;
      size_t still_open = 0;
      for (size_t i = 0; i < open.size(); ++i) {
        const uint64_t* report = &reports[i * tasks::kSurvivorWords];
        const bool has_ended = report[1] != 0;
        Survivors& own = survivors[open[i]];
        own.numbers.insert(own.numbers.end(), report + 2,
                           report + 2 + report[0]);
        const uint64_t seed = forest_.seeds[nodes[open[i]]] =
            Try(leaves[open[i]], own, has_ended);
        if (seed == kNoSeed && has_ended) return false;
        if (seed == kNoSeed) open[still_open++] = open[i];
      }
      open.resize(still_open);
    }
    return true;
  }

  // Looks for the leaf's seed among its survivors, on the CPU.
  uint64_t Try(const NodeTask& leaf, Survivors& survivors, bool has_ended) {
    // Candidates are paired from the start each time, so it waits until there
    // are a quarter more than at the last try.
    if (!has_ended &&
        survivors.numbers.size() <= survivors.tried + survivors.tried / 4) {
      return kNoSeed;
    }
    const FilteredLeaf filtered = {.hashes = &forest_.hashes[leaf.first],
                                   .size = leaf.size,
                                   .depth = leaf.depth,
                                   .survivors = survivors.numbers.data(),
                                   .count = survivors.numbers.size(),
                                   .choices = &forest_.choices[leaf.first]};
    const uint64_t seed = is_bipartite_
                              ? kernels_.finish_bipartite(filtered, pool_[0])
                              : kernels_.finish_plain(filtered);
    if (!is_bipartite_) survivors.numbers.clear();
    survivors.tried = survivors.numbers.size();
    return seed;
  }

  Stream& stream_;
  Forest& forest_;
  const FilteredLeafKernels& kernels_;
  bool is_bipartite_;
  LargeArray<BipartitePool> pool_;
};

}  // namespace

// Sends the keys and a task for each node to the device, and runs the
// splittings stage by stage, as each orders the keys for the next. RecSplit's
// leaves are then solved there too, and ShockHash's go through a LeafFilter.
bool SearchForestOn(Stream& stream, Forest& forest, const Kernels& kernels) {
  std::vector<NodeTask> all(forest.seeds.size());
  for (const Forest::Group& group : forest.groups) {
    for (uint32_t node = group.first_node;
         node < group.first_node + group.count; ++node) {
      all[node] = TaskFor(group, forest.kind);
      all[node].first = forest.firsts[node];
    }
  }
  stream.Write(Stream::kTasks, all);
  stream.Write(Stream::kKeys, forest.hashes);
  stream.Reserve(Stream::kScratch, forest.hashes.size() * sizeof(uint64_t));

  // A stage is launched as one, with the nodes of each shape side by side.
  std::vector<uint32_t> nodes;
  for (size_t first = 0, end = 0; first < forest.groups.size(); first = end) {
    const Forest::Group& largest = forest.groups[first];
    for (; end < forest.groups.size() &&
           forest.groups[end].stage == largest.stage;
         ++end) {
      for (uint32_t i = 0; i < forest.groups[end].count; ++i) {
        nodes.push_back(forest.groups[end].first_node + i);
      }
    }
    if (largest.unit == 0) break;
    constexpr size_t kKeyBytes = sizeof(internal::SeededKey);
    const size_t room = std::clamp<size_t>(
        stream.limits().local_memory / kKeyBytes, 1, largest.size);
    stream.Finish({"Split",
                   {{Argument::kGlobal, Stream::kKeys},
                    {Argument::kGlobal, Stream::kScratch},
                    {Argument::kLocalBytes, room * kKeyBytes},
                    {Argument::kNumber, room}}},
                  nodes);
    nodes.clear();
  }

  const bool is_filtered = !forest.choices.empty();
  if (!is_filtered) {
    stream.Finish({"FindBijection", {{Argument::kGlobal, Stream::kKeys}}},
                  nodes);
  }
  stream.Read(Stream::kTasks, all);
  std::transform(all.begin(), all.end(), forest.seeds.begin(),
                 [](const NodeTask& task) { return task.seed; });
  if (!stream.status().ok() ||
      std::count(forest.seeds.begin(), forest.seeds.end(), kNoSeed) != 0) {
    return false;
  }
  if (!is_filtered) return true;
  stream.Read(Stream::kKeys, forest.hashes);
  return LeafFilter(stream, forest, kernels).Solve(nodes, all);
}

}  // namespace bijou::compiler
