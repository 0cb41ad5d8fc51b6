// Chooses a plural form. The compiler turns gettext's Plural-Forms expression
// into a program for a small stack machine.

#ifndef BIJOU_INTERNAL_PLURAL_RULE_H_
#define BIJOU_INTERNAL_PLURAL_RULE_H_

#include <cstddef>
#include <cstdint>

#include "bijou/internal/load.h"

namespace bijou::internal {

enum class PluralOp : uint8_t {
  kReturn,
  kCount,       // Pushes n.
  kNumber,      // Pushes the 32-bit operand.
  kSkip,        // Skips as many bytes as the 32-bit operand says.
  kSkipIfZero,  // The same, if the value that it pops is 0.
  // The rest replace two values by one.
  kMultiply,
  kDivide,
  kRemainder,
  kAdd,
  kSubtract,
  kLess,
  kGreater,
  kAtMost,
  kAtLeast,
  kEqual,
  kUnequal,
  kAnd,
  kOr,
};

inline constexpr size_t kPluralStackSize = 12;

constexpr uint64_t Combine(PluralOp op, uint64_t a, uint64_t b) {
  switch (op) {
    case PluralOp::kMultiply:
      return a * b;
    case PluralOp::kDivide:
      return b == 0 ? 0 : a / b;
    case PluralOp::kRemainder:
      return b == 0 ? 0 : a % b;
    case PluralOp::kAdd:
      return a + b;
    case PluralOp::kSubtract:
      return a - b;
    case PluralOp::kLess:
      return a < b;
    case PluralOp::kGreater:
      return a > b;
    case PluralOp::kAtMost:
      return a <= b;
    case PluralOp::kAtLeast:
      return a >= b;
    case PluralOp::kEqual:
      return a == b;
    case PluralOp::kUnequal:
      return a != b;
    case PluralOp::kAnd:
      return a != 0 && b != 0;
    case PluralOp::kOr:
      return a != 0 || b != 0;
    default:
      return 0;
  }
}

// Runs the program that starts at `at`. Any bytes are safe: it only moves
// forward, and a malformed program gives form 0.
inline uint64_t ChoosePluralForm(const uint8_t* code, size_t size, size_t at,
                                 uint64_t n) {
  uint64_t stack[kPluralStackSize];
  size_t depth = 0;
  while (at < size) {
    const auto op = static_cast<PluralOp>(code[at++]);
    uint32_t operand = 0;
    if (op >= PluralOp::kNumber && op <= PluralOp::kSkipIfZero) {
      if (size - at < sizeof(operand)) return 0;
      operand = Load<uint32_t>(code + at);
      at += sizeof(operand);
    }
    if (op == PluralOp::kCount || op == PluralOp::kNumber) {
      if (depth == kPluralStackSize) return 0;
      stack[depth++] = op == PluralOp::kCount ? n : operand;
    } else if (depth == 0) {
      return 0;
    } else if (op == PluralOp::kReturn) {
      return stack[depth - 1];
    } else if (op == PluralOp::kSkip || op == PluralOp::kSkipIfZero) {
      if (operand > size - at) return 0;
      if (op == PluralOp::kSkip || stack[--depth] == 0) at += operand;
    } else {
      if (--depth == 0) return 0;
      stack[depth - 1] = Combine(op, stack[depth - 1], stack[depth]);
    }
  }
  return 0;
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_PLURAL_RULE_H_
