#include "compiler/index/registry.h"

#include <array>
#include <cstdint>

#include "absl/strings/str_format.h"
#include "bijou/indexes/recsplit.h"
#include "bijou/internal/shock_leaves.h"
#include "compiler/base/status.h"
#include "compiler/index/bdz/bdz_builder.h"
#include "compiler/index/bucket_placement/bucket_placement_builder.h"
#include "compiler/index/consensus/consensus_builder.h"
#include "compiler/index/fips/fips_builder.h"
#include "compiler/index/lemonhash/lemonhash_builder.h"
#include "compiler/index/limits.h"
#include "compiler/index/phast/phast_builder.h"
#include "compiler/index/pilot8/pilot8_builder.h"
#include "compiler/index/recsplit/recsplit_builder.h"
#include "compiler/index/shockhash/shockhash_builder.h"
#include "compiler/index/shockhash/shockhash_flat_builder.h"
#include "compiler/index/sichash/sichash_builder.h"

namespace bijou::compiler {
namespace {

using enum fb::PlacementStyle;
using enum Devices;
using enum Parameter::Kind;

// docs/indexes.md says what each parameter means. A limit whose reason is not
// given here was chosen by hand, around the values that are of use.

constexpr Parameter kMinimal = {.name = "minimal",
                                .usual = "true",
                                .kind = kChoice,
                                .choices = "false|true"};

// The builder's threads need more than three keys a bucket. With more than 4.5,
// the bumped keys take more bits than the seeds save.
constexpr Parameter kPhast[] = {
    {.name = "lambda",
     .usual = "4.333",
     .kind = kReal,
     .least = 3.25,
     .most = 4.5},
};

// The share of the slots that the search fills. At the least, a partition has
// twice as many slots as keys, and their numbers still fit 16 bits.
constexpr Parameter Alpha(std::string_view usual) {
  return {
      .name = "alpha", .usual = usual, .kind = kReal, .least = 0.5, .most = 1};
}

constexpr Parameter Leaf(std::string_view usual, double least, double most) {
  return {.name = "leaf",
          .usual = usual,
          .kind = kWhole,
          .least = least,
          .most = most};
}

// The mean size of a splitting tree. Chance makes some larger, so the limit is
// about half of TreeShape::kMaxSize.
constexpr Parameter TreeBucket(std::string_view usual) {
  return {.name = "bucket",
          .usual = usual,
          .kind = kWhole,
          .least = 16,
          .most = 4000};
}

// What differs between the styles of bucket placement.
struct PlacementDefaults {
  std::string_view lambda;
  // With larger buckets, a full table takes more pilots than there are.
  double most_lambda;
  std::string_view alpha;
  std::string_view encoding;
};

constexpr std::array<Parameter, 4> PlacementParameters(
    const PlacementDefaults& usual) {
  return {{
      {.name = "lambda",
       .usual = usual.lambda,
       .kind = kReal,
       .least = 1,
       .most = usual.most_lambda},
      Alpha(usual.alpha),
      // In the order of fb::Encoding.
      {.name = "encoding",
       .usual = usual.encoding,
       .kind = kChoice,
       .choices = "compact|dictionary|elias-fano|rice|exp-golomb"},
      kMinimal,
  }};
}

constexpr auto kPthash = PlacementParameters(
    {.lambda = "4", .most_lambda = 8, .alpha = "0.99", .encoding = "compact"});
constexpr auto kPhobic = PlacementParameters(
    {.lambda = "6.5", .most_lambda = 10, .alpha = "1", .encoding = "rice"});
constexpr auto kChd = PlacementParameters({.lambda = "4",
                                           .most_lambda = 7,
                                           .alpha = "0.99",
                                           .encoding = "exp-golomb"});
constexpr auto kFch = PlacementParameters(
    {.lambda = "5", .most_lambda = 8, .alpha = "1", .encoding = "compact"});

// The defaults are a setting that Lehmann measures in "Fast and Space-Efficient
// Perfect Hashing", 2024. p1 and p2 are percentages.
constexpr Parameter kSicHash[] = {
    Alpha("0.97"),
    {.name = "p1", .usual = "45", .kind = kReal, .least = 0, .most = 100},
    {.name = "p2", .usual = "31", .kind = kReal, .least = 0, .most = 100},
    kMinimal,
};

constexpr Parameter kFips[] = {
    {.name = "gamma", .usual = "1.5", .kind = kReal, .least = 1, .most = 8},
};

// The largest leaves are those that the runtime reads.
constexpr Parameter kRecSplit[] = {
    Leaf("8", 2, RecSplit::kMaxLeaf),
    TreeBucket("100"),
    {.name = "rotations",
     .usual = "true",
     .kind = kChoice,
     .choices = "false|true"},
};
constexpr Parameter kShockHash[] = {
    Leaf("40", 2, internal::PlainShockLeaf::kMaxSize),
    TreeBucket("2000"),
};
constexpr Parameter kShockHashBipartite[] = {
    Leaf("64", 2, internal::BipartiteShockLeaf::kMaxSize),
    TreeBucket("2000"),
};
constexpr Parameter kShockHashFlat[] = {
    Leaf("64", 8, internal::BipartiteShockLeaf::kMaxSize),
};

// In the next two, 0 leaves the choice to the builder.
constexpr Parameter kConsensus[] = {
    {.name = "bucket",
     .usual = "0",
     .kind = kWhole,
     .least = 0,
     .most = kLargestConsensusBucket},
    {.name = "overhead",
     .usual = "0.03",
     .kind = kReal,
     .least = 0.00001,
     .most = 0.5},
};
constexpr Parameter kLemonHash[] = {
    {.name = "epsilon",
     .usual = "0",
     .kind = kWhole,
     .least = 0,
     .most = 1'000'000},
};

// Each `working_bytes` is a rough bound, set by hand. It is small where a build
// holds little more than its result, and 8 or more where it copies the hashes.
constexpr Construction kConstructions[] = {
    {.name = "pilot8",
     .summary = "2.7 bits a key; the quickest lookup",
     .build = BuildPilot8,
     // Its search has one thread, and slows down once it outgrows the cache.
     .practical_keys = 1'000'000,
     .working_bytes = 22},
    {.name = "phast",
     .summary = "1.95 bits a key; the quickest build",
     .build = BuildPhast,
     .working_bytes = 1.5,
     .parameters = kPhast},
    {.name = "pthash",
     .summary = "2.9 bits a key",
     .build = BuildBucketPlacement<Pthash>,
     .working_bytes = 1,
     .devices = kAny,
     .parameters = kPthash},
    {.name = "phobic",
     .summary = "1.85 bits a key",
     .build = BuildBucketPlacement<Phobic>,
     .working_bytes = 1,
     .devices = kAny,
     .parameters = kPhobic},
    {.name = "chd",
     .summary = "2.15 bits a key",
     .build = BuildBucketPlacement<Chd>,
     .working_bytes = 1,
     .devices = kAny,
     .parameters = kChd},
    {.name = "fch",
     .summary = "2.7 bits a key",
     .build = BuildBucketPlacement<Fch>,
     .working_bytes = 1,
     .devices = kAny,
     .parameters = kFch},
    {.name = "sichash",
     .summary = "2.05 bits a key",
     .build = BuildSicHash,
     .working_bytes = 20,
     .parameters = kSicHash,
     .check = CheckSicHash},
    {.name = "fips",
     .summary = "3.1 bits a key",
     .build = BuildFips,
     .working_bytes = 9,
     .parameters = kFips},
    {.name = "bdz",
     .summary = "2.6 bits a key",
     .build = BuildBdz,
     .working_bytes = 2.5},
    {.name = "recsplit",
     .summary = "1.8 bits a key",
     .build = BuildRecSplit,
     .working_bytes = 1,
     .devices = kAny,
     .parameters = kRecSplit,
     .check = CheckRecSplit,
     .estimate = EstimateRecSplit},
    {.name = "shockhash",
     .summary = "1.55 bits a key",
     .build = BuildShockHash,
     .working_bytes = 15,
     .devices = kAny,
     .parameters = kShockHash,
     .estimate = EstimateShockHash},
    {.name = "shockhash-bipartite",
     .summary = "1.53 bits a key",
     .build = BuildShockHashBipartite,
     .working_bytes = 15,
     .devices = kAny,
     .parameters = kShockHashBipartite,
     .estimate = EstimateShockHashBipartite},
    {.name = "shockhash-flat",
     .summary = "1.58 bits a key",
     .build = BuildShockHashFlat,
     .working_bytes = 28,
     .parameters = kShockHashFlat,
     .estimate = EstimateShockHashFlat},
    {.name = "consensus",
     .summary = "1.48 bits a key",
     .build = BuildConsensus,
     .working_bytes = 24,
     .parameters = kConsensus,
     .check = CheckConsensus,
     .estimate = EstimateConsensus},
    {.name = "lemonhash",
     .summary = "keeps the keys' order; 3 bits an integer, 6 a string",
     .build = BuildLemonHash,
     .working_bytes = 64,
     .parameters = kLemonHash},
};

// A name for whichever construction suits the number of keys.
struct Preset {
  struct Range {
    size_t most_keys;
    std::string_view spec;
  };

