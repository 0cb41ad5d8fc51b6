#include "compiler/source/strings/text_columns.h"

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "absl/strings/ascii.h"
#include "bijou/internal/culture_name.h"
#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/model/strings/culture_list.h"
#include "compiler/source/strings/locales.h"

namespace bijou::compiler {
namespace {

using Headings = std::span<const std::string>;

// Unity heads a column "French (Canada)(fr-CA)".
std::string_view UnityCulture(std::string_view heading) {
  const size_t open = heading.rfind('(');
  if (open == heading.npos || open == 0 || !heading.ends_with(')')) return {};
  const std::string_view name =
      heading.substr(open + 1, heading.size() - open - 2);
  const bool is_name = std::all_of(name.begin(), name.end(), [](char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_';
  });
  return is_name ? name : "";
}

bool IsNote(std::string_view heading) {
  const std::string name = LooseName(heading);
  return heading.starts_with('_') || name.ends_with("comment") ||
         name.ends_with("comments") || name == "notes";
}

std::optional<size_t> FindHeading(Headings headings, std::string_view name) {
  for (size_t column = 0; column < headings.size(); ++column) {
    if (LooseName(headings[column]) == name) return column;
  }
  return std::nullopt;
}

// "EN" and "PT-BR" are cultures only beside English in capitals.
bool HasEnglishInCapitals(Headings headings) {
  return std::any_of(headings.begin(), headings.end(),
                     [](const std::string& heading) {
                       return heading == "EN" || heading.starts_with("EN-") ||
                              heading.starts_with("EN_");
                     });
}

std::string CultureOfHeading(std::string heading, bool may_be_capitals) {
  if (may_be_capitals) {
    const size_t language =
        std::min(heading.find_first_of("-_"), heading.size());
    heading.replace(0, language, LowerCase(heading.substr(0, language)));
  }
  return IsCultureName(heading) ? heading : "";
}

// Chooses the key too, unless `found` has one.
void FindEnginesKey(Headings headings, TextColumns& found) {
  const bool has_unity_cultures = std::any_of(
      headings.begin(), headings.end(), [](const std::string& heading) {
        return IsCultureName(UnityCulture(heading));
      });
  const std::optional<size_t> key = FindHeading(headings, "key");
  const std::optional<size_t> source = FindHeading(headings, "sourcestring");
  const std::optional<size_t> id = FindHeading(headings, "id");
  // Under "---" the engine reads a DataTable, whatever the other columns are.
  if (found.keys.empty() && IsRowNameHeader(headings[0])) return;
  if (key && source && (found.keys.empty() || found.keys[0] == *key)) {
    found.layout = TextColumns::kStringTable;
    found.texts = {*source};
  } else if (has_unity_cultures && (key || id)) {
    found.layout = TextColumns::kUnity;
  } else {
    return;
  }
  if (found.keys.empty()) found.keys = {key ? *key : *id};
}

// Without a leading Key, "Id,Name(en),Name(fr)" is as likely a table. Unity
// itself puts the language's name before each code.
bool HasOnlyUnitysHeadings(Headings headings, const TextColumns& columns) {
  std::set<std::string> cultures;
  bool names_language = false;
  for (size_t i = 0; i < columns.texts.size(); ++i) {
    cultures.insert(FoldedCulture(columns.cultures[i]));
    names_language |= !CodeOfLanguage(headings[columns.texts[i]]).empty();
  }
  return names_language && columns.unknown.empty() &&
         cultures.size() == columns.texts.size();
}

}  // namespace

TextColumns SortColumns(Headings headings, std::vector<size_t> keys) {
  TextColumns found{.keys = std::move(keys)};
  FindEnginesKey(headings, found);
  if (found.layout == TextColumns::kStringTable) return found;
  if (found.keys.empty()) found.keys = {0};
  const bool is_unity = found.layout == TextColumns::kUnity;
  const bool has_capitals = HasEnglishInCapitals(headings);
  for (size_t column = 0; column < headings.size(); ++column) {
    const std::string& heading = headings[column];
    if (std::count(found.keys.begin(), found.keys.end(), column) != 0) continue;
    const std::string culture = is_unity
                                    ? Cat(UnityCulture(heading))
                                    : CultureOfHeading(heading, has_capitals);
    if (!culture.empty() && !heading.starts_with('_')) {
      found.texts.push_back(column);
      found.cultures.push_back(culture);
    } else if (EqualsIgnoreCase(heading, "?context") && !found.context) {
      found.context = column;
    } else if (EqualsIgnoreCase(heading, "?plural") && !found.plural) {
      found.plural = column;
    } else if (!IsNote(heading) &&
               !(is_unity &&
                 (LooseName(heading) == "id" || LooseName(heading) == "key"))) {
      found.unknown.push_back(column);
    }
  }
  if (is_unity || found.cultures.empty()) return found;
  found.layout = TextColumns::kGodot;

  // Under "en", the keys are the English texts. Other codes, such as "id" and
  // "no", more often mean a number.
  const size_t key = found.keys[0];
  const std::string own = CultureOfHeading(headings[key], has_capitals);
  if (found.keys.size() == 1 && IsEnglish(own) &&
      std::none_of(found.cultures.begin(), found.cultures.end(),
                   [&](const std::string& other) {
                     return internal::SameCulture(own, other);
                   })) {
    found.texts.insert(found.texts.begin(), key);
    found.cultures.insert(found.cultures.begin(), own);
  }
  return found;
}

bool IsLocalisationHeader(Headings headings, const TextColumns& columns) {
  if (columns.layout == TextColumns::kUnity) {
    return LooseName(headings[0]) == "key" ||
           HasOnlyUnitysHeadings(headings, columns);
  }
  if (columns.layout != TextColumns::kGodot) {
    return columns.layout == TextColumns::kStringTable;
  }
  const auto unknown = static_cast<size_t>(std::count_if(
      columns.unknown.begin(), columns.unknown.end(),
      [&](size_t column) { return !headings[column].starts_with('?'); }));
  const std::vector<std::string>& cultures = columns.cultures;
  const bool has_english =
      std::any_of(cultures.begin(), cultures.end(), IsEnglish);
  // Many short headings are languages too: "id", "lv", "ms".
  const std::string& key = headings[0];
  const bool is_named_so =
      has_english || cultures.size() > 2 ||
      ((key.empty() || key == "keys") && cultures[0] != "id");
  // Godot takes any heading for a locale, also one that is unknown here.
  const bool is_all_cultures =
      unknown == 0 || (has_english && cultures.size() > 2 * unknown);
  return is_named_so && is_all_cultures && !IsRowNameHeader(key);
}

}  // namespace bijou::compiler
