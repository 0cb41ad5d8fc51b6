#include "compiler/source/po/format_strings.h"

#include <utility>

#include "compiler/base/text.h"

namespace bijou::compiler {

struct FormatLanguage {
  enum Syntax {
    kC,        // %2$ld
    kPython,   // %(name)s
    kPrintf,   // Like C's, without its sizes and with gaps allowed.
    kBraces,   // {name}, with {{ for a brace
    kNumbers,  // %1
    kShell,    // $name
  };

  std::string_view name;
  Syntax syntax;
  // For a printf: the conversions, in groups that take one type of argument.
  std::string_view conversions = {};
  std::string_view flags = "-+ #0";
};

namespace {

using Language = FormatLanguage;

constexpr Language kFormatLanguages[] = {
    {"c", Language::kC, "di ouxX feEFgGaA c s C S p n", "-+ #0'I"},
    {"objc", Language::kC, "di ouxX feEFgGaA c s C S p n @", "-+ #0'I"},
    {"python", Language::kPython, "diouxX feEFgG c sra"},
    {"javascript", Language::kPrintf, "dboxX f c s j"},
    {"lua", Language::kPrintf, "diouxX feEgGaA c s q"},
    {"php", Language::kPrintf, "dbuoxX feEFgG c s"},
    {"awk", Language::kPrintf, "di ouxX feEgG c s"},
    {"tcl", Language::kPrintf, "di ouxX feEgG c s"},
    {"perl", Language::kPrintf, "di ouxXb feEFgG c s p"},
    {"python-brace", Language::kBraces},
    {"csharp", Language::kBraces},
    {"qt", Language::kNumbers},
    {"kde", Language::kNumbers},
    {"sh", Language::kShell},
};

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kNameCharacters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

class FormatParser {
 public:
  FormatParser(const Language& language, std::string_view text)
      : language_(language), rest_(text) {}

  std::optional<FormatArguments> Parse() && {
    const std::string_view starts = DirectiveStarts();
    for (size_t at = 0; (at = rest_.find_first_of(starts)) != rest_.npos;) {
      const char start = rest_[at];
      rest_.remove_prefix(at + 1);
      if (start == '}' ? !Take("}") : !ParseDirective()) return std::nullopt;
    }
    if (has_numbered_ && unnumbered_ != 0) return std::nullopt;
    // printf finds an argument only through the types of those before it.
    for (size_t i = 1;
         language_.syntax == Language::kC && i <= found_.types.size(); ++i) {
      if (!found_.types.contains(Cat(i))) return std::nullopt;
    }
    found_.needs_all =
        language_.syntax == Language::kPython && unnumbered_ != 0;
    return std::move(found_);
  }

 private:
  std::string_view DirectiveStarts() const {
    if (language_.syntax == Language::kShell) return "$";
    if (language_.syntax != Language::kBraces) return "%";
    // msgfmt lets a lone closing brace pass in Python, but not in C#.
    return language_.name == "csharp" ? "{}" : "{";
  }

