#include "compiler/model/values/unreal_text.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "compiler/base/text.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

class PropertyParser {
 public:
  explicit PropertyParser(std::string_view text) : text_(text) {}

  ParsedText ParseWhole() && {
    const bool is_sound = (Peek('(') || Fail("an opening bracket")) &&
                          ParseBrackets("", 1) && (AtEnd() || Fail("the end"));
    if (!is_sound) result_.packed.clear();
    return std::move(result_);
  }

  ParsedText ParseMacro() && {
    const std::string_view name = text_.substr(0, text_.find('('));
    at_ = name.size() + 1;
    std::vector<std::string> arguments;
    do {
      if (!Peek('"') || !ParseQuoted(arguments.emplace_back())) return {};
    } while (Take(',') && arguments.size() < std::size(kLocalizedMembers));
    if (!Take(')') || !AtEnd()) return {};

    const auto localized = [&](std::string_view shown,
                               std::initializer_list<const char*> members) {
      out_.Open();
      auto argument = arguments.begin();
      for (const char* member : members) {
        out_.Add({Value::kText, *argument++, member});
      }
      out_.Close(Value::kLocalized, shown);
    };
    if (name == "INVTEXT" && arguments.size() == 1) {
      out_.Add({Value::kText, arguments[0]});
    } else if (name == "NSLOCTEXT" && arguments.size() == 3) {
      localized(arguments[2], {"namespace", "key", "source"});
    } else if (name == "LOCTEXT" && arguments.size() == 2) {
      localized(arguments[1], {"key", "source"});
    } else if (name == "LOCTABLE" && arguments.size() == 2) {
      localized(text_, {"table", "key"});
    }
    return std::move(result_);
  }

 private:
  bool AtEnd() {
    while (at_ < text_.size() && absl::ascii_isspace(text_[at_])) ++at_;
    return at_ >= text_.size();
  }
  bool Peek(char wanted) { return !AtEnd() && text_[at_] == wanted; }
  bool Take(char wanted) { return Peek(wanted) && ++at_ != 0; }

  bool Fail(std::string_view expected) {
    result_.fault =
        Cat(expected, " is missing ",
            AtEnd() ? "at the end" : Cat("before ", Quoted(text_.substr(at_))));
    return false;
  }

  bool ParseBrackets(std::string_view name, size_t depth) {
    if (depth > kMaxNesting) {
      result_.is_too_deep = true;
      result_.fault = Cat("it nests more than ", kMaxNesting, " deep");
      return false;
    }
    const size_t start = at_++;
    out_.Open(name);
    std::optional<bool> is_record;
    while (!Take(')')) {
      std::string member;
      const bool is_named = ParseName(member);
      if (is_named != is_record.value_or(is_named)) {
        result_.fault = "only some of its values have names";
        return false;
      }
      is_record = is_named;
      if (!ParseItem(member, depth)) return false;
      if (!Take(',') && !Peek(')')) return Fail("a comma or a closing bracket");
    }
    out_.Close(is_record == true ? Value::kRecord : Value::kList,
               text_.substr(start, at_ - start));
    return true;
  }

  // Takes `name=`, if that is what comes next.
  bool ParseName(std::string& name) {
    const size_t start = at_;
    if (Peek('"')) {
      ParseQuoted(name);
    } else {
      const size_t end = std::min(
          FindAnyOf<'=', ',', '(', ')', '"', '\''>(text_, at_), text_.size());
      name = Trim(text_.substr(at_, end - at_));
      at_ = end;
    }
    if (!name.empty() && Take('=')) return true;
    name.clear();
    at_ = start;
    return false;
  }

  bool ParseItem(std::string_view name, size_t depth) {
    if (Peek('(')) return ParseBrackets(name, depth + 1);
    std::string quoted;
    Value value;
    if (Peek('"')) {
      if (!ParseQuoted(quoted)) return false;
      value = {Value::kText, quoted};
    } else {
      const size_t start = at_;
      if (!SkipBare()) return false;
      value = {Value::kBare, StripSpace(text_.substr(start, at_ - start))};
    }
    const ParsedText macro = ParseTextMacro(value.text);
    if (macro) value = macro.value();
    value.name = name;
    out_.Add(value);
    return true;
  }

  // A bare value may hold a macro's arguments, or a path as in Class'/Game/A'.
  bool SkipBare() {
    for (size_t open = 0; at_ < text_.size();) {
      const char c = text_[at_];
      if (open == 0 && (c == ',' || c == ')')) break;
      if (c == '"' && open != 0) {
        std::string ignored;
        if (!ParseQuoted(ignored)) return false;
        continue;
      }
      const std::string_view rest = text_.substr(++at_);
      if (c == '\'' && (rest.starts_with('/') || rest.starts_with("\"/"))) {
        at_ += std::min(rest.find('\''), rest.size() - 1) + 1;
      }
      open = open + (c == '(') - (c == ')');
    }
    return true;
  }

  bool ParseQuoted(std::string& out) {
    const size_t start = ++at_;
    while (at_ < text_.size() && text_[at_] != '"') {
      at_ += text_[at_] == '\\' ? 2 : 1;
    }
    if (at_ >= text_.size()) return Fail("a closing quote");
    out = Unescape(text_.substr(start, at_++ - start));
    return true;
  }

  std::string_view text_;
  size_t at_ = 0;
  ParsedText result_;
  ValueWriter out_{result_.packed};
};

}  // namespace

bool StartsLikeTextMacro(std::string_view text) {
  return text.starts_with("NSLOCTEXT(") || text.starts_with("INVTEXT(") ||
         text.starts_with("LOCTEXT(") || text.starts_with("LOCTABLE(");
}

ParsedText ParseTextMacro(std::string_view text) {
  if (!MayBeTextMacro(text)) return {};
  return PropertyParser(text).ParseMacro();
}

ParsedText ParseBracketed(std::string_view text) {
  return PropertyParser(text).ParseWhole();
}

bool HasRecord(const Value& value) {
  return value.kind == Value::kRecord ||
         (value.size != 0 && (*value.begin()).kind == Value::kRecord);
}

ParsedText ParseExportedStruct(std::string_view text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return {};
  ParsedText parsed = ParseBracketed(text);
  return parsed && HasRecord(parsed.value()) ? std::move(parsed) : ParsedText();
}

}  // namespace bijou::compiler
