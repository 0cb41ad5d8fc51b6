// Parses JSON into events, so that no reader has to hold a whole document.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/status/status.h"
#include "compiler/model/values/value.h"

namespace bijou::compiler {

class JsonVisitor {
 public:
  virtual ~JsonVisitor() = default;

  // A value begins. It has its kind, name and origin, and unless it is an array
  // or an object, its text. The whole document's `depth` is 0. An error ends
  // the parse.
  virtual absl::Status Start(const Value& value, size_t depth) = 0;
  // It ends, after all that it holds.
  virtual absl::Status End(Value::Kind /*kind*/, size_t /*depth*/) {
    return absl::OkStatus();
  }
};

// Whether `text` is one JSON value.
bool IsJson(std::string_view text);

// Parses the one value in `text`, which starts on `first_line` of `path`.
// Numbers keep their digits, and comments are skipped.
absl::Status ParseJson(std::string_view text, std::string_view path,
                       uint64_t first_line, JsonVisitor& visitor);

// Elements of the outermost array, each with its comma. The last piece has the
// rest of the document instead of its last comma.
struct JsonPiece {
  std::string_view text;
  TextPosition start;
  bool is_last;
};

// Returns whether the piece is sound, and the visitor took all of it.
bool ParseJsonPiece(const JsonPiece& piece, JsonVisitor& visitor);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_PARSER_H_