  std::string_view name;
  std::string_view summary;
  Range ranges[3];  // The first that has room for the keys applies.
  bool chooses_its_hash = false;
};

// The smaller constructions have fixed costs of 300 to 800 bytes, which a few
// thousand keys do not earn back. So "small" and "smallest" change construction
// about where the next becomes the smaller. A test holds that they are never
// larger than "fast".
constexpr size_t kMostKeysWherePilot8IsSmallest = 2800;

constexpr Preset kPresets[] = {
    {.name = "fast",
     .summary = "pilot8 up to 100,000 keys, then phast",
     .ranges = {{.most_keys = kMostKeysOfSmallTables, .spec = "pilot8"},
                {.most_keys = SIZE_MAX, .spec = "phast"}},
     .chooses_its_hash = true},
    {.name = "fastest",
     .summary = "the same, with 2.3 bits a key for quicker lookups",
     .ranges = {{.most_keys = kMostKeysOfSmallTables, .spec = "pilot8"},
                {.most_keys = SIZE_MAX, .spec = "phast:lambda=3.5"}},
     .chooses_its_hash = true},
    {.name = "small",
     .summary = "1.6 bits a key, with quick lookups",
     .ranges = {{.most_keys = kMostKeysWherePilot8IsSmallest, .spec = "pilot8"},
                {.most_keys = 6000, .spec = "phobic:lambda=9"},
                {.most_keys = SIZE_MAX,
                 .spec = "consensus:bucket=32,overhead=0.02"}}},
    {.name = "smallest",
     .summary = "1.45 bits a key, in a few microseconds each",
     .ranges = {{.most_keys = kMostKeysWherePilot8IsSmallest, .spec = "pilot8"},
                {.most_keys = 5000, .spec = "phobic:lambda=9"},
                {.most_keys = SIZE_MAX, .spec = "consensus:overhead=0.003"}}},
};

}  // namespace

std::span<const Construction> Constructions() { return kConstructions; }

double IndexChoice::Seconds(size_t keys) const {
  // A round figure for each key, where no parameter can make the search slow.
  constexpr double kQuickNanoseconds = 200;
  return 1e-9 * static_cast<double>(keys) *
         (construction->estimate == nullptr
              ? kQuickNanoseconds
              : construction->estimate(parameters, keys));
}

uint64_t IndexChoice::WorkingBytes(size_t keys) const {
  const auto each = [&](std::string_view name, double bytes) {
    return parameters.Has(name) && parameters[name] != 0
               ? bytes / parameters[name]
               : 0;
  };
  // Some memory goes by the bucket, the leaf or the spare slot, and the
  // parameters say how many keys share one. These too are bounds set by hand.
  constexpr double kPilotBucketBytes = 12;
  constexpr double kLeafBytes = 32;
  constexpr double kTreeBytes = 64;
  constexpr double kSlotBytes = 32;
  constexpr double kFingerprintBitBytes = 0.5;
  double bytes = construction->working_bytes + each("leaf", kLeafBytes) +
                 each("bucket", kTreeBytes);
  // Pilots are held in full until they are encoded.
  if (parameters.Has("encoding")) bytes += each("lambda", kPilotBucketBytes);
  // A key has 1 / alpha slots, of which one is its own.
  if (parameters.Has("alpha")) bytes += each("alpha", kSlotBytes) - kSlotBytes;
  if (parameters.Has("gamma")) {
    bytes += parameters["gamma"] * kFingerprintBitBytes;
  }
  return static_cast<uint64_t>(bytes * static_cast<double>(keys));
}

std::string_view SpecForShards(std::string_view spec) {
  for (const Preset& preset : kPresets) {
    for (const Preset::Range& range : preset.ranges) {
      if (preset.name == spec.substr(0, spec.find(':')) &&
          range.most_keys == SIZE_MAX) {
        return range.spec;
      }
    }
  }
  return spec;
}

bool ChoosesItsHash(std::string_view spec) {
  for (const Preset& preset : kPresets) {
    if (preset.name == spec.substr(0, spec.find(':'))) {
      return preset.chooses_its_hash;
    }
  }
  return false;
}

std::vector<std::string> IndexNames() {
  std::vector<std::string> names;
  for (const Preset& preset : kPresets) names.emplace_back(preset.name);
  for (const Construction& construction : kConstructions) {
    names.emplace_back(construction.name);
  }
  return names;
}

std::string DescribeIndexes() {
  constexpr char kLine[] = "%-9s %s\n";
  std::string out;
  for (const Preset& preset : kPresets) {
    absl::StrAppendFormat(&out, kLine, preset.name, preset.summary);
  }
  for (const Construction& construction : kConstructions) {
    absl::StrAppendFormat(&out, kLine, construction.name, construction.summary);
    for (const Parameter& parameter : construction.parameters) {
      Append(out, "    ", Describe(parameter), "\n");
    }
  }
  out.pop_back();
  return out;
}

absl::StatusOr<IndexChoice> ChooseIndex(std::string_view spec,
                                        size_t key_count) {
  const std::string_view name = spec.substr(0, spec.find(':'));
  const std::string_view settings =
      spec.substr(std::min(name.size() + 1, spec.size()));
  std::string names;
  for (const Preset& preset : kPresets) {
    Append(names, names.empty() ? "" : ", ", preset.name);
    if (preset.name != name) continue;
    BIJOU_RETURN_IF_ERROR(Parameters::Parse({}, settings, spec).status());
    for (const Preset::Range& range : preset.ranges) {
      if (key_count <= range.most_keys) {
        return ChooseIndex(range.spec, key_count);
      }
    }
  }
  for (const Construction& construction : kConstructions) {
    Append(names, ", ", construction.name);
    if (construction.name != name) continue;
    BIJOU_ASSIGN_OR_RETURN(
        Parameters parameters,
        Parameters::Parse(construction.parameters, settings, spec));
    const std::string fault = construction.check == nullptr
                                  ? ""
                                  : construction.check(parameters, key_count);
    if (!fault.empty()) {
      return UsageError("--index ", Quoted(spec), ": ", fault);
    }
    return IndexChoice{&construction, std::move(parameters)};
  }
  return UsageError("there is no index ", Quoted(name), "; --index can be ",
                    names);
}

}  // namespace bijou::compiler
