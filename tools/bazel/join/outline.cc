#include "tools/bazel/join/outline.h"

#include <algorithm>
#include <string>

namespace bijou::join {
namespace {

void AddUses(const Tokens& tokens, size_t begin, Tokens& words,
             std::vector<Outline::Use>& uses) {
  const auto at = [&](size_t i) { return i < tokens.size() ? tokens[i] : ""; };
  for (size_t i = begin; i < tokens.size(); ++i) {
    if (!IsWord(tokens[i])) continue;
    words.push_back(tokens[i]);
    // The arrow of a trailing return type looks like that of `f()->member`, and
    // the last dot of "..." like that of `x.member`.
    if (at(i - 1) == "->" && IsWord(at(i - 2)) && at(i - 2) != "const" &&
        at(i - 2) != "mutable" && at(i - 2) != "noexcept") {
      continue;
    }
    if (at(i - 1) == "." && at(i - 2) != ".") continue;
    // A keyword is no qualifier, as in `return ::Name`, so only the words that
    // touch the "::" count.
    const bool is_qualified = at(i - 1) == "::" && IsWord(at(i - 2)) &&
                              at(i - 2).end() == at(i - 1).begin();
    uses.push_back({.qualifier = is_qualified ? at(i - 2) : "",
                    .name = tokens[i],
                    .is_call = at(i + 1) == "("});
  }
}

bool NamesAMember(const Tokens& definition) {
  const auto parameters_end =
      std::find(definition.begin(), definition.end(), ")");
  return definition.end() - parameters_end > 3 &&
         definition.end()[-2] == "::" &&
         std::all_of(parameters_end + 1, definition.end(), [](Token token) {
           return IsWord(token) || token == "::";
         });
}

}  // namespace

Outline OutlineOf(std::string_view text) {
  const TokenizedFile file = Tokenize(text);
  Outline outline;
  outline.declarations = FindDeclarations(file.code);
  AddUses(file.code, 0, outline.words, outline.uses);
  for (size_t i = 0; i + 2 < file.code.size(); ++i) {
    if (file.code[i] == "namespace" && file.code[i + 2] == "=") {
      outline.aliases.push_back(file.code[i + 1]);
    }
    outline.has_using_directive |=
        file.code[i] == "using" && file.code[i + 1] == "namespace";
  }

  bool in_opening = true;
  for (const Tokens& directive : file.directives) {
    if (directive.size() < 3) {
      in_opening = false;
      continue;
    }
    const Token command = directive[1];
    const char* const end = directive.back().data() + directive.back().size();
    in_opening &= command == "include" && !IsWord(directive[2]) &&
                  (file.code.empty() || end <= file.code[0].data());
    if (in_opening) {
      outline.opening_size = end - text.data();
    } else if (command == "include" || command == "pragma" ||
               command == "line") {
      outline.is_movable = false;
    }

    if (command == "include") {
      const Token quoted(directive[2].data(), end - directive[2].data());
      outline.includes.push_back(quoted.substr(1, quoted.size() - 2));
    } else if (command == "define" || command == "undef") {
      const std::string name(directive[2]);
      outline.declarations.push_back(
          {.kind = Declaration::kMacro, .name = name, .signature = name});
      AddUses(directive, 2, outline.words, outline.uses_in_macros);
      if (NamesAMember(directive)) {
        outline.member_macros.push_back(directive[2]);
      }
    } else {
      AddUses(directive, 2, outline.words, outline.uses);
    }
  }
  return outline;
}

}  // namespace bijou::join
