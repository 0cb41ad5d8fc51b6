#include "compiler/base/diagnostics.h"

#include <algorithm>

#include "absl/strings/str_join.h"

namespace bijou::compiler {

std::string Place::ToString() const {
  std::string out(file);
  if (is_spreadsheet && line != 0) {
    std::string letters;
    for (size_t rest = std::max<size_t>(column, 1); rest-- != 0; rest /= 26) {
      letters.insert(letters.begin(), static_cast<char>('A' + rest % 26));
    }
    return Cat(out, "!", letters, line);
  }
  if (line != 0) Append(out, ":", line);
  if (line != 0 && column != 0) Append(out, ":", column);
  return out;
}

void Diagnostics::Add(const absl::Status& status) {
  if (!status.ok()) errors_.Merge({{Cat(status.message())}, 1});
}

void Diagnostics::Merge(const Diagnostics& later) {
  errors_.Merge(later.errors_);
  warnings_.Merge(later.warnings_);
}

void Diagnostics::ForEach(ThreadPool& pool, size_t tasks,
                          absl::FunctionRef<void(size_t, Diagnostics&)> run) {
  std::vector<Diagnostics> parts(tasks);
  pool.ForEach(tasks, [&](size_t task) { run(task, parts[task]); });
  for (const Diagnostics& part : parts) Merge(part);
}

absl::Status Diagnostics::status() const {
  if (errors_.count == 0) return absl::OkStatus();
  return absl::FailedPreconditionError(errors_.Report("error"));
}

void Diagnostics::Messages::Merge(const Messages& later) {
  for (const std::string& message : later.shown) {
    if (shown.size() < kMaxShown) shown.push_back(message);
  }
  count += later.count;
}

std::string Diagnostics::Messages::Report(std::string_view severity) const {
  std::string out = absl::StrJoin(shown, "\n");
  if (count > shown.size()) {
    Append(out,
           "\nbijou: ", Counted(count - shown.size(), Cat("more ", severity)),
           " not shown");
  }
  return out;
}

}  // namespace bijou::compiler
