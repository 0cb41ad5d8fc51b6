#include "compiler/source/folder/name_pattern.h"

#include <algorithm>
#include <cstddef>

#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

constexpr size_t kNone = std::string_view::npos;

// UTF-8 sorts as its characters do, so ranges need no decoding.
bool IsInSet(std::string_view character, std::string_view set) {
  while (!set.empty()) {
    const std::string_view first = TakeCharacter(set);
    std::string_view last = first;
    if (set.size() >= 2 && set[0] == '-') {
      set.remove_prefix(1);
      last = TakeCharacter(set);
    }
    if (first <= character && character <= last) return true;
  }
  return false;
}

// Removes what stands for one character from `pattern`, and compares.
bool TakeAndCompare(std::string_view& pattern, std::string_view character) {
  if (pattern.starts_with('[')) {
    const bool is_negated =
        pattern.starts_with("[!") || pattern.starts_with("[^");
    const size_t first = is_negated ? 2 : 1;
    if (const size_t close = pattern.find(']', first + 1); close != kNone) {
      const std::string_view set = pattern.substr(first, close - first);
      pattern.remove_prefix(close + 1);
      return IsInSet(character, set) != is_negated;
    }
  }
  const std::string_view wanted = TakeCharacter(pattern);
  return wanted == "?" || wanted == character;
}

}  // namespace

bool MatchesWildcards(std::string_view pattern, std::string_view name) {
  // After a mismatch, the last * takes one more character. Earlier ones need
  // never take more, so no pattern is slow.
  bool has_star = false;
  std::string_view after_star;
  std::string_view not_starred;
  while (!name.empty()) {
    if (pattern.starts_with('*')) {
      pattern.remove_prefix(1);
      has_star = true;
      after_star = pattern;
      not_starred = name;
    } else if (pattern.empty() ||
               !TakeAndCompare(pattern, TakeCharacter(name))) {
      if (!has_star) return false;
      TakeCharacter(not_starred);
      pattern = after_star;
      name = not_starred;
    }
  }
  return pattern.find_first_not_of('*') == kNone;
}

NamePattern::NamePattern(std::string_view pattern)
    : needs_folder_(pattern.ends_with('/')) {
  if (needs_folder_) pattern.remove_suffix(1);
  if (pattern.find('/') == kNone) parts_.emplace_back("**");
  for (const std::string_view part : Split(pattern, '/')) {
    if (!part.empty() && part != ".") parts_.emplace_back(part);
  }
  // "raw/**" is what lies in raw, and not a file of that name.
  if (!parts_.empty() && parts_.back() == "**") parts_.emplace_back("*");
}

bool NamePattern::Matches(std::string_view path, bool is_folder) const {
  if (needs_folder_ && !is_folder) return false;
  const std::vector<std::string_view> names = Split(path, '/');
  // Whether the parts so far match the first i names.
  std::vector<bool> matches(names.size() + 1);
  matches[0] = true;
  for (const std::string& part : parts_) {
    if (part == "**") {
      std::fill(std::find(matches.begin(), matches.end(), true), matches.end(),
                true);
      continue;
    }
    for (size_t i = names.size(); i != 0; --i) {
      matches[i] = matches[i - 1] && MatchesWildcards(part, names[i - 1]);
    }
    matches[0] = false;
  }
  return matches.back();
}

}  // namespace bijou::compiler
