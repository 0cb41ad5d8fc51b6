#ifndef BIJOU_TESTS_COMPATIBILITY_EXPECT_H_
#define BIJOU_TESTS_COMPATIBILITY_EXPECT_H_

#include <stdio.h>

// Returns 1 from the function if the condition is false.
#define BIJOU_V1_EXPECT(condition)                               \
  do {                                                           \
    if (!(condition)) {                                          \
      printf("%s:%d: not %s\n", __FILE__, __LINE__, #condition); \
      return 1;                                                  \
    }                                                            \
  } while (0)

#endif  // BIJOU_TESTS_COMPATIBILITY_EXPECT_H_
