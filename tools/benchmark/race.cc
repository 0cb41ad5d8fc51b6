#include "tools/benchmark/race.h"

#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "compiler/base/text.h"

namespace bijou::benchmark {
namespace {

void AddOnce(std::vector<std::string>& names, const std::string& name) {
  if (std::find(names.begin(), names.end(), name) == names.end()) {
    names.push_back(name);
  }
}

}  // namespace

void Fail(std::string_view message) {
  std::cerr << "bench: " << message << '\n';
  std::exit(1);
}

void Race::Record(const std::string& contender, const std::string& metric,
                  double value) {
  AddOnce(contenders_, contender);
  AddOnce(metrics_, metric);
  double& best = values_.try_emplace({contender, metric}, value).first->second;
  best = std::min(best, value);
}

void Race::Time(const std::string& contender, const std::string& metric,
                size_t operations, std::function<void()> work) {
  trials_.push_back({contender, metric, operations, std::move(work)});
}

void Race::Run(size_t rounds) {
  for (size_t round = 0; round < rounds; ++round) {
    for (const Trial& trial : trials_) {
      const auto start = std::chrono::steady_clock::now();
      trial.work();
      const std::chrono::duration<double, std::nano> took =
          std::chrono::steady_clock::now() - start;
      Record(trial.contender, trial.metric,
             took.count() / static_cast<double>(trial.operations));
    }
  }
  trials_.clear();
}

double Race::Ratio(const std::string& metric, double value) const {
  double best = 0;
  for (const auto& [key, other] : values_) {
    for (const std::string& prefix : baseline_prefixes_) {
      if (key.first.starts_with(prefix) && key.second == metric &&
          (best == 0 || other < best)) {
        best = other;
      }
    }
  }
  return value == 0 ? 0 : best / value;
}

std::string Race::Table() const {
  std::string out = absl::StrFormat(
      "%s: %s %s%s\n%-34s", suite_, compiler::WithCommas(count_), keys_,
      baseline_.empty() ? "" : "; in brackets, times better than " + baseline_,
      "");
  for (const std::string& metric : metrics_) {
    absl::StrAppendFormat(&out, " %16s", metric);
  }
  for (const std::string& contender : contenders_) {
    absl::StrAppendFormat(&out, "\n  %-32s", contender);
    for (const std::string& metric : metrics_) {
      std::string cell;
      if (const auto found = values_.find({contender, metric});
          found != values_.end()) {
        const double ratio = Ratio(metric, found->second);
        cell =
            absl::StrFormat("%.*f", found->second < 10 ? 3 : 1, found->second);
        if (ratio != 0) absl::StrAppendFormat(&cell, " (%.2f)", ratio);
      }
      absl::StrAppendFormat(&out, " %16s", cell);
    }
    out.erase(out.find_last_not_of(' ') + 1);
  }
  return out + "\n";
}

std::string Race::Json() const {
  std::vector<std::string> lines;
  for (const std::string& contender : contenders_) {
    std::string line = absl::StrFormat(
        R"(  {"suite": "%s", "keys": "%s", "count": %d, "contender": "%s")",
        suite_, keys_, count_, contender);
    for (const std::string& metric : metrics_) {
      if (const auto found = values_.find({contender, metric});
          found != values_.end()) {
        absl::StrAppendFormat(&line, R"(, "%s": %.4f)", metric, found->second);
      }
    }
    lines.push_back(line + "}");
  }
  return absl::StrJoin(lines, ",\n");
}

void Report::Add(const Race& race) {
  std::cout << race.Table() << std::endl;
  races_.push_back(race.Json());
}

std::string Report::Json() const {
  return "[\n" + absl::StrJoin(races_, ",\n") + "\n]\n";
}

double PeakBytes(const std::function<void()>& work) {
  const auto figure = [](std::string_view name) {
    std::ifstream status("/proc/self/status");
    double kibibytes = 0;
    for (std::string word; status >> word;) {
      if (word == name && status >> kibibytes) return 1024 * kibibytes;
    }
    Fail("cannot read this process's memory use");
  };
  // Memory that the allocator kept would hide the next use of it.
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // Resets the peak.
  const double before = figure("VmRSS:");
  work();
  return figure("VmHWM:") - before;
}

}  // namespace bijou::benchmark
