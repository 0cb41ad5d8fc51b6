// Parses JSON into trees, and keeps where their upper levels were written.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "compiler/model/sheet/sheet.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

// Mirrors a Value.
struct JsonPlaces {
  TextPosition start;
  std::vector<JsonPlaces> children = {};
};

struct JsonNode {
  Value value;
  JsonPlaces places;
};

// Whether `text` is one JSON value.
bool IsJson(std::string_view text);

// Parses the one value in `text`, which starts on `first_line` of `path`. An
// array is never held whole: `take` gets each element, and whether it is one.
// Numbers keep their digits, and comments are skipped.
absl::Status ParseJson(
    std::string_view text, std::string_view path, uint64_t first_line,
    absl::FunctionRef<absl::Status(JsonNode, bool is_element)> take);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_
