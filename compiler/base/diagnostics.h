// Collects errors and warnings, so that one run reports several.

#ifndef BIJOU_COMPILER_BASE_DIAGNOSTICS_H_
#define BIJOU_COMPILER_BASE_DIAGNOSTICS_H_

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "compiler/base/text.h"
#include "compiler/base/thread_pool.h"

namespace bijou::compiler {

// A spreadsheet's name for a column that counts from 1: A to Z, AA and so on.
std::string ColumnLetters(size_t column);

// Lines and columns count from 1, and 0 leaves them out. In a table, the column
// is the number of the cell in its row.
struct Place {
  std::string ToString() const;

  std::string_view file;
  uint64_t line = 0;
  size_t column = 0;
  bool is_spreadsheet = false;  // Then it reads as "book.xlsx:Items!C12".
};

enum class Warn : uint8_t;  // In warnings.h.

// What a warning is about. Warnings with one cause become one message.
struct Cause {
  // The warnings of this kind that have the same text.
  Cause(Warn of) : kind(of) {}  // NOLINT(google-explicit-constructor)
  // Those that concern one thing, such as a column, whatever their texts.
  Cause(Warn of, std::string_view about) : kind(of), subject(about) {}

  Warn kind;
  std::optional<std::string_view> subject;
};

// Not thread-safe; see ForEach.
class Diagnostics {
 public:
  // How many errors, and how many warnings, are kept. The rest are counted.
  static constexpr size_t kMaxShown = 20;

  template <typename... Parts>
  void Error(const Place& place, const Parts&... parts) {
    if (++error_count_ > kMaxShown) return;
    errors_.push_back(Printable(Cat(place.ToString(), ": error: ", parts...)));
  }
  template <typename... Parts>
  void Warning(const Cause& cause, const Place& place, const Parts&... parts) {
    AddWarning(cause, place, [&] { return Cat(parts...); });
  }

  // --strict and --allow. They also hold for the warnings so far.
  void SetPolicy(bool is_strict, std::vector<Warn> allowed);

  // Under --strict, turns the warnings so far into errors. Returns status().
  absl::Status EnforcePolicy();

  // Counts a failure as one error.
  void Add(const absl::Status& status);

  void Merge(const Diagnostics& later);

  // Runs tasks on the pool, each with diagnostics of its own, and merges those
  // in order. The report is then the same for any number of threads.
  void ForEach(ThreadPool& pool, size_t tasks,
               absl::FunctionRef<void(size_t, Diagnostics&)> run);

  // Whether the next error would only be counted, and so needs no costly text.
  bool HasEnoughErrors() const { return error_count_ >= kMaxShown; }

  // OK, or all the errors so far.
  absl::Status status() const;

  // The warnings, one a line, without a final newline.
  std::string warnings() const;

 private:
  // The warnings of one cause.
  struct Folded {
    Warn kind;
    std::string subject;
    std::string text;                 // Of the first.
    std::vector<std::string> places;  // Of the first few.
    uint64_t count = 0;
  };

  void AddWarning(const Cause& cause, const Place& place,
                  absl::FunctionRef<std::string()> text);

  // Makes the entry if there is none. Null if its kind has too many.
  Folded* FindOrAdd(Warn kind, std::string_view subject);

  // The first kMaxShown that are not allowed. `count` is set to that of all.
  std::vector<std::string> ListWarnings(std::string_view severity,
                                        uint64_t& count) const;

  std::vector<std::string> errors_;
  uint64_t error_count_ = 0;
  // Each kind has its own room, so that an allowed one crowds out no other.
  std::vector<Folded> warnings_;
  std::map<Warn, uint64_t> dropped_warnings_;
  bool is_strict_ = false;
  std::vector<Warn> allowed_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_DIAGNOSTICS_H_
