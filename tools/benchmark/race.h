// Times contenders side by side, and reports the results.

#ifndef BIJOU_TOOLS_BENCHMARK_RACE_H_
#define BIJOU_TOOLS_BENCHMARK_RACE_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

namespace bijou::benchmark {

inline constexpr size_t kSlice = 10'000;

struct Settings {
  size_t max_keys = 10'000'000;
  size_t queries = 1'000'000;
  size_t rounds = 7;
  std::string device = "cpu";
  std::string scratch_folder;
  std::string compiler;  // The path of the bijou program.
};

// Ends the run: a benchmark of wrong answers is worth nothing.
[[noreturn]] void Fail(std::string_view message);

template <typename T>
T OrFail(absl::StatusOr<T> result) {
  if (!result.ok()) Fail(result.status().ToString());
  return *std::move(result);
}

// Contenders on one key set. Lower is better in every metric.
class Race {
 public:
  Race(std::string suite, std::string keys, size_t count)
      : suite_(std::move(suite)), keys_(std::move(keys)), count_(count) {}

  // Ratios are taken against the best of the contenders named like this.
  void SetBaseline(const std::string& prefix) { SetBaseline(prefix, {prefix}); }
  // The same for several prefixes, which the report calls `name`.
  void SetBaseline(std::string name, std::vector<std::string> prefixes) {
    baseline_ = std::move(name);
    baseline_prefixes_ = std::move(prefixes);
  }

  void Record(const std::string& contender, const std::string& metric,
              double value);

  // Adds work whose time, divided by `operations`, is the metric.
  void Time(const std::string& contender, const std::string& metric,
            size_t operations, std::function<void()> work);

  // The same for lookups: work(slice, number) answers a slice of `queries`.
  // Each slice is timed apart, as a short one is seldom disturbed.
  template <typename Key, typename Work>
  void TimeSlices(const std::string& contender, const std::string& metric,
                  const std::vector<Key>& queries, Work work) {
    for (size_t first = 0; first + kSlice <= queries.size(); first += kSlice) {
      Time(contender, metric, kSlice,
           [=, slice = std::span(queries).subspan(first, kSlice)] {
             work(slice, first / kSlice);
           });
    }
  }

  // Runs the work that was added, all of it in each round so that noise hits
  // every contender alike, and records the best time of each.
  void Run(size_t rounds);

  std::string Table() const;
  std::string Json() const;

 private:
  struct Trial {
    std::string contender;
    std::string metric;
    size_t operations;
    std::function<void()> work;
  };

  // How many times better than the baseline; 0 if it lacks the metric.
  double Ratio(const std::string& metric, double value) const;

  std::string suite_;
  std::string keys_;
  size_t count_;
  std::string baseline_;
  std::vector<std::string> baseline_prefixes_;
  std::vector<Trial> trials_;
  std::vector<std::string> contenders_;
  std::vector<std::string> metrics_;
  std::map<std::pair<std::string, std::string>, double> values_;
};

// Prints each race as it ends, and collects the JSON.
class Report {
 public:
  void Add(const Race& race);
  std::string Json() const;

 private:
  std::vector<std::string> races_;
};

// By how much `work` raises this process's resident memory at its peak.
double PeakBytes(const std::function<void()>& work);

// Hides a value from the optimizer.
template <typename T>
T Opaque(T value) {
  asm volatile("" : "+r"(value));
  return value;
}

// The sum of find(key) over independent lookups.
template <typename Key, typename Find>
[[gnu::noinline]] uint64_t SumLookups(std::span<const Key> keys, Find find) {
  uint64_t sum = 0;
  for (const Key key : keys) sum += find(key);
  return sum;
}

// The same, but each key's address depends on the answer before it.
template <typename Key, typename Find>
[[gnu::noinline]] uint64_t ChainLookups(std::span<const Key> keys, Find find) {
  const uint64_t zero = Opaque(uint64_t{0});
  uint64_t sum = 0;
  uint64_t answer = 0;
  for (size_t i = 0; i < keys.size(); ++i) {
    answer = find(keys[i + (answer & zero)]);
    sum += answer;
  }
  return sum;
}

}  // namespace bijou::benchmark

#endif  // BIJOU_TOOLS_BENCHMARK_RACE_H_
