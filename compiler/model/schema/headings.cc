#include "compiler/model/schema/headings.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/ascii.h"
#include "compiler/base/names.h"

namespace bijou::compiler {
namespace {

// Whether the name is the heading as an identifier, perhaps with an ending such
// as "_2". If a schema chose another name, that name says what the field means.
bool IsNamedAfterHeading(const Field& field) {
  const std::string stem = ToIdentifier(field.source_name());
  const std::string& name = field.stable_name();
  return name.starts_with(stem) &&
         name.find_first_not_of("_0123456789", stem.size()) == name.npos;
}

// Whether the heading has more than ASCII words and what separates them.
bool HasSymbols(std::string_view heading) {
  constexpr std::string_view kSeparators = " \t\r\n_.,:/()[]";
  for (size_t i = 0; i < heading.size(); ++i) {
    const char c = heading[i];
    const bool is_hyphen = c == '-' && i != 0 && i + 1 < heading.size() &&
                           absl::ascii_isalnum(heading[i + 1]);
    if (!absl::ascii_isalnum(c) && !is_hyphen &&
        kSeparators.find(c) == kSeparators.npos) {
      return true;
    }
  }
  return false;
}

// Headings with one stem compete for a name, which their order then decides.
std::string StemOfHeading(const Field& field) {
  const std::string stem = ToIdentifier(field.source_name());
  return stem.substr(0, stem.find_last_not_of('_') + 1);
}

}  // namespace

std::vector<bool> FindAmbiguousNames(const ObjectType& object) {
  const std::vector<Field>& fields = object.fields;
  std::vector<bool> is_ambiguous(fields.size());
  absl::flat_hash_map<std::string, std::vector<size_t>> by_stem;
  for (size_t id = 0; id < fields.size(); ++id) {
    if (!IsNamedAfterHeading(fields[id])) continue;
    is_ambiguous[id] = HasSymbols(fields[id].source_name());
    by_stem[StemOfHeading(fields[id])].push_back(id);
  }
  for (const auto& [stem, ids] : by_stem) {
    const std::string& first = fields[ids[0]].source_name();
    const bool differ = std::any_of(ids.begin(), ids.end(), [&](size_t id) {
      return fields[id].source_name() != first;
    });
    const bool any_lost_out =
        std::any_of(ids.begin(), ids.end(), [&](size_t id) {
          return fields[id].stable_name() !=
                 ToIdentifier(fields[id].source_name());
        });
    if (!differ || !any_lost_out) continue;
    for (const size_t id : ids) is_ambiguous[id] = true;
  }
  return is_ambiguous;
}

bool LacksAsciiName(const Field& field) {
  const std::string& heading = field.source_name();
  if (!field.column || heading.empty()) return false;
  if (std::all_of(heading.begin(), heading.end(), absl::ascii_isascii)) {
    // A number, such as a level, is a name.
    return std::none_of(heading.begin(), heading.end(), absl::ascii_isalnum);
  }
  return std::none_of(heading.begin(), heading.end(), absl::ascii_isalpha) ||
         field.name != ToIdentifier(heading);
}

}  // namespace bijou::compiler
