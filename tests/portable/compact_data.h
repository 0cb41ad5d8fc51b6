// Uses compact tables, with and without their keys.

#ifndef BIJOU_TESTS_PORTABLE_COMPACT_DATA_H_
#define BIJOU_TESTS_PORTABLE_COMPACT_DATA_H_

namespace bijou::test {

// Returns 0, or the line of the first check that failed. It calls nothing but
// the runtime.
int CheckCompactData();

}  // namespace bijou::test

#endif  // BIJOU_TESTS_PORTABLE_COMPACT_DATA_H_
