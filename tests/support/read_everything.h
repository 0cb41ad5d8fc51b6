// Each of these opens bytes that may be forged, uses all that they offer, and
// returns the status of opening. Sanitizers judge the rest.

#ifndef BIJOU_TESTS_SUPPORT_READ_EVERYTHING_H_
#define BIJOU_TESTS_SUPPORT_READ_EVERYTHING_H_

#include <cstdlib>
#include <string>
#include <vector>

#include "bijou/bytes.h"
#include "bijou/pack.h"
#include "bijou/row_type.h"
#include "bijou/status.h"

namespace bijou::test {

// Also works outside GoogleTest.
inline void Require(bool condition) {
  if (!condition) std::abort();
}

Status ReadIndex(Bytes bytes);
Status ReadStrings(Bytes bytes);

// For NamesRow, Point, Signal and Tool.
template <typename Row>
Status ReadTable(Bytes bytes);
template <>
Status ReadTable<AnyRow>(Bytes bytes);

// With its secondary indexes, and through C too.
Status ReadQuests(Bytes bytes);

// Any compact table, and one of Relic with its secondary indexes.
Status ReadCompact(Bytes bytes);
Status ReadRelics(Bytes bytes);

// A table of Tool.
Status ReadThroughC(Bytes bytes);

void ReadAsTheCommandLineDoes(Bytes bytes);

// Returns how each way of reading ended, and requires the `expected` contents,
// unless that is null, from each that succeeds.
std::vector<Status> ReadEveryWay(const Pack& pack, Bytes file,
                                 const std::string& name,
                                 const std::string* expected);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_READ_EVERYTHING_H_
