#include <string>

#include "compiler/index/test_support.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

TEST(SicHash, KeepsItsSize) {
  EXPECT_LE(
      SampleIndex("sichash:alpha=0.97,p1=45,p2=31", kMillionKeys).BitsPerKey(),
      2.07);
}

// With four choices for every key, the known threshold is a load of 0.9768.
// Small tables are allowed half a percent more.
TEST(SicHash, RefusesALoadBeyondTheThreshold) {
  EXPECT_EQ(RefusalOf("sichash:p1=0,p2=100,alpha=0.98"), "");
  EXPECT_NE(RefusalOf("sichash:p1=0,p2=100,alpha=0.985").find("alpha must be"),
            std::string::npos);
}

}  // namespace
}  // namespace bijou::compiler
