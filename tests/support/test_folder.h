// Gives each test an empty working folder, and reads and writes files there.

#ifndef BIJOU_TESTS_SUPPORT_TEST_FOLDER_H_
#define BIJOU_TESTS_SUPPORT_TEST_FOLDER_H_

#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "tests/support/texts.h"

namespace bijou::test {

// The working folder belongs to the whole process, so sources have the short
// names that messages show, such as "t.csv".
class InEmptyFolder : public testing::Test {
 protected:
  InEmptyFolder();
  ~InEmptyFolder() override;

 private:
  std::string folder_;
};

// The full path of a file of this repository, such as "tests/data/ru.po". It
// must be in the `data` of the test or of this library.
std::string RepositoryFile(std::string_view path);

// Also makes the folders on the way.
void Write(const std::string& path, std::string_view bytes);

// The test fails if there is no such file.
std::string Read(const std::string& path);

void MakeFolder(const std::string& path);
bool Exists(const std::string& path);

// The sorted names of what lies directly in the folder, hidden files included.
Texts NamesIn(const std::string& folder);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_TEST_FOLDER_H_
