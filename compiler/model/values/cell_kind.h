// Tells from its spelling what a cell is, and which type holds such cells.

#ifndef BIJOU_COMPILER_MODEL_VALUES_CELL_KIND_H_
#define BIJOU_COMPILER_MODEL_VALUES_CELL_KIND_H_

#include <cstdint>
#include <string_view>

#include "compiler/model/values/scalar.h"

namespace bijou::compiler {

// Bits, so that a column is the union of its cells.
struct CellKind {
  enum : uint32_t {
    kEmpty = 1 << 0,
    kBool = 1 << 1,
    kInteger = 1 << 2,
    kNegative = 1 << 3,
    kBeyondInt = 1 << 4,
    kBeyondDouble = 1 << 5,
    kBeyondLong = 1 << 6,
    kFraction = 1 << 7,
    kCode = 1 << 8,  // Starts like a number, but would not survive as one.
    kWord = 1 << 9,
    kNumber = kInteger | kFraction,
  };
};

// The commonest cell, told without a call. Its kind is kInteger alone.
inline bool IsSmallInteger(std::string_view cell) {
  return ParseSmallNumber(cell) != kNotSmall && cell[0] != '0';
}

// A cell counts as a number only if the number says all that the text did, so
// "007", "04e8" and "+1" do not.
uint32_t ClassifyCell(std::string_view cell);

inline bool IsNumber(std::string_view cell) {
  return (ClassifyCell(cell) & CellKind::kNumber) != 0;
}

// Whether it is a fraction such as 1.10, which would be written back otherwise.
bool WouldChangeAsNumber(std::string_view cell);

// The types are wide, so that added rows seldom change them: bool, int, long,
// ulong, double and string.
BaseType TypeOfCells(uint32_t kinds);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_VALUES_CELL_KIND_H_
