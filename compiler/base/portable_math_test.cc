#include "compiler/base/portable_math.h"

#include <cmath>

#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(PortableMath, AgreesWithTheLibrary) {
  for (const double x : {1e-9, 0.3, 1.0, 1.49, 7.5, 600.0}) {
    EXPECT_NEAR(Ln(x), std::log(x), 1e-13);
    EXPECT_NEAR(Exp(-x) / std::exp(-x), 1, 1e-11);
  }
}

}  // namespace
}  // namespace bijou::compiler
