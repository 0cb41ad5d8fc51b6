// Settles whether "1,5" and "1.000" are numbers, and which.

#ifndef BIJOU_COMPILER_MODEL_SHEET_DECIMAL_MARKS_H_
#define BIJOU_COMPILER_MODEL_SHEET_DECIMAL_MARKS_H_

#include <cstddef>
#include <span>

#include "compiler/base/diagnostics.h"
#include "compiler/base/thread_pool.h"
#include "compiler/model/sheet/sheet.h"

namespace bijou::compiler {

enum class DecimalMark {
  kDetect,
  kPoint,  // As in 1,234.5.
  kComma,  // As in 1.234,5.
  kPlain,  // As in 1234.5. Anything else is not a number.
};

struct NumberColumn {
  size_t column;
  bool is_declared;  // A schema gives it a number type.
};

// Rewrites the numbers of these columns of one source in the plain form. Where
// the file does not show which is meant, reports that instead.
void SettleDecimalMarks(Sheet& sheet, std::span<const NumberColumn> columns,
                        DecimalMark mark, ThreadPool& pool,
                        Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_SHEET_DECIMAL_MARKS_H_
