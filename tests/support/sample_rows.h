// One table that the tests of several readers save, each in its own way.

#ifndef BIJOU_TESTS_SUPPORT_SAMPLE_ROWS_H_
#define BIJOU_TESTS_SUPPORT_SAMPLE_ROWS_H_

#include "tests/support/texts.h"

namespace bijou::test {

inline Texts SwordAndBow() {
  return {R"({"id": 1, "name": "Épée", "price": 1250.5, "rare": true})",
          R"({"id": 2, "name": "Bow", "price": null, "rare": false})"};
}

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_SAMPLE_ROWS_H_
