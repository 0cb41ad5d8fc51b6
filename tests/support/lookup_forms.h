// Key sets that lead the compiler to each form of lookup.

#ifndef BIJOU_TESTS_SUPPORT_LOOKUP_FORMS_H_
#define BIJOU_TESTS_SUPPORT_LOOKUP_FORMS_H_

#include <cstddef>
#include <iosfwd>
#include <string>
#include <vector>

#include "bijou/key.h"
#include "compiler/compile.h"

namespace bijou::test {

struct LookupForm {
  enum Keys { kTexts, kNumbers, kTuples };

  // A table of the struct Point of tests/data/rows.fbs, in which key i has x =
  // i. With `options.kind`, it may be strings instead, whose texts are those
  // numbers.
  std::string Compile(size_t count,
                      compiler::CompileOptions options = {}) const;

  const char* name;
  Keys keys;
  KeyHash hash;  // The one that the compiler should choose.
  // Key number i, as `bijou query` takes it. They are all different.
  std::string (*key)(size_t i);
  bool ignore_case = false;
};

std::vector<LookupForm> LookupForms();

void PrintTo(const LookupForm& form, std::ostream* out);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_LOOKUP_FORMS_H_
