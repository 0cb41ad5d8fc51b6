// What a user may say of a source, where the file itself does not.

#ifndef BIJOU_COMPILER_SOURCE_SOURCE_OPTIONS_H_
#define BIJOU_COMPILER_SOURCE_SOURCE_OPTIONS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "compiler/model/sheet/dialect.h"

namespace bijou::compiler {

// Each member is the flag of `bijou compile` that has its name.
struct SourceOptions {
  std::string encoding;
  std::optional<char> separator;
  uint64_t header_row = 0;
  uint64_t first_row = 0;
  std::string comment;
  bool transpose = false;
  std::vector<std::string> ignored_columns;
  std::vector<std::string> renames;  // Each is COL=FIELD.
  std::string sheet;
  Dialect dialect = Dialect::kDetect;
  bool unescape = false;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_SOURCE_OPTIONS_H_
