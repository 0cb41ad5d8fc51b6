#include "compiler/index/parameters.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

std::string RangeOf(const Parameter& parameter) {
  if (parameter.kind == Parameter::kChoice) return Cat(parameter.choices);
  return parameter.kind == Parameter::kWhole
             ? Cat(static_cast<int64_t>(parameter.least), " to ",
                   static_cast<int64_t>(parameter.most))
             : Cat(parameter.least, " to ", parameter.most);
}

std::optional<double> ParseValue(const Parameter& parameter,
                                 std::string_view text) {
  if (parameter.kind == Parameter::kChoice) {
    const std::vector<std::string_view> choices = Split(parameter.choices, '|');
    const auto found = std::find(choices.begin(), choices.end(), text);
    if (found == choices.end()) return std::nullopt;
    return found - choices.begin();
  }
  const std::optional<uint64_t> bits = ParseScalar(text, reflection::Double);
  if (!bits) return std::nullopt;
  const auto value = std::bit_cast<double>(*bits);
  const bool fits =
      value >= parameter.least && value <= parameter.most &&
      (parameter.kind == Parameter::kReal || value == std::floor(value));
  return fits ? std::optional(value) : std::nullopt;
}

}  // namespace

absl::StatusOr<Parameters> Parameters::Parse(std::span<const Parameter> known,
                                             std::string_view text,
                                             std::string_view spec) {
  const auto refuse = [&](const auto&... parts) {
    return UsageError("--index ", Quoted(spec), ": ", parts...);
  };
  Parameters parsed;
  for (const std::string_view setting :
       text.empty() ? std::vector<std::string_view>() : Split(text, ',')) {
    const size_t equals = std::min(setting.find('='), setting.size());
    const std::string_view name = Trim(setting.substr(0, equals));
    const auto parameter =
        std::find_if(known.begin(), known.end(),
                     [&](const Parameter& one) { return one.name == name; });
    if (parameter == known.end()) {
      std::string all;
      for (const Parameter& one : known) {
        Append(all, all.empty() ? "" : ", ", Describe(one));
      }
      return refuse("there is no parameter ", Quoted(name), "; this index has ",
                    known.empty() ? "none" : all);
    }
    const std::optional<double> value = ParseValue(
        *parameter, Trim(setting.substr(std::min(equals + 1, setting.size()))));
    if (!value) {
      return refuse(
          name, " must be ",
          parameter->kind == Parameter::kWhole ? "a whole number from " : "",
          RangeOf(*parameter));
    }
    if (!parsed.values_.emplace(parameter->name, *value).second) {
      return refuse(name, " is given twice");
    }
  }
  for (const Parameter& parameter : known) {
    parsed.values_.emplace(parameter.name,
                           *ParseValue(parameter, parameter.usual));
  }
  return parsed;
}

std::string Describe(const Parameter& parameter) {
  return Cat(parameter.name, "=", parameter.usual, " (", RangeOf(parameter),
             ")");
}

}  // namespace bijou::compiler
