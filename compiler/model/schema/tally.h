// Counts the sorts of value at one place of a table, to find its type and the
// few values that do not fit the rest.

#ifndef BIJOU_COMPILER_MODEL_SCHEMA_TALLY_H_
#define BIJOU_COMPILER_MODEL_SCHEMA_TALLY_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// A value for a message to point at.
struct Example {
  static Example Of(const Value& value, const Place& place);

  std::string text;  // Only as much of it as a message shows.
  Place place;
};

// Whether some odd values look like mistakes among the usual ones.
bool AreStrays(size_t odd, size_t usual);

// `subject` is such as `the column "hp"`, and `what` such as "numbers".
void WarnOfStray(const Example& stray, std::string_view subject, size_t usual,
                 std::string_view what, Diagnostics& diagnostics);

struct Tally {
  // `kind` is a CellKind. `example` is called for a few values at most.
  void Add(uint32_t kind, std::string_view text,
           absl::FunctionRef<Example()> example);
  void Merge(const Tally& later);

  // Whether no further value can change the type or earn a warning.
  bool IsSurelyText() const;

  void WarnOfStrays(std::string_view subject, Diagnostics& diagnostics) const;

  uint32_t kinds = 0;
  size_t numbers = 0;
  size_t bools = 0;
  size_t others = 0;
  std::optional<Example> first_word;
  std::optional<Example> first_bool;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SCHEMA_TALLY_H_
