// The limits on a source. docs/inputs.md states them.

#ifndef BIJOU_COMPILER_MODEL_LIMITS_H_
#define BIJOU_COMPILER_MODEL_LIMITS_H_

#include <cstddef>

namespace bijou::compiler {

// The columns of a table, and the fields of any type.
inline constexpr size_t kMaxFields = 4096;

// Well within the 64 tables that FlatBuffers verifiers follow by default.
inline constexpr size_t kMaxNesting = 32;

inline constexpr size_t kMaxCellBytes = size_t{16} << 20;

// Keeps the offsets of a SheetBlock within 32 bits.
inline constexpr size_t kMaxRowBytes = size_t{256} << 20;

// All of these are in memory before the first record is whole.
inline constexpr size_t kMaxTransposedCells = 4'000'000;
// Of each part of a workbook, and of a sheet's cells with their shared strings.
inline constexpr size_t kMaxUnzippedBytes = size_t{1} << 30;

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_LIMITS_H_
