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

  Bracketed ParseWhole() && {
    Value value;
    if (!Peek('(')) {
      Fail("an opening bracket");
    } else if (ParseBrackets(value, 1) && (AtEnd() || Fail("the end"))) {
      result_.value = std::move(value);
    }
    return std::move(result_);
  }

  std::optional<Value> ParseMacro() && {
    const std::string_view name = text_.substr(0, text_.find('('));
    at_ = name.size() + 1;
    std::vector<std::string> arguments;
    do {
      if (!Peek('"') || !ParseQuoted(arguments.emplace_back())) {
        return std::nullopt;
      }
    } while (Take(','));
    if (!Take(')') || !AtEnd()) return std::nullopt;

    const auto localized = [&](std::string_view shown,
                               std::initializer_list<const char*> members) {
      Value value{Value::kLocalized};
      value.text = shown;
      for (const char* member : members) {
        value.children.push_back(
            {Value::kText, arguments[value.children.size()], member});
      }
      return value;
    };
    if (name == "INVTEXT" && arguments.size() == 1) {
      return Value{Value::kText, arguments[0]};
    }
    if (name == "NSLOCTEXT" && arguments.size() == 3) {
      return localized(arguments[2], {"namespace", "key", "source"});
    }
    if (name == "LOCTABLE" && arguments.size() == 2) {
      return localized(text_, {"table", "key"});
    }
    return std::nullopt;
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

  bool ParseBrackets(Value& value, size_t depth) {
    if (depth > kMaxNesting) {
      result_.is_too_deep = true;
      result_.fault = Cat("it nests more than ", kMaxNesting, " deep");
      return false;
    }
    const size_t start = at_++;
    value.kind = Value::kList;
    while (!Take(')')) {
      Value& child = value.children.emplace_back();
      const bool is_named = ParseName(child.name);
      if (value.children.size() == 1 && is_named) value.kind = Value::kRecord;
      if (is_named != (value.kind == Value::kRecord)) {
        result_.fault = "only some of its values have names";
        return false;
      }
      if (!ParseItem(child, depth)) return false;
      if (!Take(',') && !Peek(')')) return Fail("a comma or a closing bracket");
    }
    value.text = text_.substr(start, at_ - start);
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

  bool ParseItem(Value& value, size_t depth) {
    if (Peek('(')) return ParseBrackets(value, depth + 1);
    if (Peek('"')) {
      value.kind = Value::kText;
      if (!ParseQuoted(value.text)) return false;
    } else {
      const size_t start = at_;
      if (!SkipBare()) return false;
      value.kind = Value::kBare;
      value.text = text_.substr(start, at_ - start);
      absl::StripTrailingAsciiWhitespace(&value.text);
    }
    if (std::optional<Value> macro = ParseTextMacro(value.text)) {
      macro->name = std::move(value.name);
      value = *std::move(macro);
    }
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
  Bracketed result_;
};

}  // namespace

bool StartsLikeTextMacro(std::string_view text) {
  return text.starts_with("NSLOCTEXT(") || text.starts_with("INVTEXT(") ||
         text.starts_with("LOCTABLE(");
}

std::optional<Value> ParseTextMacro(std::string_view text) {
  if (!MayBeTextMacro(text)) return std::nullopt;
  return PropertyParser(text).ParseMacro();
}

Bracketed ParseBracketed(std::string_view text) {
  return PropertyParser(text).ParseWhole();
}

Value ReadExportedString(std::string text) {
  std::optional<Value> value = ParseTextMacro(text);
  if (!value && text.starts_with('(') && text.ends_with(')')) {
    value = ParseBracketed(text).value;
    // Without a name in it, it is more likely prose.
    const bool has_record =
        value && (value->kind == Value::kRecord ||
                  (!value->children.empty() &&
                   value->children[0].kind == Value::kRecord));
    if (!has_record) value.reset();
  }
  return value ? *std::move(value) : Value{Value::kText, std::move(text)};
}

}  // namespace bijou::compiler
