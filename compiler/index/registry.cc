#include "compiler/index/registry.h"

#include "absl/strings/str_format.h"
#include "compiler/base/status.h"
#include "compiler/index/phast_builder.h"
#include "compiler/index/pilot8_builder.h"

namespace bijou::compiler {
namespace {

constexpr Construction kConstructions[] = {
    {"pilot8", "2.7 bits a key; the quickest lookup", BuildPilot8, 1'000'000},
    {"phast", "1.95 bits a key; the quickest build", BuildPhast, SIZE_MAX},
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
  }
  out.pop_back();
  return out;
}

absl::StatusOr<const Construction*> ChooseConstruction(std::string_view spec,
                                                       size_t key_count) {
  std::string_view name = spec.substr(0, spec.find(':'));
  const bool has_parameters = name.size() != spec.size();
  if (name == "fast") {
    name = key_count <= kMaxFastPilot8Keys ? "pilot8" : "phast";
  }
  std::string names = "fast";
  for (const Construction& construction : kConstructions) {
    Append(names, ", ", construction.name);
    if (construction.name != name) continue;
    if (!has_parameters) return &construction;
    return UsageError("--index ", Quoted(spec),
                      ": this index has no parameters");
  }
  return UsageError("there is no index ", Quoted(name), "; --index can be ",
                    names);
}

}  // namespace bijou::compiler
