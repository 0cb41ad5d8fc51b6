// Takes the name of a culture apart, and lists the cultures that may stand in
// for it. The rules are those of Unicode's CLDR (UTS #35, "Likely Subtags" and
// "Parent Locales"). The compiler and InCulture both fall back through here.

#ifndef BIJOU_INTERNAL_CULTURE_NAME_H_
#define BIJOU_INTERNAL_CULTURE_NAME_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/cldr_data.h"
#include "bijou/internal/text.h"

namespace bijou::internal {

// "pt-BR" equals "pt_br".
inline bool SameCulture(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  const auto fold = [](char c) { return c == '_' ? '-' : LowerCaseByte(c); };
  for (size_t i = 0; i < a.size(); ++i) {
    if (fold(a[i]) != fold(b[i])) return false;
  }
  return true;
}

constexpr bool EndsSubtag(char c) {
  return c == '-' || c == '_' || c == '.' || c == '@';
}

// A subtag is one part of a name, such as "pt" or "BR". As a number, it is its
// last four letters in lower case.
using Subtag = uint32_t;

constexpr Subtag AddLetter(Subtag subtag, char letter) {
  return subtag << 8 | static_cast<uint8_t>(LowerCaseByte(letter));
}

constexpr Subtag SubtagOf(std::string_view text) {
  Subtag subtag = 0;
  for (const char letter : text) subtag = AddLetter(subtag, letter);
  return subtag;
}

struct CultureName {
  static constexpr Subtag kAnyRegion = 1;

  // Whether this is `wanted`, which may have kAnyRegion.
  bool Matches(const CultureName& wanted) const {
    return language == wanted.language && script == wanted.script &&
           (region == wanted.region || wanted.region == kAnyRegion) &&
           SameCulture(variant, wanted.variant);
  }

