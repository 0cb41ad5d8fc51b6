#include "compiler/index/registry.h"

#include <array>
#include <cstdint>

#include "absl/strings/str_format.h"
#include "compiler/base/status.h"
#include "compiler/index/bdz/bdz_builder.h"
#include "compiler/index/bucket_placement/bucket_placement_builder.h"
#include "compiler/index/consensus/consensus_builder.h"
#include "compiler/index/fips/fips_builder.h"
#include "compiler/index/lemonhash/lemonhash_builder.h"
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

constexpr Parameter kMinimal = {"minimal", "true", kChoice, 0, 0, "false|true"};

// Past `most_lambda`, a full table takes more pilots than there are.
constexpr std::array<Parameter, 4> PlacementParameters(const char* lambda,
                                                       double most_lambda,
                                                       const char* alpha,
                                                       const char* encoding) {
  return {{{"lambda", lambda, kReal, 1, most_lambda},
           {"alpha", alpha, kReal, 0.5, 1},
           {"encoding", encoding, kChoice, 0, 0,
            "compact|dictionary|elias-fano|rice|exp-golomb"},
           kMinimal}};
}

constexpr auto kPthash = PlacementParameters("4", 8, "0.99", "compact");
constexpr auto kPhobic = PlacementParameters("6.5", 10, "1", "rice");
constexpr auto kChd = PlacementParameters("4", 7, "0.99", "exp-golomb");
constexpr auto kFch = PlacementParameters("5", 8, "1", "compact");
constexpr Parameter kSicHash[] = {{"alpha", "0.97", kReal, 0.5, 1},
                                  {"p1", "45", kReal, 0, 100},
                                  {"p2", "31", kReal, 0, 100},
                                  kMinimal};
constexpr Parameter kFips[] = {{"gamma", "1.5", kReal, 1, 8}};

constexpr Parameter kRecSplit[] = {
    {"leaf", "8", kWhole, 2, 24},
    {"bucket", "100", kWhole, 16, 4000},
    {"rotations", "true", kChoice, 0, 0, "false|true"}};
constexpr Parameter kShockHash[] = {{"leaf", "40", kWhole, 2, 64},
                                    {"bucket", "2000", kWhole, 16, 4000}};
constexpr Parameter kBipartiteShockHash[] = {
    {"leaf", "64", kWhole, 2, 128}, {"bucket", "2000", kWhole, 16, 4000}};
constexpr Parameter kFlat[] = {{"leaf", "64", kWhole, 8, 128}};
constexpr Parameter kConsensus[] = {{"bucket", "0", kWhole, 0, 65536},
                                    {"overhead", "0.03", kReal, 0.00001, 0.5}};

constexpr Parameter kLemonHash[] = {{"epsilon", "0", kWhole, 0, 1'000'000}};

constexpr Construction kConstructions[] = {
    {"pilot8", "2.7 bits a key; the quickest lookup", BuildPilot8, 1'000'000,
     22},
    {"phast", "1.95 bits a key; the quickest build", BuildPhast, SIZE_MAX, 1.5},
    {"pthash", "2.9 bits a key", BuildBucketPlacement<Pthash>, SIZE_MAX, 1,
     kAny, kPthash},
    {"phobic", "1.85 bits a key", BuildBucketPlacement<Phobic>, SIZE_MAX, 1,
     kAny, kPhobic},
    {"chd", "2.15 bits a key", BuildBucketPlacement<Chd>, SIZE_MAX, 1, kAny,
     kChd},
    {"fch", "2.7 bits a key", BuildBucketPlacement<Fch>, SIZE_MAX, 1, kAny,
     kFch},
    {"sichash", "2.05 bits a key", BuildSicHash, SIZE_MAX, 20, kCpuOnly,
     kSicHash, CheckSicHash},
    {"fips", "3.1 bits a key", BuildFips, SIZE_MAX, 9, kCpuOnly, kFips},
    {"bdz", "2.6 bits a key", BuildBdz, SIZE_MAX, 2.5},
    {"recsplit", "1.8 bits a key", BuildRecSplit, SIZE_MAX, 1, kAny, kRecSplit,
     CheckRecSplit, EstimateRecSplit},
    {"shockhash", "1.55 bits a key", BuildShockHash, SIZE_MAX, 15, kAny,
     kShockHash, nullptr, EstimateShockHash},
    {"shockhash-bipartite", "1.53 bits a key", BuildShockHashBipartite,
     SIZE_MAX, 15, kAny, kBipartiteShockHash, nullptr,
     EstimateShockHashBipartite},
    {"shockhash-flat", "1.58 bits a key", BuildShockHashFlat, SIZE_MAX, 28,
     kCpuOnly, kFlat, nullptr, EstimateShockHashFlat},
    {"consensus", "1.48 bits a key", BuildConsensus, SIZE_MAX, 24, kCpuOnly,
     kConsensus, CheckConsensus, EstimateConsensus},
    {"lemonhash", "keeps the keys' order; 3 bits an integer, 6 a string",
     BuildLemonHash, SIZE_MAX, 64, kCpuOnly, kLemonHash},
};

struct Preset {
  struct Range {
    size_t most_keys;
    std::string_view spec;
  };

  std::string_view name;
  std::string_view summary;
  Range ranges[3];
};

// Under a few thousand keys, the fixed costs of the others outweigh their gain.
constexpr Preset kPresets[] = {
    {"fast",
     "pilot8 up to 100,000 keys, then phast",
     {{100'000, "pilot8"}, {SIZE_MAX, "phast"}}},
    {"small",
     "1.6 bits a key, with quick lookups",
     {{2800, "pilot8"},
      {6000, "phobic:lambda=9"},
      {SIZE_MAX, "consensus:bucket=32,overhead=0.02"}}},
    {"smallest",
     "1.45 bits a key, in a few microseconds each",
     {{2800, "pilot8"},
      {5000, "phobic:lambda=9"},
      {SIZE_MAX, "consensus:overhead=0.003"}}},
};

}  // namespace

std::span<const Construction> Constructions() { return kConstructions; }

double IndexChoice::Seconds(size_t keys) const {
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
  // A bucket, a leaf and a spare slot each cost some bytes.
  double bytes = construction->working_bytes + each("lambda", 12) +
                 each("leaf", 32) + each("bucket", 64);
  if (parameters.Has("alpha")) bytes += each("alpha", 32) - 32;
  if (parameters.Has("gamma")) bytes += parameters["gamma"] / 2;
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
