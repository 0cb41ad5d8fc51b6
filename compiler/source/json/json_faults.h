// Says what is wrong with a text that is not JSON.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_FAULTS_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_FAULTS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace bijou::compiler {

struct JsonFault {
  size_t offset;  // Of the last byte that had to be read.
  std::string cause;
};

// The first fault of syntax, if there is one. It asks a general JSON library,
// which is several times slower than ParseJson, but explains every case.
// `text` must have no NUL, which the library would take for the end.
std::optional<JsonFault> FindJsonFault(std::string_view text);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_FAULTS_H_