  bool Take(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  std::string_view TakeAny(std::string_view among) {
    const std::string_view taken =
        rest_.substr(0, rest_.find_first_not_of(among));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  // What comes before `end`, which is taken too.
  std::optional<std::string_view> TakeUpTo(char end) {
    const size_t size = rest_.find(end);
    if (size == rest_.npos) return std::nullopt;
    return std::exchange(rest_, rest_.substr(size + 1)).substr(0, size);
  }

  // The "2" of "2$", or nothing.
  std::string_view TakeNumber() {
    const std::string_view before = rest_;
    const std::string_view digits = TakeAny(kDigits);
    if (!digits.empty() && Take("$")) return digits;
    rest_ = before;
    return {};
  }

  // An empty name means the next argument. Fails if it had another type.
  bool Add(std::string_view name, const std::string& type = "") {
    has_numbered_ |= !name.empty();
    const std::string key = name.empty() ? Cat(++unnumbered_) : Cat(name);
    return found_.types.try_emplace(key, type).first->second == type;
  }

  bool ParseDirective() {
    switch (language_.syntax) {
      case Language::kBraces:
        return Take("{") || ParseBraces();
      case Language::kNumbers: {
        Take("L");
        const std::string_view number = TakeAny(kDigits);
        return number.empty() || Add(number.substr(0, 2));
      }
      case Language::kShell: {
        const bool has_braces = Take("{");
        const std::string_view name = TakeAny(kNameCharacters);
        return !name.empty() && (!has_braces || Take("}")) && Add(name);
      }
      default:
        return Take("%") || ParseConversion();
    }
  }

  bool ParseBraces() {
    const std::string_view name = TakeAny(kNameCharacters);
    if (rest_.find_first_of("}:,!.[") != 0) return false;
    // Python's format may hold a further argument, as in {a:{width}}.
    for (size_t depth = 1; depth != 0; rest_.remove_prefix(1)) {
      if (rest_.empty()) return false;
      depth = depth + (rest_[0] == '{') - (rest_[0] == '}');
    }
    // "{}" counts from 0, and may stand for "{0}".
    if (name.empty()) found_.types.try_emplace(Cat(unnumbered_++));
    return name.empty() || Add(name);
  }

  // A width or a precision, which may be an argument itself.
  bool ParseAmount() {
    if (Take("*")) return Add(TakeNumber(), "%d");
    TakeAny(kDigits);
    return true;
  }

  bool ParseConversion() {
    const char* start = rest_.data() - 1;
    const bool is_c = language_.syntax == Language::kC;
    const std::optional<std::string_view> name =
        language_.syntax != Language::kPython ? TakeNumber()
        : Take("(")                           ? TakeUpTo(')')
                                              : "";
    bool depends_on_system = TakeAny(language_.flags).find('I') != rest_.npos;
    if (!name || !ParseAmount() || (Take(".") && !ParseAmount())) return false;
    std::string_view size = TakeAny(is_c ? "hlLqjzt" : "hlL");
    std::string_view conversion = rest_.substr(0, 1);
    if (is_c && Take("<PRI")) {
      const std::optional<std::string_view> macro = TakeUpTo('>');
      if (!macro || macro->size() < 2) return false;
      conversion = macro->substr(0, 1);
      size = macro->substr(1);
      depends_on_system = true;
    } else if (conversion.empty() || !Take(conversion)) {
      return false;
    }
    if (depends_on_system) found_.system_part = {start, rest_.data()};
    if (conversion == "%" || (is_c && conversion == "m")) return true;
    for (const std::string_view group : Split(language_.conversions, ' ')) {
      if (group.find(conversion) == group.npos) continue;
      // "%lf" is the same as "%f".
      if (!is_c || (group[0] == 'f' && size == "l")) size = "";
      return Add(*name, Cat("%", size, group.substr(0, 1)));
    }
    return false;
  }

  const Language& language_;
  std::string_view rest_;
  FormatArguments found_;
  size_t unnumbered_ = 0;
  bool has_numbered_ = false;
};

}  // namespace

const FormatLanguage* FormatLanguageOf(std::string_view flag) {
  constexpr std::string_view kPrefix = "possible-";
  constexpr std::string_view kSuffix = "-format";
  if (flag.starts_with(kPrefix)) flag.remove_prefix(kPrefix.size());
  if (!flag.ends_with(kSuffix)) return nullptr;
  flag.remove_suffix(kSuffix.size());
  for (const Language& language : kFormatLanguages) {
    if (language.name == flag) return &language;
  }
  return nullptr;
}

std::optional<FormatArguments> ParseFormat(const FormatLanguage& language,
                                           std::string_view text) {
  return FormatParser(language, text).Parse();
}

std::string FormatMismatch(const FormatArguments& source,
                           const FormatArguments& translation,
                           bool may_omit_arguments) {
  for (const auto& [name, type] : translation.types) {
    const auto wanted = source.types.find(name);
    if (wanted == source.types.end()) {
      return Cat("has the argument ", Quoted(name), ", which its source lacks");
    }
    if (wanted->second != type) {
      return Cat("takes the argument ", Quoted(name), " as ", Quoted(type),
                 ", but its source as ", Quoted(wanted->second));
    }
  }
  if (may_omit_arguments && !source.needs_all) return "";
  for (const auto& [name, type] : source.types) {
    if (!translation.types.contains(name)) {
      return Cat("lacks the argument ", Quoted(name), " of its source");
    }
  }
  return "";
}

}  // namespace bijou::compiler
