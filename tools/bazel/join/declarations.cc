#include "tools/bazel/join/declarations.h"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace bijou::join {
namespace {

bool IsAnyOf(Token token, std::initializer_list<Token> choices) {
  return std::find(choices.begin(), choices.end(), token) != choices.end();
}

// Whether a word in front of a bracket could be the name that is declared.
bool IsName(Token token) {
  return IsWord(token) && !IsAnyOf(token, {"FLATBUFFERS_FINAL_CLASS",
                                           "__attribute__",
                                           "__declspec",
                                           "alignas",
                                           "auto",
                                           "bool",
                                           "char",
                                           "const",
                                           "constexpr",
                                           "decltype",
                                           "double",
                                           "extern",
                                           "final",
                                           "float",
                                           "inline",
                                           "int",
                                           "long",
                                           "requires",
                                           "short",
                                           "signed",
                                           "static",
                                           "unsigned",
                                           "void",
                                           "volatile"});
}

// Libraries' templates call these, if a type's namespace has them.
bool IsHook(Token name) {
  return IsAnyOf(name, {"AbslHashValue", "AbslStringify", "PrintTo", "begin",
                        "end", "from_json", "get", "swap", "to_json"});
}

// These declare only names that are pasted from their first two arguments.
bool IsTestMacro(Token name) {
  return IsAnyOf(name, {"INSTANTIATE_TEST_SUITE_P", "TEST", "TEST_F", "TEST_P",
                        "TYPED_TEST"});
}

class Parser {
 public:
  explicit Parser(const Tokens& code) : code_(code) {}

  std::vector<Declaration> Parse() && {
    while (!AtEnd()) ParseStatement();
    if (!scopes_.empty() || at_ > code_.size()) Add(Declaration::kUnknown);
    return std::move(found_);
  }

 private:
  static constexpr Token kUnnamed = "(unnamed)::";

  bool AtEnd() const { return at_ >= code_.size(); }

  // Gives an empty token beyond either end.
  Token Peek(int ahead = 0) const {
    const size_t at = at_ + ahead;
    return at < code_.size() ? code_[at] : Token();
  }

  void Add(Declaration::Kind kind, Token name = {}, Token details = {}) {
    std::string scope;
    bool unnamed = false;
    for (const std::string& part : scopes_) {
      unnamed |= part == kUnnamed;
      if (part != kUnnamed) scope += part;
    }
    found_.push_back({.kind = kind,
                      .name = std::string(name),
                      .scope = scope,
                      .signature = std::string(unnamed ? kUnnamed : "")
                                       .append(scope)
                                       .append(name)
                                       .append(details),
                      .in_unnamed_namespace = unnamed});
  }

  void AddQualifiers() {
    for (int at = Peek(-1) == "~" ? -2 : -1; Peek(at) == "::"; at -= 2) {
      Add(Declaration::kQualifier, Peek(at - 1));
    }
  }

  // Steps over one token, or over a bracket and all that it holds.
  void Skip() {
    int depth = 0;
    do {
      depth += IsAnyOf(Peek(), {"(", "[", "{"});
      depth -= IsAnyOf(Peek(), {")", "]", "}"});
      ++at_;
    } while (depth > 0 && !AtEnd());
    if (depth != 0) Add(Declaration::kUnknown);
  }

  void SkipUntil(std::initializer_list<Token> stops) {
    while (!AtEnd() && !IsAnyOf(Peek(), stops)) Skip();
  }

  // As Skip, but takes "<" for a bracket.
  void SkipInType() {
    int depth = 0;
    do {
      depth += (Peek() == "<") - (Peek() == ">");
      Skip();
    } while (depth > 0 && !AtEnd() && Peek() != ";");
    if (depth != 0) Add(Declaration::kUnknown);
  }

  std::string TextSince(size_t begin) const {
    std::string text;
    for (size_t i = begin; i < std::min(at_, code_.size()); ++i) {
      text.append(" ").append(code_[i]);
    }
    return text;
  }