  Subtag language = 0;  // 0 for a name such as "German", which is all variant.
  Subtag script = 0;    // 0 for the language's usual script.
  Subtag region = 0;
  std::string_view variant = {};  // The rest, such as "valencia".
};

// Calls is_wanted(name) for the names in a table of cldr_data.h. Returns the
// value of the first that it accepts, or an empty name.
template <typename Predicate>
CultureName FindInTable(const char* table, Predicate is_wanted) {
  CultureName value;
  CultureName name;
  while (*table != 0) {
    const bool is_language = *table >= 'a';
    Subtag subtag = 0;
    while (*table != ' ' && *table != '-' && *table != ':') {
      subtag = AddLetter(subtag, *table++);
    }
    if (is_language) {
      name = {subtag};
    } else if (subtag >> 24 != 0) {
      name.script = subtag;
    } else {
      name.region = subtag;
    }
    if (*table == ':') value = name;
    if (*table++ == ' ' && is_wanted(name)) return value;
  }
  return {};
}

inline CultureName LookUp(const char* table, const CultureName& key) {
  return FindInTable(
      table, [&](const CultureName& name) { return name.Matches(key); });
}

// Removes the first subtag from `rest`, with the charset that a POSIX name such
// as "sr_RS.UTF-8@latin" has after it.
inline std::string_view TakeSubtag(std::string_view& rest) {
  size_t size = 0;
  while (size < rest.size() && !EndsSubtag(rest[size])) ++size;
  const std::string_view subtag(rest.data(), size);
  if (size < rest.size() && rest[size] == '.') {
    while (size < rest.size() && rest[size] != '@') ++size;
  }
  rest.remove_prefix(size < rest.size() ? size + 1 : size);
  return subtag;
}

// Whether `text` has only characters from `first` to `last`, in either case.
inline bool IsAllBetween(std::string_view text, char first, char last) {
  size_t others = 0;
  for (const char c : text) {
    others += LowerCaseByte(c) < first || LowerCaseByte(c) > last;
  }
  return others == 0;
}

// The script that a subtag names, or 0. Not every word of four letters is one:
// "de-easy" is a variant of German.
inline Subtag ScriptOf(std::string_view text) {
  // The spellings of POSIX and of older Windows. KDE puts a dialect's name
  // before them.
  static constexpr char kSpellings[] =
      "latin-Latn-iqtelif-Latn-cyrillic-Cyrl-devanagari-Deva-chs-Hans-cht-Hant";
  for (std::string_view rest(kSpellings, sizeof(kSpellings) - 1);
       !rest.empty();) {
    const std::string_view spelling = TakeSubtag(rest);
    const Subtag script = SubtagOf(TakeSubtag(rest));
    std::string_view end = text;
    if (end.size() > spelling.size() && spelling.size() > 3) {
      end.remove_prefix(end.size() - spelling.size());
    }
    if (SameCulture(end, spelling)) return script;
  }
  if (text.size() != 4) return 0;
  const Subtag script = SubtagOf(text);
  Subtag last_four = 0;
  for (const char c : kLikelyScripts) {
    if (c == ':' && last_four == script) return script;
    last_four = AddLetter(last_four, c);
  }
  return 0;
}

// Removes the language from `rest`, and returns it by today's code. That may
// imply more: "sh" is "sr-Latn". A name without a language stays in `rest`.
inline CultureName TakeLanguage(std::string_view& rest) {
  std::string_view after = rest;
  const std::string_view code = TakeSubtag(after);
  if (code.size() < 2 || code.size() > 3 || !IsAllBetween(code, 'a', 'z')) {
    return {};
  }
  rest = after;
  const CultureName name = {SubtagOf(code)};
  const CultureName alias = LookUp(kLanguageAliases, name);
  return alias.language != 0 ? alias : name;
}

// All spellings of one culture give the same result: "zh_TW" and "zh-Hant-TW",
// or "sr_RS.UTF-8@latin" and "sr-Latn-RS".
inline CultureName ParseCulture(std::string_view rest) {
  constexpr Subtag kUnitedKingdom = SubtagOf("UK");
  constexpr Subtag kGreatBritain = SubtagOf("GB");
  constexpr Subtag kLatin = SubtagOf("Latn");
  CultureName name = TakeLanguage(rest);
  bool has_region = false;
  while (name.language != 0 && !rest.empty()) {
    std::string_view after = rest;
    const std::string_view text = TakeSubtag(after);
    if (const Subtag script = ScriptOf(text)) {
      name.script = script;
    } else if (!has_region &&
               (text.size() == 2
                    ? IsAllBetween(text, 'a', 'z')
                    : text.size() == 3 && IsAllBetween(text, '0', '9'))) {
      has_region = true;
      name.region = SubtagOf(text);
      if (name.region == kUnitedKingdom) name.region = kGreatBritain;
    } else {
      break;
    }
    rest = after;
  }
  name.variant = rest;
  if (name.script == 0 && name.region != 0) {
    name.script =
        LookUp(kLikelyScripts, {name.language, 0, name.region}).script;
  }
  if (name.script != 0) {
    const Subtag usual = LookUp(kLikelyScripts, {name.language}).script;
    if (name.script == (usual != 0 ? usual : kLatin)) {
      name.script = 0;
    }
  }
  return name;
}

// es-419 for es-MX, es for that, and then an empty name. A culture in an
// unusual script has no parent in the usual one. The variant is dropped.
inline CultureName ParentOf(CultureName name) {
  name.variant = {};
  const CultureName parent = LookUp(kParentCultures, name);
  if (parent.language != 0 || name.region == 0) return parent;
  return {name.language, name.script};
}

// Calls try_culture(name) for `wanted` and then for each culture that may stand
// in for it, the nearest first, until that returns true.
template <typename Function>
void ForEachFallback(const CultureName& wanted, Function try_culture) {
  for (std::string_view variant = wanted.variant;;) {
    CultureName name = wanted;
    while (name.language != 0 || !name.variant.empty()) {
      name.variant = variant;
      if (name.language == 0 && variant.empty()) return;
      if (try_culture(name)) return;
      name = ParentOf(name);
    }
    if (variant.empty()) break;
    while (variant.size() > 1 && !EndsSubtag(variant.back())) {
      variant.remove_suffix(1);
    }
    variant.remove_suffix(1);
  }

  // Texts that are called Norwegian are in Bokmaal, "nb".
  constexpr Subtag kNorwegian = SubtagOf("no");
  constexpr Subtag kBokmaal = SubtagOf("nb");
  constexpr Subtag kNynorsk = SubtagOf("nn");
  CultureName other = {wanted.language, wanted.script, CultureName::kAnyRegion};
  if (other.language == kNorwegian || other.language == kBokmaal ||
      other.language == kNynorsk) {
    if (try_culture(other)) return;
    other.language = kNorwegian;
    if (try_culture(other)) return;
    other.language = kBokmaal;
    try_culture(other);
    return;
  }

  // Where a language has several scripts, people name them by regions: "zh_TW"
  // is all of Traditional Chinese. So any region in the same script will do,
  // and the two that usually stand for a script come first.
  constexpr Subtag kTraditional = SubtagOf("Hant");
  constexpr Subtag kTaiwan = SubtagOf("TW");
  constexpr Subtag kChina = SubtagOf("CN");
  const auto is_regional = [&](const CultureName& name) {
    return name.language == wanted.language && name.region != 0;
  };
  if (FindInTable(kLikelyScripts, is_regional).script == 0) return;
  const Subtag usual = other.script == kTraditional ? kTaiwan : kChina;
  if (!try_culture({other.language, other.script, usual})) try_culture(other);
}

// Chooses between two spellings of one fallback, such as "zh" and "zh-Hans":
// the more of `wanted` a spelling repeats, the better.
inline size_t SharedSpelling(std::string_view wanted, std::string_view name) {
  return name.size() <= wanted.size() &&
                 SameCulture({wanted.data(), name.size()}, name)
             ? name.size()
             : 0;
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CULTURE_NAME_H_
