// Merges localisation files, and finds each key's text in each culture.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_CATALOG_H_
#define BIJOU_COMPILER_MODEL_STRINGS_CATALOG_H_

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "compiler/base/diagnostics.h"
#include "compiler/model/keys/duplicate_policy.h"
#include "compiler/model/keys/key_format.h"
#include "compiler/model/keys/key_set.h"
#include "compiler/model/strings/messages.h"

namespace bijou::compiler {

struct CatalogOptions {
  std::vector<std::string> cultures;  // Those to keep; by default all.
  std::string source_culture;
  std::optional<KeyFormat> key_format;
  bool ignore_case = false;
  DuplicatePolicy duplicates = DuplicatePolicy::kErrorIfDifferent;
};

// Refers to the files, which must outlive it.
struct Catalog {
  std::unique_ptr<KeyVector> keys;  // All different.
  std::vector<std::string> cultures = {};
  size_t source;  // cultures.size() if it is not among them.
  // By culture and then by key, with the fallbacks applied.
  std::vector<std::vector<const Translation*>> texts = {};
  // Owns those texts that no file has whole, as a plural form fell back.
  std::vector<std::unique_ptr<Translation>> completed = {};
  // A line of JSON for each translation that is missing.
  std::string missing = {};
};

// Warns of missing translations, and of placeholders that differ from the
// source's.
absl::StatusOr<Catalog> MergeMessages(std::span<const MessageFile> files,
                                      const CatalogOptions& options,
                                      Diagnostics& diagnostics);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_CATALOG_H_
