// Assertions for C and C++ tests on machines without GoogleTest.

#ifndef BIJOU_TESTS_PORTABLE_EXPECT_H_
#define BIJOU_TESTS_PORTABLE_EXPECT_H_

#include "platforms/board.h"

// Prints the condition and fails the calling function, which returns an int.
#define BIJOU_EXPECT(condition)               \
  do {                                        \
    if (!(condition)) {                       \
      BoardPrint("FAILED: " #condition "\n"); \
      return 1;                               \
    }                                         \
  } while (0)

#endif  // BIJOU_TESTS_PORTABLE_EXPECT_H_