  void ParseStatement() {
    if (Peek() == ";") {
      ++at_;
    } else if (Peek() == "}" && !scopes_.empty()) {
      scopes_.pop_back();
      ++at_;
    } else if (Peek() == "namespace" ||
               (Peek() == "inline" && Peek(1) == "namespace")) {
      ParseNamespace();
    } else if (Peek() == "extern" && Peek(1).starts_with('"') &&
               Peek(2) == "{") {
      scopes_.emplace_back();
      at_ += 3;
    } else if (IsAnyOf(Peek(), {"static_assert", "FLATBUFFERS_STRUCT_END"}) ||
               (Peek() == "template" && Peek(1) != "<")) {
      // Neither an assertion nor an explicit instantiation declares a name.
      SkipUntil({";"});
    } else if (Peek() == "FLATBUFFERS_MANUALLY_ALIGNED_STRUCT") {
      // In flatc's headers, this and its argument stand for `struct`.
      at_ += 3;
      ParseType();
    } else if (Peek() == "using" && Peek(2) != "=") {
      ParseUsing();
    } else if (IsName(Peek()) && Peek(1) == "(") {
      ParseMacroCall();
    } else {
      ParseDeclaration();
    }
  }

  void ParseNamespace() {
    if (Peek(2) == "=") {
      const size_t begin = at_;
      SkipUntil({";"});
      Add(Declaration::kRepeatable, code_[begin + 1], TextSince(begin));
      return;
    }
    bool is_named = false;
    scopes_.emplace_back();
    for (; !AtEnd() && Peek() != "{"; ++at_) {
      if (!IsName(Peek()) || Peek() == "namespace") continue;
      Add(Declaration::kNamespace, Peek());
      is_named = true;
      if (Peek(-1) != "inline" && Peek(-2) != "inline") {
        scopes_.back().append(Peek()).append("::");
      }
    }
    if (!is_named) scopes_.back() = kUnnamed;
    ++at_;
  }

  void ParseUsing() {
    const size_t begin = at_;
    SkipUntil({";", ",", "=", "namespace", "enum", "operator"});
    if (Peek() == ";") {
      Add(Declaration::kRepeatable, Peek(-1), TextSince(begin));
    } else {
      Add(Declaration::kUnknown);
      SkipUntil({";"});
    }
  }

  void ParseMacroCall() {
    const Token macro = Peek();
    const std::string test = std::string(Peek(2)).append("_").append(Peek(4));
    ++at_;
    Skip();
    if (IsTestMacro(macro)) {
      Add(Declaration::kOther, test);
    } else if (Peek() == "=") {
      Add(Declaration::kUnknown, macro, "=");
      ParseInitializer();
    } else {
      Add(Declaration::kUnknown);
    }
    if (Peek() == "{") Skip();
  }

  // Reads up to a semicolon, or to the end of a function's body.
  void ParseDeclaration() {
    bool has_name = false;
    while (!AtEnd() && Peek() != ";") {
      if (Peek() == "template" && Peek(2) == ">") {
        Add(Declaration::kImplicit);
        ++at_;
      } else if (IsAnyOf(Peek(), {"class", "enum", "struct", "union"})) {
        has_name |= ParseType();
      } else if (Peek() == "operator" || (IsName(Peek()) && Peek(1) == "(" &&
                                          !IsAnyOf(Peek(2), {"*", "&"}))) {
        has_name = true;
        if (ParseFunction()) return;
      } else if (Peek() == "(" && Peek(1) == "&" && Peek(3) == "(") {
        // A function that returns an array, as in int (&Name())[2].
        has_name = true;
        Add(Declaration::kFunction, Peek(2));
        if (ParseRestOfFunction()) return;
      } else if (Peek() == "(" && IsAnyOf(Peek(1), {"*", "&"})) {
        // A pointer to a function or an array, as in void (*name)(int).
        has_name = IsName(Peek(2)) && Peek(3) == ")";
        if (has_name) Add(Declaration::kVariable, Peek(2));
        Skip();
      } else if (IsName(Peek()) &&
                 IsAnyOf(Peek(1), {"=", ";", ",", "[", "{"})) {
        has_name = true;
        AddQualifiers();
        if (Peek(-1) != "::") Add(Declaration::kVariable, Peek());
        ++at_;
        if (Peek() == "{") Skip();
      } else if (Peek() == "=" && Peek(-2) == "using") {
        SkipUntil({";"});
      } else if (Peek() == "=") {
        ParseInitializer();
      } else if (Peek() == "{") {
        // Perhaps the body of a function whose name was missed.
        has_name &= Peek(-1) == "]";
        Skip();
        if (!has_name) break;
      } else if (Peek() == "<" && Peek(-1) != "template") {
        SkipInType();
        if (IsAnyOf(Peek(), {"=", ";", "("}) && !IsAnyOf(Peek(1), {"*", "&"})) {
          // A specialization, as in `bool kIsText<char*> = true`.
          has_name = true;
          Add(Declaration::kImplicit);
          if (Peek() == "(" && ParseRestOfFunction()) return;
        }
      } else {
        SkipInType();
      }
    }
    if (!has_name) Add(Declaration::kUnknown);
  }

