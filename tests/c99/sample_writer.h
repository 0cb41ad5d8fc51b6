// Writes the C source that samples.h declares.

#ifndef BIJOU_TESTS_C99_SAMPLE_WRITER_H_
#define BIJOU_TESTS_C99_SAMPLE_WRITER_H_

#include <string>

namespace bijou::test {

std::string WriteCSamples();

}  // namespace bijou::test

#endif  // BIJOU_TESTS_C99_SAMPLE_WRITER_H_
