#include "compiler/index/registry.h"

#include <array>
#include <cstdint>

#include "absl/strings/str_format.h"
#include "compiler/base/status.h"
#include "compiler/index/bdz_builder.h"
#include "compiler/index/fips_builder.h"
#include "compiler/index/phast_builder.h"
#include "compiler/index/pilot8_builder.h"
#include "compiler/index/placement_builder.h"
#include "compiler/index/sichash_builder.h"

namespace bijou::compiler {
namespace {

using enum fb::PlacementStyle;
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

constexpr Construction kConstructions[] = {
    {"pilot8", "2.7 bits a key; the quickest lookup", BuildPilot8, 1'000'000},
    {"phast", "1.95 bits a key; the quickest build", BuildPhast, SIZE_MAX},
    {"pthash", "2.9 bits a key", BuildPlacement<Pthash>, SIZE_MAX, kPthash},
    {"phobic", "1.85 bits a key", BuildPlacement<Phobic>, SIZE_MAX, kPhobic},
    {"chd", "2.15 bits a key", BuildPlacement<Chd>, SIZE_MAX, kChd},
    {"fch", "2.7 bits a key", BuildPlacement<Fch>, SIZE_MAX, kFch},
    {"sichash", "2.05 bits a key", BuildSicHash, SIZE_MAX, kSicHash,
     CheckSicHash},
    {"fips", "3.1 bits a key", BuildFips, SIZE_MAX, kFips},
    {"bdz", "2.6 bits a key", BuildBdz, SIZE_MAX},
};

constexpr size_t kMaxFastPilot8Keys = 100'000;

}  // namespace

std::span<const Construction> Constructions() { return kConstructions; }

std::string DescribeIndexes() {
  constexpr char kLine[] = "%-8s %s\n";
  std::string out =
      absl::StrFormat(kLine, "fast",
                      Cat("pilot8 up to ", WithCommas(kMaxFastPilot8Keys),
                          " keys, then phast"));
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
  std::string_view name = spec.substr(0, spec.find(':'));
  const std::string_view settings =
      spec.substr(std::min(name.size() + 1, spec.size()));
  if (name == "fast") {
    name = key_count <= kMaxFastPilot8Keys ? "pilot8" : "phast";
  }
  std::string names = "fast";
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
