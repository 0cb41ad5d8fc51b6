// Recognises the names of cultures in headers and paths.

#ifndef BIJOU_COMPILER_SOURCE_LOCALES_H_
#define BIJOU_COMPILER_SOURCE_LOCALES_H_

#include <string>
#include <string_view>

namespace bijou::compiler {

// Whether `name` is a known language's code, perhaps with more after it, as in
// "pt-BR", "zh_Hant" and "sr@latin".
bool IsCultureName(std::string_view name);

bool IsEnglish(std::string_view culture);

// The culture of "de.json", "ui_de.csv", "de/Game.po" and
// "de/LC_MESSAGES/game.po"; else empty.
std::string CultureOfPath(const std::string& path);

}  // namespace bijou::compiler

#endif  // BIJOU_COMPILER_SOURCE_LOCALES_H_
