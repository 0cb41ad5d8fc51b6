#include "compiler/model/strings/placeholders.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

std::string_view TakeWhile(std::string_view& text, std::string_view among) {
  const std::string_view taken = text.substr(0, text.find_first_not_of(among));
  text.remove_prefix(taken.size());
  return taken;
}

std::string_view TakeName(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && (absl::ascii_isalnum(text[size]) ||
                                text[size] == '_' || text[size] == '.')) {
    ++size;
  }
  const std::string_view name = text.substr(0, size);
  text.remove_prefix(size);
  return name;
}

constexpr std::string_view kSpaces = " \t\r\n";

// Bounds how far one brace makes the scan look ahead.
constexpr size_t kMaxPlaceholderSize = 200;

// `text` follows the brace. What follows a colon or a comma is formatting.
std::optional<std::string_view> ReadBraces(std::string_view text) {
  text = text.substr(0, kMaxPlaceholderSize);
  const std::string_view name = TakeName(text);
  if (text.empty() || (text[0] != '}' && text[0] != ':' && text[0] != ',')) {
    return std::nullopt;
  }
  // A style sheet.
  if (text.substr(0, text.find('}')).find(';') != text.npos) {
    return std::nullopt;
  }
  return name;
}

// The argument, if `text` follows the brace of ICU's choice among branches.
std::optional<std::string_view> ReadChoice(std::string_view text) {
  text = text.substr(0, kMaxPlaceholderSize);
  std::string_view words[2];
  for (std::string_view& word : words) {
    TakeWhile(text, kSpaces);
    word = TakeName(text);
    TakeWhile(text, kSpaces);
    if (TakeWhile(text, ",").empty()) return std::nullopt;
  }
  const std::string_view type = words[1];
  if (type != "plural" && type != "select" && type != "selectordinal") {
    return std::nullopt;
  }
  return words[0];
}

// Removes Unreal's "|plural(one=a,other=b)" from the start of `text`, if that
// or a similar modifier is there. Returns what is wrong with it.
std::string TakeModifier(std::string_view& text) {
  if (!text.starts_with('|')) return "";
  text.remove_prefix(1);
  const std::string_view name = TakeName(text);
  const bool has_forms = name == "plural" || name == "ordinal";
  if ((!has_forms && name != "gender" && name != "hpp") ||
      !text.starts_with('(')) {
    return "";
  }
  bool has_other = false;
  while (!text.empty() && text[0] != ')') {
    text.remove_prefix(1);
    TakeWhile(text, kSpaces);
    const std::string form = LowerCase(TakeName(text));
    has_other |= form == "other";
    if (has_forms && !form.empty() && form != "zero" && form != "one" &&
        form != "two" && form != "few" && form != "many" && form != "other") {
      return Cat("its |", name, "( has the unknown form ", Quoted(form));
    }
    bool is_quoted = false;
    while (!text.empty() && (is_quoted || (text[0] != ',' && text[0] != ')'))) {
      is_quoted ^= text[0] == '"';
      text.remove_prefix(is_quoted && text.size() > 1 && text[0] == '\\' ? 2
                                                                         : 1);
    }
  }
  if (text.empty()) return Cat("its |", name, "( is not closed");
  return has_forms && !has_other ? Cat("its |", name, "( has no form \"other\"")
                                 : "";
}

// `text` follows the percent sign. A space is not taken as a flag: "5 % of".
std::optional<std::string> ReadConversion(std::string_view text,
                                          size_t& unnumbered) {
  std::string argument;
  std::string_view ahead = text;
  if (!TakeWhile(ahead, "(").empty()) {
    argument = Cat("(", TakeName(ahead), ")");
    if (TakeWhile(ahead, ")").empty()) return std::nullopt;
    text = ahead;
  } else if (const std::string_view number = TakeWhile(ahead, "0123456789");
             ahead.starts_with('$')) {
    argument = Cat(number, "$");
    text = ahead.substr(1);
  }
  TakeWhile(text, "-+#0123456789.*");
  const std::string_view length = TakeWhile(text, "hlzjL");
  constexpr std::string_view kConversions = "diuxXofFeEgGcsSp@";
  if (text.empty() || kConversions.find(text[0]) == kConversions.npos) {
    return std::nullopt;
  }
  if (argument.empty()) argument = Cat(++unnumbered, "$");
  return Cat("%", argument, length, text[0] == 'i' ? "d" : text.substr(0, 1));
}

class PlaceholderScanner {
 public:
  explicit PlaceholderScanner(std::string_view text) : text_(text) {}

  Placeholders Scan() && {
    for (size_t at = FindAnyOf<'{', '}', '%'>(text_); at != text_.npos;
         at = FindAnyOf<'{', '}', '%'>(text_, at + 1)) {
      const char before = at == 0 ? ' ' : text_[at - 1];
      const std::string_view rest = text_.substr(at + 1);
      if (text_[at] != '%') {
        // A backtick is Unreal's escape, and apostrophes are ICU's.
        if (before == '`' || (before == '\'' && rest.starts_with('\''))) {
          continue;
        }
        text_[at] == '{' ? Open(at) : Close(at);
      } else if (rest.starts_with('%')) {
        ++at;
      } else if (!IsDigit(before) && before != '}') {
        std::optional<std::string> name = ReadConversion(rest, conversions_);
        if (name) found_.names.insert(*std::move(name));
      }
    }
    for (const Brace brace : open_) {
      if (brace == kChoice || brace == kChoiceWithOther) {
        Fail("a plural or select in it is not closed");
      }
    }
    return std::move(found_);
  }

 private:
  // What an open brace began.
  enum Brace { kText, kPlaceholder, kChoice, kChoiceWithOther };

  void Open(size_t at) {
    const Brace outer = open_.empty() ? kText : open_.back();
    const std::string_view rest = text_.substr(at + 1);
    if (outer == kChoice || outer == kChoiceWithOther) {
      const size_t label_end = text_.find_last_not_of(kSpaces, at - 1) + 1;
      if (text_.substr(0, label_end).ends_with("other")) {
        open_.back() = kChoiceWithOther;
      }
      open_.push_back(kText);
    } else if (const auto argument = ReadChoice(rest)) {
      found_.names.insert(Cat("{", *argument, "}"));
      open_.push_back(kChoice);
    } else if (const auto name = ReadBraces(rest)) {
      // Within a placeholder, Unity's "{}" repeats that one's value.
      if (!name->empty()) {
        found_.names.insert(Cat("{", *name, "}"));
      } else if (outer != kPlaceholder) {
        found_.names.insert(Cat("{", unnumbered_++, "}"));
      }
      open_.push_back(kPlaceholder);
    } else {
      open_.push_back(kText);
    }
  }

  void Close(size_t at) {
    if (open_.empty()) return;
    if (open_.back() == kChoice) {
      Fail("a plural or select in it has no branch \"other\"");
    }
    open_.pop_back();
    if (at < modifier_end_) return;
    std::string_view rest = text_.substr(at + 1);
    Fail(TakeModifier(rest));
    modifier_end_ = text_.size() - rest.size();
  }

  void Fail(std::string fault) {
    if (found_.fault.empty()) found_.fault = std::move(fault);
  }

  std::string_view text_;
  Placeholders found_;
  std::vector<Brace> open_;
  size_t unnumbered_ = 0;
  size_t conversions_ = 0;
  size_t modifier_end_ = 0;  // So that no text is searched twice for one.
};

}  // namespace

Placeholders FindPlaceholders(std::string_view text) {
  return PlaceholderScanner(text).Scan();
}

}  // namespace bijou::compiler
