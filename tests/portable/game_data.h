// Uses nested rows, secondary indexes, tuples, patches and cultures.

#ifndef BIJOU_TESTS_PORTABLE_GAME_DATA_H_
#define BIJOU_TESTS_PORTABLE_GAME_DATA_H_

namespace bijou::test {

// Returns 0, or the line of the first check that failed. It calls nothing but
// the runtime.
int CheckGameData();

}  // namespace bijou::test

#endif  // BIJOU_TESTS_PORTABLE_GAME_DATA_H_
