#include "compiler/base/diagnostics.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_join.h"
#include "compiler/base/warnings.h"

namespace bijou::compiler {
namespace {

// How many places of one cause a warning names.
constexpr size_t kMaxPlaces = 4;

std::string JoinMessages(const std::vector<std::string>& shown, uint64_t count,
                         std::string_view severity) {
  std::string out = absl::StrJoin(shown, "\n");
  if (count > shown.size()) {
    Append(out,
           "\nbijou: ", Counted(count - shown.size(), Cat("more ", severity)),
           " not shown");
  }
  return out;
}

// Such as " (also at t.csv:5:1 and 30 more places)".
std::string DescribeRepeats(const std::vector<std::string>& places,
                            uint64_t count) {
  if (count == 1) return "";
  const uint64_t unnamed = count - places.size();
  return Cat(
      " (also at ", absl::StrJoin(places.begin() + 1, places.end(), ", "),
      unnamed == 0 ? "" : Cat(" and ", Counted(unnamed, "more place")), ")");
}

}  // namespace

std::string ColumnLetters(size_t column) {
  std::string letters;
  for (size_t rest = column; rest-- != 0; rest /= 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
  }
  return letters;
}

std::string Place::ToString() const {
  std::string out(file);
  if (is_spreadsheet && line != 0) {
    return Cat(out, "!", ColumnLetters(std::max<size_t>(column, 1)), line);
  }
  if (line != 0) Append(out, ":", line);
  if (line != 0 && column != 0) Append(out, ":", column);
  return out;
}

void Diagnostics::SetPolicy(bool is_strict, std::vector<Warn> allowed) {
  is_strict_ = is_strict;
  allowed_ = std::move(allowed);
}

absl::Status Diagnostics::EnforcePolicy() {
  if (is_strict_) {
    Diagnostics promoted;
    promoted.errors_ = ListWarnings("error", promoted.error_count_);
    warnings_.clear();
    dropped_warnings_.clear();
    Merge(promoted);
  }
  return status();
}

void Diagnostics::Add(const absl::Status& status) {
  if (status.ok() || ++error_count_ > kMaxShown) return;
  errors_.push_back(Cat(status.message()));
}

void Diagnostics::Merge(const Diagnostics& later) {
  for (const std::string& message : later.errors_) {
    if (errors_.size() < kMaxShown) errors_.push_back(message);
  }
  error_count_ += later.error_count_;

  for (const Folded& theirs : later.warnings_) {
    Folded* ours = FindOrAdd(theirs.kind, theirs.subject);
    if (ours == nullptr) {
      dropped_warnings_[theirs.kind] += theirs.count;
      continue;
    }
    if (ours->count == 0) ours->text = theirs.text;
    ours->count += theirs.count;
    for (const std::string& place : theirs.places) {
      if (ours->places.size() < kMaxPlaces) ours->places.push_back(place);
    }
  }
  for (const auto& [kind, count] : later.dropped_warnings_) {
    dropped_warnings_[kind] += count;
  }
}

void Diagnostics::ForEach(ThreadPool& pool, size_t tasks,
                          absl::FunctionRef<void(size_t, Diagnostics&)> run) {
  std::vector<Diagnostics> parts(tasks);
  pool.ForEach(tasks, [&](size_t task) { run(task, parts[task]); });
  for (const Diagnostics& part : parts) Merge(part);
}

absl::Status Diagnostics::status() const {
  if (error_count_ == 0) return absl::OkStatus();
  return absl::FailedPreconditionError(
      JoinMessages(errors_, error_count_, "error"));
}

std::string Diagnostics::warnings() const {
  uint64_t count = 0;
  const std::vector<std::string> shown = ListWarnings("warning", count);
  return JoinMessages(shown, count, "warning");
}

void Diagnostics::AddWarning(const Cause& cause, const Place& place,
                             absl::FunctionRef<std::string()> text) {
  Folded* folded = cause.subject ? FindOrAdd(cause.kind, *cause.subject)
                                 : FindOrAdd(cause.kind, text());
  if (folded == nullptr) {
    ++dropped_warnings_[cause.kind];
    return;
  }
  if (folded->count++ == 0) folded->text = text();
  if (folded->count <= kMaxPlaces) folded->places.push_back(place.ToString());
}

Diagnostics::Folded* Diagnostics::FindOrAdd(Warn kind,
                                            std::string_view subject) {
  size_t of_kind = 0;
  for (Folded& folded : warnings_) {
    if (folded.kind != kind) continue;
    if (folded.subject == subject) return &folded;
    ++of_kind;
  }
  if (of_kind == kMaxShown) return nullptr;
  return &warnings_.emplace_back(Folded{kind, Cat(subject), "", {}});
}

std::vector<std::string> Diagnostics::ListWarnings(std::string_view severity,
                                                   uint64_t& count) const {
  const auto is_allowed = [&](Warn kind) {
    return std::count(allowed_.begin(), allowed_.end(), kind) != 0;
  };
  std::vector<std::string> shown;
  count = 0;
  for (const Folded& folded : warnings_) {
    if (is_allowed(folded.kind) || ++count > kMaxShown) continue;
    shown.push_back(
        Printable(Cat(folded.places[0], ": ", severity, ": ", folded.text,
                      DescribeRepeats(folded.places, folded.count), " [",
                      NameOf(folded.kind), "]")));
  }
  for (const auto& [kind, dropped] : dropped_warnings_) {
    if (!is_allowed(kind)) count += dropped;
  }
  return shown;
}

}  // namespace bijou::compiler
