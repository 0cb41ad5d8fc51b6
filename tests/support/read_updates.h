// Gives bytes that may be forged to generated C, as a field update of each of
// several assets and as a pack, and reads all that an accepted one offers.
// Sanitizers judge.

#ifndef BIJOU_TESTS_SUPPORT_READ_UPDATES_H_
#define BIJOU_TESTS_SUPPORT_READ_UPDATES_H_

#include "bijou/bytes.h"
#include "bijou/status.h"

namespace bijou::test {

// Returns kOk if any accepts the bytes, and else why the last refused.
Status ReadAsUpdates(Bytes bytes);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_READ_UPDATES_H_
