// The constructions that --index can name. The command line, the conformance
// suite and the benchmark all read this list.

#ifndef BIJOU_COMPILER_INDEX_REGISTRY_H_
#define BIJOU_COMPILER_INDEX_REGISTRY_H_

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/index/builder.h"
#include "compiler/index/parameters.h"

namespace bijou::compiler {

enum class Devices { kCpuOnly, kAny };

struct Construction {
  std::string_view name;
  std::string_view summary;
  std::variant<BuildFunction*, OrderedBuildFunction*> build;
  // Tests and the benchmark stop here, as more keys would take too long.
  size_t practical_keys = SIZE_MAX;
  // What a build holds for each key beside its hash; see WorkingBytes.
  double working_bytes;
  Devices devices = Devices::kCpuOnly;
  std::span<const Parameter> parameters = {};
  // Why parameters that are each in range cannot succeed together; else empty.
  std::string (*check)(const Parameters&, size_t keys) = nullptr;
  // Null if no parameters make it slow.
  EstimateFunction* estimate = nullptr;
};

std::span<const Construction> Constructions();

// The names of the presets, and then of the constructions.
std::vector<std::string> IndexNames();

// The presets and constructions, with their parameters, for --help.
std::string DescribeIndexes();

struct IndexChoice {
  bool is_minimal() const {
    return !parameters.Has("minimal") || parameters["minimal"] != 0;
  }

  // Roughly how long one core takes to build it.
  double Seconds(size_t keys) const;

  // A bound on the memory that the search, its result and its check need, if
  // the keys and their hashes stay on disk.
  uint64_t WorkingBytes(size_t keys) const;

  bool is_ordered() const {
    return std::holds_alternative<OrderedBuildFunction*>(construction->build);
  }

  const Construction* construction;
  Parameters parameters;
};

// Shards must have one construction, so for them a preset means what it does
// for the most keys.
std::string_view SpecForShards(std::string_view spec);

// Whether it is a preset that lets the compiler choose a cheap hash.
bool ChoosesItsHash(std::string_view spec);

// What a value of --index means for this many keys.
absl::StatusOr<IndexChoice> ChooseIndex(std::string_view spec,
                                        size_t key_count);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_REGISTRY_H_
