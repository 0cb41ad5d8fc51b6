#include "compiler/base/names.h"

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

// The keywords that flatc escapes, by adding `_` to the accessor.
constexpr std::string_view kEscapedKeywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch "
    "char char16_t char32_t class compl concept const constexpr const_cast "
    "continue co_await co_return co_yield decltype default delete do double "
    "dynamic_cast else enum explicit export extern false float for friend "
    "goto if import inline int long module mutable namespace new noexcept not "
    "not_eq nullptr operator or or_eq private protected public register "
    "reinterpret_cast requires return short signed sizeof static "
    "static_assert static_cast struct switch synchronized template this "
    "thread_local throw true try typedef typeid typename union unsigned using "
    "virtual void volatile wchar_t while xor xor_eq ";

// flatc escapes these too, although they never became keywords.
constexpr std::string_view kProposedKeywords =
    " atomic_cancel atomic_commit atomic_noexcept ";

constexpr std::string_view kOtherKeywords = " char8_t consteval constinit ";

// Names that flatc's own code, or a macro of the C library, has taken.
constexpr std::string_view kTakenNames =
    " Builder Verify Table GetField GetPointer GetOptional GetStruct SetField "
    "VerifyField VerifyOffset VerifyOffsetRequired VerifyTableStart "
    "KeyCompareLessThan KeyCompareWithValue FlatBuffersVTableOffset _fbb "
    "builder_ flatbuffers std int32_t int64_t uint8_t uint32_t uint64_t NULL "
    "EOF NAN INFINITY errno assert stdin stdout stderr linux unix typeof ";

bool IsListed(std::string_view list, std::string_view name) {
  return list.find(Cat(" ", name, " ")) != list.npos;
}

bool IsIdentifierCharacter(char c) {
  return absl::ascii_isalnum(c) || c == '_';
}

}  // namespace

bool IsIdentifier(std::string_view name) {
  return !name.empty() && !absl::ascii_isdigit(name[0]) &&
         std::all_of(name.begin(), name.end(), IsIdentifierCharacter);
}

bool IsQualifiedName(std::string_view name, std::string_view separator) {
  const std::vector<std::string> parts =
      absl::StrSplit(ToAbsl(name), ToAbsl(separator));
  return !parts.empty() &&
         std::all_of(parts.begin(), parts.end(), IsIdentifier);
}

bool IsCppKeyword(std::string_view name) {
  return IsListed(kEscapedKeywords, name) || IsListed(kOtherKeywords, name);
}

std::string FlatcName(std::string_view name) {
  const bool is_escaped =
      IsListed(kEscapedKeywords, name) || IsListed(kProposedKeywords, name);
  return Cat(name, is_escaped ? "_" : "");
}

std::string OffsetConstantName(std::string_view field) {
  return "VT_" + absl::AsciiStrToUpper(FlatcName(field));
}

std::string ToIdentifier(std::string_view name) {
  std::string out = name.empty() || absl::ascii_isdigit(name[0]) ? "_" : "";
  for (const char c : name) {
    const bool continues_character = (c & 0xc0) == 0x80;
    if (!continues_character) out += IsIdentifierCharacter(c) ? c : '_';
  }
  return out.empty() ? "_" : out;
}

std::string ToUpperCamelCase(std::string_view name) {
  std::string out;
  bool starts_word = true;
  for (const char c : name) {
    if (absl::ascii_isalnum(c)) out += starts_word ? absl::ascii_toupper(c) : c;
    starts_word = !absl::ascii_isalnum(c);
  }
  return out;
}

std::string_view WithoutNamespace(std::string_view name) {
  return name.substr(name.rfind('.') + 1);
}

std::string LooseName(std::string_view name) {
  constexpr size_t kGuidSize = 33;  // With its underscore.
  if (name.size() > kGuidSize && name[name.size() - kGuidSize] == '_' &&
      std::all_of(name.end() - kGuidSize + 1, name.end(),
                  absl::ascii_isxdigit)) {
    name.remove_suffix(kGuidSize);
    name = name.substr(0, name.rfind('_'));
  }
  std::string loose;
  for (const char c : name) {
    if (absl::ascii_isalnum(c) || !absl::ascii_isascii(c)) {
      loose += absl::ascii_tolower(c);
    }
  }
  return loose;
}

std::vector<std::optional<size_t>> MatchNames(
    std::span<const std::string> wanted, std::span<const std::string> offered) {
  std::vector<std::optional<size_t>> matched(wanted.size());
  std::vector<bool> taken(offered.size());
  for (const bool loose : {false, true}) {
    absl::flat_hash_map<std::string, std::vector<size_t>> open;
    for (size_t i = offered.size(); i-- != 0;) {
      if (!taken[i]) {
        open[loose ? LooseName(offered[i]) : offered[i]].push_back(i);
      }
    }
    if (loose) open.erase("");
    for (size_t i = 0; i < wanted.size(); ++i) {
      const auto found = open.find(loose ? LooseName(wanted[i]) : wanted[i]);
      if (matched[i] || found == open.end() || found->second.empty()) continue;
      matched[i] = found->second.back();
      taken[*matched[i]] = true;
      found->second.pop_back();
    }
  }
  return matched;
}

std::vector<std::string> FieldNames(std::span<const std::string> columns,
                                    std::string_view row_name,
                                    bool starts_with_key) {
  // flatc names a constant after each field, in capitals.
  absl::flat_hash_set<std::string> used;
  const auto claim = [&](const std::string& name) {
    const bool escaped = IsListed(kEscapedKeywords, name);
    const std::string upper = absl::AsciiStrToUpper(name);
    if (used.contains(upper) || (escaped && used.contains(upper + "_"))) {
      return false;
    }
    used.insert(upper);
    if (escaped) used.insert(upper + "_");
    return true;
  };
  // Headings in another script all become the same few underscores.
  absl::flat_hash_map<std::string, int> repeats;
  const auto claim_like = [&](std::string name) {
    if (IsListed(kTakenNames, name) || IsListed(kOtherKeywords, name) ||
        name == row_name || name == Cat(row_name, "Builder")) {
      name += '_';
    }
    std::string candidate = name;
    int& count = repeats[name];
    while (!claim(candidate)) candidate = Cat(name, "_", ++count + 1);
    return candidate;
  };

  std::vector<std::string> names(columns.size());
  const bool unnamed_key = starts_with_key && !columns.empty() &&
                           (columns[0].empty() || IsRowNameHeader(columns[0]));
  for (size_t i = unnamed_key ? 1 : 0; i < columns.size(); ++i) {
    names[i] = claim_like(ToIdentifier(columns[i]));
  }
  // Unreal's JSON export calls the row's name "Name".
  if (unnamed_key) {
    names[0] = claim_like(used.contains("NAME") ? "RowName" : "Name");
  }
  return names;
}

}  // namespace bijou::compiler
