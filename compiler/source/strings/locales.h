// Recognises the names of cultures in headers and paths.

#ifndef BIJOU_COMPILER_SOURCE_STRINGS_LOCALES_H_
#define BIJOU_COMPILER_SOURCE_STRINGS_LOCALES_H_

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bijou::compiler {

// Whether `name` is a known language's code, perhaps with more after it, as in
// "pt-BR", "zh_Hant" and "sr@latin".
bool IsCultureName(std::string_view name);

// The same in any letter case, and for any language of three letters. There are
// too many of those to list.
bool MayBeCultureCode(std::string_view name);

// "de" for "German" and "Deutsch", and likewise for the languages that games
// are commonly shipped in. Else nothing.
std::string_view CodeOfLanguage(std::string_view name);

bool IsEnglish(std::string_view culture);

// The culture of each path, or nothing. It is "de" for "de.json", "ui_de.csv",
// "de/Game.po", "de/LC_MESSAGES/game.po", and "de_ui.csv" beside "en_ui.csv".
std::vector<std::string> CulturesOfPaths(std::span<const std::string> paths);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_STRINGS_LOCALES_H_
