// Reads compact tables on any platform.

#include "platforms/board.h"
#include "tests/portable/compact_data.h"
#include "tests/portable/expect.h"

int BoardMain() {
  BIJOU_EXPECT(bijou::test::CheckCompactData() == 0);
  return 0;
}
