// The cultures of a set of localisation files, and which falls back to which.

#ifndef BIJOU_COMPILER_MODEL_STRINGS_CULTURE_LIST_H_
#define BIJOU_COMPILER_MODEL_STRINGS_CULTURE_LIST_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "compiler/model/strings/messages.h"

namespace bijou::compiler {

// The name of the source culture if no file gives it one.
inline constexpr char kUnnamedSource[] = "source";

// Equal for the names that differ only in case, or in `-` and `_`.
std::string FoldedCulture(std::string_view name);

// A culture is known by its position here.
class CultureList {
 public:
  // `source_culture` is --source-culture, and may be empty.
  static absl::StatusOr<CultureList> Of(std::span<const MessageFile> files,
                                        const std::string& source_culture);

  const std::vector<std::string>& names() const { return names_; }
  // Nothing if the program holds the source texts, as with gettext.
  std::optional<size_t> source() const { return source_; }
  std::optional<size_t> Find(std::string_view name) const;

  // The culture of each translation in the messages of a file.
  const std::vector<size_t>& OfFile(size_t file) const {
    return of_files_[file];
  }

  // Where to look for a text: the culture, its fallbacks, and then the source.
  const std::vector<size_t>& ChainOf(size_t culture) const {
    return chains_[culture];
  }

  // Whether `culture` only needs the texts in which it differs from `other`, as
  // pt-BR does beside pt.
  bool IsVarietyOf(size_t culture, size_t other) const;

  // Whether the two are one language in two scripts, as zh-TW and zh are.
  bool DifferInScript(size_t culture, size_t other) const;

 private:
  size_t Add(const std::string& name);
  void LinkFallbacks();

  std::vector<std::string> names_;
  absl::flat_hash_map<std::string, size_t> by_folded_name_;
  std::optional<size_t> source_;
  std::vector<std::vector<size_t>> of_files_;
  std::vector<std::vector<size_t>> chains_;
  // Of each culture, as internal::CultureName has them.
  std::vector<uint32_t> languages_;
  std::vector<uint32_t> scripts_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_MODEL_STRINGS_CULTURE_LIST_H_
