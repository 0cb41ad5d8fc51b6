#include "tests/support/outcome.h"

namespace bijou::test {

using testing::AssertionResult;
using testing::AssertionSuccess;

AssertionResult Outcome::Succeeds() const {
  return status_.ok() ? AssertionSuccess() : Unexpected();
}

AssertionResult Outcome::Gives(const Texts& values) const {
  if (!status_.ok()) return Unexpected();
  const Texts found = asset().Values();
  if (found == values) return AssertionSuccess();
  AssertionResult failure = testing::AssertionFailure();
  failure << "the values are:";
  for (const std::string& value : found) failure << "\n" << value;
  return failure;
}

AssertionResult Outcome::Warns(const Texts& phrases) const {
  return status_.ok() ? Has(warnings_, phrases) : Unexpected();
}

AssertionResult Outcome::IsSilent() const {
  return status_.ok() && warnings_.empty() ? AssertionSuccess() : Unexpected();
}

AssertionResult Outcome::IsBadData(const Texts& phrases) const {
  // An internal error has the same exit status, but is never the data's fault.
  if (status_.ok() || absl::IsInvalidArgument(status_) ||
      absl::IsInternal(status_)) {
    return Unexpected();
  }
  return Has(errors(), phrases);
}

AssertionResult Outcome::IsWrongUsage(const Texts& phrases) const {
  return absl::IsInvalidArgument(status_) ? Has(errors(), phrases)
                                          : Unexpected();
}

const AssetFile& Outcome::asset() const {
  if (asset_) return *asset_;
  ADD_FAILURE() << "there is no asset, as " << Unexpected().message();
  static const AssetFile none("");
  return none;
}

AssertionResult Outcome::Unexpected() const {
  return testing::AssertionFailure()
         << "the compiler ended with " << status_
         << (warnings_.empty() ? "" : "\n") << warnings_;
}

}  // namespace bijou::test
