// What a repeated key does.

#ifndef BIJOU_COMPILER_MODEL_KEYS_DUPLICATE_POLICY_H_
#define BIJOU_COMPILER_MODEL_KEYS_DUPLICATE_POLICY_H_

#include <string_view>

namespace bijou::compiler {

enum class DuplicatePolicy {
  kErrorIfDifferent,  // Rows that store the same get a warning.
  kError,
  kFirst,
  kLast,
};

inline bool ChoosesAmongDuplicates(DuplicatePolicy policy) {
  return policy == DuplicatePolicy::kFirst || policy == DuplicatePolicy::kLast;
}

inline constexpr std::string_view kDuplicateAdvice =
    "remove one, choose with --duplicates first or last, or in a table name "
    "other key columns with --key";
inline constexpr std::string_view kEqualRowsNote =
    "the rows are equal, so one is kept";

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_KEYS_DUPLICATE_POLICY_H_
