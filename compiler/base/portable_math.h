// Logarithms and powers from the four basic operations, which round the same on
// every host. The C library's do not, and the output must not depend on it.

#ifndef BIJOU_COMPILER_BASE_PORTABLE_MATH_H_
#define BIJOU_COMPILER_BASE_PORTABLE_MATH_H_

#include "bijou/internal/compiler.h"

namespace bijou::compiler {

inline constexpr double kLn2 = 0.6931471805599453;

constexpr double Ln(double x) {
  BIJOU_ASSERT(x > 0);
  double exponent = 0;
  for (; x > 1.5; x /= 2) ++exponent;
  for (; x < 0.75; x *= 2) --exponent;
  const double ratio = (x - 1) / (x + 1);
  double sum = 0;
  for (int k = 25; k > 0; k -= 2) sum = sum * ratio * ratio + 1.0 / k;
  return exponent * kLn2 + 2 * ratio * sum;
}

constexpr double Log2(double x) { return Ln(x) / kLn2; }

constexpr double Exp(double x) {
  int halvings = 0;
  for (; (x > 0.25 || x < -0.25) && halvings < 1100; x /= 2) ++halvings;
  double sum = 1;
  for (int k = 14; k > 0; --k) sum = 1 + sum * x / k;
  for (; halvings > 0; --halvings) sum *= sum;
  return sum;
}

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_BASE_PORTABLE_MATH_H_
