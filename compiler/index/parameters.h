// The parameters of a construction, as in "pthash:lambda=4,encoding=rice".

#ifndef BIJOU_COMPILER_INDEX_PARAMETERS_H_
#define BIJOU_COMPILER_INDEX_PARAMETERS_H_

#include <map>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace bijou::compiler {

struct Parameter {
  enum Kind { kReal, kWhole, kChoice };

  std::string_view name;
  std::string_view usual;
  Kind kind;
  double least = 0;
  double most = 0;
  std::string_view choices = {};  // With bars between them.
};

// The values of all of a construction's parameters.
class Parameters {
 public:
  // `text` is what follows the colon. Errors start with `spec`.
  static absl::StatusOr<Parameters> Parse(std::span<const Parameter> known,
                                          std::string_view text,
                                          std::string_view spec);

  // A choice is its position among the choices.
  double operator[](std::string_view name) const { return values_.at(name); }
  bool Has(std::string_view name) const { return values_.contains(name); }

 private:
  std::map<std::string_view, double> values_;
};

// Such as "lambda=4 (1 to 8)".
std::string Describe(const Parameter& parameter);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_INDEX_PARAMETERS_H_
