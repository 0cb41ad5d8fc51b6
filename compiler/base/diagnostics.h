// Collects errors and warnings, so that one run reports several.

#ifndef BIJOU_COMPILER_BASE_DIAGNOSTICS_H_
#define BIJOU_COMPILER_BASE_DIAGNOSTICS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "compiler/base/text.h"
#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

// Lines and columns count from 1, and 0 leaves them out. In a table, the column
// is the number of the cell in its row.
struct Place {
  std::string ToString() const;

  std::string_view file;
  uint64_t line = 0;
  size_t column = 0;
  bool is_spreadsheet = false;  // Then it reads as "book.xlsx:Items!C12".
};

// Not thread-safe; see ForEach.
class Diagnostics {
 public:
  // How many errors, and how many warnings, are kept. The rest are counted.
  static constexpr size_t kMaxShown = 20;

  template <typename... Parts>
  void Error(const Place& place, const Parts&... parts) {
    errors_.Add(place, "error", parts...);
  }

  template <typename... Parts>
  void Warning(const Place& place, const Parts&... parts) {
    warnings_.Add(place, "warning", parts...);
  }

  // Counts a failure as one error.
  void Add(const absl::Status& status);

  void Merge(const Diagnostics& later);

  // Runs tasks on the pool, each with diagnostics of its own, and merges those
  // in order. The report is then the same for any number of threads.
  void ForEach(ThreadPool& pool, size_t tasks,
               absl::FunctionRef<void(size_t, Diagnostics&)> run);

  // Whether the next error would only be counted, and so needs no costly text.
  bool HasEnoughErrors() const { return errors_.count >= kMaxShown; }

  // OK, or all the errors so far.
  absl::Status status() const;

  // The warnings, one a line, without a final newline.
  std::string warnings() const { return warnings_.Report("warning"); }

 private:
  struct Messages {
    template <typename... Parts>
    void Add(const Place& place, std::string_view severity,
             const Parts&... parts) {
      if (++count > kMaxShown) return;
      shown.push_back(Cat(place.ToString(), ": ", severity, ": ", parts...));
    }
    void Merge(const Messages& later);
    std::string Report(std::string_view severity) const;

    std::vector<std::string> shown;
    uint64_t count = 0;
  };

  Messages errors_;
  Messages warnings_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_DIAGNOSTICS_H_
