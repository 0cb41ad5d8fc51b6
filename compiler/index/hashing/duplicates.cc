#include "compiler/index/hashing/duplicates.h"

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

struct Occurrence {
  size_t group;  // The index of its hash among the repeated ones.
  size_t ordinal;
  std::string text;
  uint64_t number;
};

// In the order of the source.
std::vector<Occurrence> FindOccurrences(const KeySet& keys,
                                        const internal::KeyScheme& scheme,
                                        std::span<const uint64_t> repeated,
                                        ThreadPool& pool) {
  absl::flat_hash_map<uint64_t, size_t> groups(repeated.size());
  for (const uint64_t hash : repeated) groups.emplace(hash, groups.size());
  std::vector<std::vector<Occurrence>> by_block(keys.block_count());
  pool.ForEachWith<KeyBuffer>(by_block.size(), [&](size_t b,
                                                   KeyBuffer& buffer) {
    const KeyBlock block = keys.Read(b, buffer);
    block.Visit([&](auto span) {
      for (size_t i = 0; i < span.size(); ++i) {
        const auto found = groups.find(scheme.Hash(span[i]));
        if (found == groups.end()) continue;
        by_block[b].push_back({found->second, block.first + i,
                               std::string(block[i].text), block[i].number});
      }
    });
  });
  std::vector<Occurrence> all;
  for (std::vector<Occurrence>& part : by_block) {
    std::move(part.begin(), part.end(), std::back_inserter(all));
    part = {};
  }
  return all;
}

// Whether so many repeats mean that the key is in other columns. A few of them,
// or a tiny share of a large table, are slips that each need a correction.
bool AreSystematic(size_t repeats, size_t rows) {
  return repeats > Diagnostics::kMaxShown ? repeats * 100 >= rows
                                          : repeats > 2 && repeats * 4 >= rows;
}

class Reporter {
 public:
  Reporter(const KeySet& keys, const DuplicateRule& rule, Diagnostics& out)
      : keys_(keys), rule_(rule), out_(out) {}

  // Both must live until Finish.
  void Add(const Occurrence& first, const Occurrence& again) {
    const bool harmless = rule_.policy == DuplicatePolicy::kErrorIfDifferent &&
                          rule_.same_rows &&
                          rule_.same_rows(first.ordinal, again.ordinal);
    // Locating a key is slow, so those that are only counted go without.
    if (!harmless) {
      if (++errors_ <= Diagnostics::kMaxShown) shown_.push_back({first, again});
    } else if (++warnings_ <= Diagnostics::kMaxShown) {
      out_.Warning({Warn::kDuplicateKey, ""}, keys_.Locate(again.ordinal),
                   Describe({first, again}), "; ", kEqualRowsNote);
    } else {
      out_.Warning({Warn::kDuplicateKey, ""}, Place());
    }
  }

  void Finish() {
    if (rule_.suggest_key && AreSystematic(errors_, keys_.size())) {
      out_.Error(keys_.Locate(shown_[0].again.ordinal), Describe(shown_[0]),
                 "; ", WithCommas(errors_), " of the ",
                 WithCommas(keys_.size()), " rows repeat an earlier key; ",
                 rule_.suggest_key());
      return;
    }
    for (const Repeat& repeat : shown_) {
      out_.Error(keys_.Locate(repeat.again.ordinal), Describe(repeat), "; ",
                 rule_.advice);
    }
    for (size_t i = shown_.size(); i < errors_; ++i) out_.Error(Place());
  }

 private:
  struct Repeat {
    const Occurrence& first;
    const Occurrence& again;
  };

  std::string Describe(const Repeat& repeat) const {
    const auto& [first, again] = repeat;
    return Cat("duplicate key ",
               keys_.format().Describe({again.text, again.number}),
               ", first at ", keys_.Locate(first.ordinal).ToString(),
               again.text == first.text
                   ? ""
                   : Cat(" as ", Quoted(first.text), " (case is ignored)"));
  }

  const KeySet& keys_;
  const DuplicateRule& rule_;
  Diagnostics& out_;
  std::vector<Repeat> shown_;  // The first errors.
  size_t warnings_ = 0;
  size_t errors_ = 0;
};

}  // namespace

std::optional<std::vector<size_t>> ResolveDuplicates(
    const KeySet& keys, const internal::KeyScheme& scheme,
    std::span<const uint64_t> repeated, const DuplicateRule& rule,
    ThreadPool& pool, Diagnostics& diagnostics) {
  std::vector<size_t> dropped;
  if (repeated.empty()) return dropped;
  const std::vector<Occurrence> occurrences =
      FindOccurrences(keys, scheme, repeated, pool);

  std::vector<const Occurrence*> kept(repeated.size());
  for (const Occurrence& occurrence : occurrences) {
    const Occurrence* earlier =
        std::exchange(kept[occurrence.group], &occurrence);
    // Integers cannot collide, as their hash is a bijection.
    if (earlier != nullptr && !scheme.Same(earlier->text, occurrence.text)) {
      return std::nullopt;
    }
  }

  const auto layer_of = [&](const Occurrence& occurrence) {
    return std::upper_bound(rule.overlay_starts.begin(),
                            rule.overlay_starts.end(), occurrence.ordinal);
  };
  Reporter reporter(keys, rule, diagnostics);
  std::fill(kept.begin(), kept.end(), nullptr);
  for (const Occurrence& occurrence : occurrences) {
    const Occurrence*& keeper = kept[occurrence.group];
    if (keeper == nullptr) {
      keeper = &occurrence;
    } else if (rule.policy == DuplicatePolicy::kLast ||
               layer_of(*keeper) != layer_of(occurrence)) {
      dropped.push_back(std::exchange(keeper, &occurrence)->ordinal);
    } else {
      dropped.push_back(occurrence.ordinal);
      if (!ChoosesAmongDuplicates(rule.policy)) {
        reporter.Add(*keeper, occurrence);
      }
    }
  }
  reporter.Finish();
  std::sort(dropped.begin(), dropped.end());
  return dropped;
}

}  // namespace bijou::compiler
