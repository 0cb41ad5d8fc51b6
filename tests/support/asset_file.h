// Reads an asset back, as the commands of `bijou` would print it.

#ifndef BIJOU_TESTS_SUPPORT_ASSET_FILE_H_
#define BIJOU_TESTS_SUPPORT_ASSET_FILE_H_

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>

#include "gtest/gtest.h"
#include "tests/support/texts.h"

namespace bijou::compiler {
struct QueryOptions;  // In compiler/inspect/query.h.
}  // namespace bijou::compiler

namespace bijou::test {

// Where a command would report an error, the test fails, and the result is
// empty.
class AssetFile {
 public:
  explicit AssetFile(std::string bytes) : bytes_(std::move(bytes)) {}

  const std::string& bytes() const { return bytes_; }
  bool operator==(const AssetFile&) const = default;

  // `bijou dump`: the JSON of each entry's key, or of its value.
  Texts Keys() const;
  Texts Values() const;

  // `bijou query`, for any kind but a pack. A miss is "null".
  Texts Answers(const Texts& keys) const;
  Texts Answers(const Texts& keys, const compiler::QueryOptions& options) const;

  // How many different answers the keys get. The test fails on a miss.
  size_t CountDistinctAnswers(const Texts& keys) const;

  // `bijou diff`, from this asset to `newer`.
  Texts ChangesTo(const AssetFile& newer) const;

  // The value on one line of `bijou inspect`, such as that of "kind".
  std::string Property(std::string_view name) const;

  // `bijou inspect --schema`.
  std::string Schema() const;

  // `bijou verify`.
  testing::AssertionResult IsSound() const;

 private:
  std::string bytes_;
};

// Keeps a failed comparison from printing megabytes.
void PrintTo(const AssetFile& asset, std::ostream* out);

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_ASSET_FILE_H_
