#include "compiler/model/sheet/plain_numbers.h"

#include <string>

#include "compiler/model/values/cell_kind.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

// Digits follow the cell, and must not count.
Plain PlainnessAmongDigits(const std::string& cell) {
  const std::string padded = cell + std::string(16, '1');
  return PlainnessOf({padded.data(), cell.size()});
}

TEST(PlainNumbers, AreWhatACloserLookWouldFind) {
  for (const char* cell : {"0", "7", "999999999"}) {
    EXPECT_EQ(PlainnessAmongDigits(cell), Plain::kInteger) << cell;
    EXPECT_EQ(ClassifyCell(cell), CellKind::kInteger) << cell;
  }
  for (const char* cell : {"0.5", "10.00", "12345678901234.5"}) {
    EXPECT_EQ(PlainnessAmongDigits(cell), Plain::kFraction) << cell;
    EXPECT_EQ(ClassifyCell(cell), CellKind::kFraction) << cell;
  }
  for (const char* cell :
       {"", "07", "00.5", "-1", " 1", "1.", ".5", "1.2.3", "1,5", "1e5", "1/",
        "1:", "1\xb0", "4000000000", "123456789012345.6"}) {
    EXPECT_EQ(PlainnessAmongDigits(cell), Plain::kNo) << cell;
  }
}

}  // namespace
}  // namespace bijou::compiler
