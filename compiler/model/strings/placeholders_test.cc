#include "compiler/model/strings/placeholders.h"

#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

using TextAndResult = std::pair<const char*, const char*>;

TEST(Placeholders, BranchesOfPluralMarkupAreText) {
  for (const auto& [text, names] : {
           TextAndResult{"{n, plural, one {apple} other {apples}}", "{n}"},
           {"{ n,plural,offset:1 =0{} other{# of {who}}}", "{n} {who}"},
           {"{g, select, male {{n, plural, other {his}}} other {x}}",
            "{g} {n}"},
           {"{n, selectordinal, other {'{' th}} {m}", "{m} {n}"},
           {"{0:plural:{} apple|{} apples}", "{0}"},
           {"{n}|plural(one=\"a, b)\", other={n} {what})", "{n} {what}"},
           {"{who}|gender(he,she) {a}|{b}", "{a} {b} {who}"},
           {"{} of {} %s", "%1$s {0} {1}"},
       }) {
    const Placeholders found = FindPlaceholders(text);
    EXPECT_EQ(absl::StrJoin(found.names, " "), names) << text;
    EXPECT_EQ(found.fault, "") << text;
  }
}

TEST(Placeholders, BrokenMarkupIsFound) {
  for (const auto& [text, fault] : {
           TextAndResult{"{n}|plural(one=apple,other=apples", "not closed"},
           {"{n}|plural(one=\"apple,other=apples)", "not closed"},
           {"{who}|gender(he,she", "not closed"},
           {"{n}|ordinal(one=st)", "no form \"other\""},
           {"{n}|plural(eins=a,other=b)", "unknown form \"eins\""},
           {"{n, plural, one {apple} other {apples}", "not closed"},
           {"{n, plural, one {apple} andere {apples}}", "no branch \"other\""},
       }) {
    EXPECT_TRUE(absl::StrContains(FindPlaceholders(text).fault, fault)) << text;
  }
}

}  // namespace
}  // namespace bijou::compiler
