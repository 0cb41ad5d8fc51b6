// The patterns of --exclude, which follow those of .gitignore.

#ifndef BIJOU_COMPILER_SOURCE_FOLDER_NAME_PATTERN_H_
#define BIJOU_COMPILER_SOURCE_FOLDER_NAME_PATTERN_H_

#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

// Matches one name, without folders. * is any text, ? is one character, and
// [a-z] or [!a-z] is one in or outside a set.
bool MatchesWildcards(std::string_view pattern, std::string_view name);

// A pattern without a slash matches a name in any folder. One with a slash
// matches the whole path, where ** is any number of folders. A slash at the end
// only limits it to folders.
class NamePattern {
 public:
  explicit NamePattern(std::string_view pattern);

  // `path` is a name in the pack, with slashes.
  bool Matches(std::string_view path, bool is_folder) const;

 private:
  std::vector<std::string> parts_;
  bool needs_folder_;
};

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_FOLDER_NAME_PATTERN_H_
