// How one run of the compiler ended, with checks for use in EXPECT_TRUE.

#ifndef BIJOU_TESTS_SUPPORT_OUTCOME_H_
#define BIJOU_TESTS_SUPPORT_OUTCOME_H_

#include <optional>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "gtest/gtest.h"
#include "tests/support/asset_file.h"
#include "tests/support/texts.h"

namespace bijou::test {

// A check that does not hold prints all that the compiler said.
class [[nodiscard]] Outcome {
 public:
  Outcome(absl::Status status, std::string warnings,
          std::optional<AssetFile> asset = std::nullopt)
      : status_(std::move(status)),
        warnings_(std::move(warnings)),
        asset_(std::move(asset)) {}

  testing::AssertionResult Succeeds() const;

  // It succeeds, and the asset has exactly these values, in the order of their
  // keys.
  testing::AssertionResult Gives(const Texts& values) const;

  // It succeeds, and the warnings have each phrase.
  testing::AssertionResult Warns(const Texts& phrases) const;

  // It succeeds without a warning.
  testing::AssertionResult IsSilent() const;

  // It fails as `bijou` does with exit status 1, and the errors have each
  // phrase.
  testing::AssertionResult IsBadData(const Texts& phrases) const;

  // The same for exit status 2.
  testing::AssertionResult IsWrongUsage(const Texts& phrases) const;

  // The test fails if there is none, so two failed runs never pass as equal.
  const AssetFile& asset() const;

  const std::string& warnings() const { return warnings_; }
  std::string errors() const { return std::string{status_.message()}; }

 private:
  testing::AssertionResult Unexpected() const;

  absl::Status status_;
  std::string warnings_;
  std::optional<AssetFile> asset_;
};

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_OUTCOME_H_