  // A comma here may part a template's arguments, or two variables.
  void ParseInitializer() {
    for (SkipUntil({";", ","}); Peek() == ","; SkipUntil({";", ","})) {
      ++at_;
      while (IsAnyOf(Peek(), {"*", "&", "const"})) ++at_;
      if (IsName(Peek()) && IsAnyOf(Peek(1), {"=", ";", ",", "[", "{", "("})) {
        Add(Declaration::kVariable, Peek());
      }
    }
  }

  // Reads a class or an enum, and returns whether it declared any name.
  bool ParseType() {
    const size_t begin = at_;
    const size_t known = found_.size();
    const bool has_enumerators =
        Peek() == "enum" && !IsAnyOf(Peek(1), {"class", "struct"});
    at_ += Peek() == "enum" && !has_enumerators ? 2 : 1;
    // A macro may stand on either side of the name.
    Tokens names;
    bool is_member = false;
    for (; !AtEnd() && !IsAnyOf(Peek(), {"{", ":", ";"}); SkipInType()) {
      if (IsAnyOf(Peek(), {"=", "*", "&"}) ||
          (Peek() == "(" && IsName(Peek(-1)))) {
        // Only the type of something else, as in `struct stat* status`.
        at_ = begin + 1;
        return false;
      }
      if (Peek() == "<") Add(Declaration::kImplicit);
      is_member |= Peek() == "::";
      AddQualifiers();
      if (IsName(Peek())) names.push_back(Peek());
    }
    SkipUntil({"{", ";"});
    if (is_member) names.clear();
    for (const Token name : names) {
      if (Peek() == ";" && names.size() == 1) {
        Add(Declaration::kRepeatable, name, ";");
      } else {
        Add(Declaration::kOther, name, "{}");
      }
    }
    if (Peek() == "{" && has_enumerators) {
      while (IsAnyOf(Peek(), {"{", ","})) {
        ++at_;
        if (IsWord(Peek())) Add(Declaration::kOther, Peek());
        SkipUntil({",", "}"});
      }
      ++at_;
    } else if (Peek() == "{") {
      Skip();
    }
    return is_member || found_.size() > known;
  }

  // Reads from a function's name on, and returns whether it had a body. A
  // variable with its arguments in parentheses passes for a function.
  bool ParseFunction() {
    const bool is_member = Peek(-1) == "::" || Peek(-1) == "~";
    AddQualifiers();
    const size_t begin = at_;
    const Token name = Peek();
    at_ += name == "operator" ? 2 : 1;
    while (!AtEnd() && Peek() != "(") ++at_;
    std::string details = TextSince(begin + 1);
    details += ParseParameters();
    if (!is_member) {
      Add(name == "operator" || IsHook(name) ? Declaration::kImplicit
                                             : Declaration::kFunction,
          name, details);
    }
    return ParseRestOfFunction();
  }

  bool ParseRestOfFunction() {
    while (!AtEnd() && !IsAnyOf(Peek(), {";", ",", "=", ":", "{"})) {
      SkipInType();
    }
    if (Peek() == ":") {
      // In a constructor's list, only the body's brace follows a bracket.
      while (!AtEnd() && !(Peek() == "{" && IsAnyOf(Peek(-1), {")", "}"}))) {
        Skip();
      }
    }
    if (Peek() != "{") return false;
    Skip();
    return true;
  }

  // Returns the parameters' text, without their default values.
  std::string ParseParameters() {
    std::string text;
    while (IsAnyOf(Peek(), {"(", ","})) {
      const size_t begin = at_++;
      SkipUntil({",", "=", ")"});
      text += TextSince(begin);
      SkipUntil({",", ")"});
    }
    ++at_;
    return text;
  }

  const Tokens& code_;
  size_t at_ = 0;
  // One for each open brace, as in "bijou::compiler::".
  std::vector<std::string> scopes_;
  std::vector<Declaration> found_;
};

}  // namespace

std::vector<Declaration> FindDeclarations(const Tokens& code) {
  return Parser(code).Parse();
}

}  // namespace bijou::join
