// Cuts a large array of objects into pieces for the threads.

#ifndef BIJOU_COMPILER_SOURCE_JSON_JSON_PIECES_H_
#define BIJOU_COMPILER_SOURCE_JSON_JSON_PIECES_H_

#include <string_view>
#include <vector>

#include "compiler/base/thread_pool.h"
#include "compiler/source/json/json_parser.h"

namespace bijou::compiler {

// Guesses that a row starts wherever an object follows a comma and begins as
// the first row does. A wrong guess makes the piece before it fail to parse.
// Gives no pieces for a text that is small, or is no such array.
std::vector<JsonPiece> CutJsonArray(std::string_view text, ThreadPool& pool);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_JSON_JSON_PIECES_H_
