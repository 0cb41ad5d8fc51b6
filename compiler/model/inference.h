// Infers types from cells, without losing anything.

#ifndef BIJOU_COMPILER_MODEL_INFERENCE_H_
#define BIJOU_COMPILER_MODEL_INFERENCE_H_

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/row_schema.h"
#include "compiler/model/sheet.h"

namespace bijou::compiler {

// A field, without a name, for each of the sheet's `columns`.
//
// The types are wide, so that added rows seldom change them: bool, int, long,
// ulong, double and string. A cell counts as a number only if the number says
// all that the text did, so "007", "04e8" and "+1" stay text. A column with an
// empty cell is optional. A few words among many numbers get a warning.
std::vector<Field> InferFields(const Sheet& sheet,
                               std::span<const size_t> columns,
                               ThreadPool& pool, Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_INFERENCE_H_
