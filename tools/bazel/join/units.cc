#include "tools/bazel/join/units.h"

#include <algorithm>
#include <deque>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "tools/bazel/join/declarations.h"
#include "tools/bazel/join/outline.h"

namespace bijou::join {
namespace {

// Larger units would save little more, and would leave cores idle.
constexpr size_t kMaxSourcesToBuild = 12;

using Names = std::unordered_set<std::string_view>;

// The outlines of the headers, by their paths with "/" in front.
using Headers = std::vector<std::pair<std::string, Outline>>;

// Gives "compiler" for "bijou::compiler::".
std::string_view InnermostOf(std::string_view scope) {
  if (!scope.empty()) scope.remove_suffix(2);
  return scope.substr(scope.rfind(':') + 1);
}

// A source, with all that it sees when it is compiled alone.
class Source {
 public:
  Source(Outline outline, const Headers& headers) : own_(std::move(outline)) {
    AddHeaders(own_, headers);
    words_.insert(own_.words.begin(), own_.words.end());
    aliases_.insert(own_.aliases.begin(), own_.aliases.end());
    sees_any_scope_ |= own_.has_using_directive;
    AddUses(own_.uses);
    AddUses(own_.uses_in_macros);
    for (const Declaration& found : own_.declarations) {
      if (found.kind == Declaration::kNamespace ||
          found.kind == Declaration::kQualifier) {
        entered_.insert(found.name);
      }
      // The A of `using x::A` could collide without being used again.
      if (found.kind == Declaration::kRepeatable) {
        qualifiers_[found.name].insert("");
      }
      own_names_.insert(found.name);
      own_signatures_.insert(found.signature);
      affects_any_code_ |= AffectsAnyCode(found);
    }
  }

  bool affects_any_code() const { return affects_any_code_; }

  bool CanJoin(const Source& other, Purpose purpose) const {
    // For lint, a unit may end with one source that affects any code.
    const int allowed = purpose == Purpose::kLint ? 1 : 0;
    return own_.is_movable && other.own_.is_movable &&
           affects_any_code_ + other.affects_any_code_ <= allowed &&
           !IsChangedBy(other, purpose) && !other.IsChangedBy(*this, purpose);
  }

 private:
  void AddHeaders(const Outline& includer, const Headers& headers) {
    for (const Token name : includer.includes) {
      const std::string ending = std::string("/").append(name);
      for (const auto& [path, header] : headers) {
        if (!path.ends_with(ending) || !headers_.insert(&header).second) {
          continue;
        }
        for (const Declaration& found : header.declarations) {
          if (found.kind == Declaration::kQualifier) continue;
          sees_any_scope_ |= found.kind == Declaration::kUnknown;
          header_scopes_[found.name].push_back(found.scope);
          header_signatures_.insert(found.signature);
        }
        for (const Outline::Use& use : header.uses) {
          if (use.is_call && use.qualifier.empty()) {
            header_calls_.insert(use.name);
          }
        }
        aliases_.insert(header.aliases.begin(), header.aliases.end());
        for (const Token macro : header.member_macros) {
          // A member's definition declares no name in a namespace.
          std::erase_if(own_.declarations, [&](const Declaration& own) {
            return own.kind == Declaration::kUnknown && own.name == macro;
          });
        }
        AddUses(header.uses_in_macros);
        AddHeaders(header, headers);
      }
    }
  }

  void AddUses(const std::vector<Outline::Use>& uses) {
    for (const Outline::Use& use : uses) {
      words_.insert(use.name);
      qualifiers_[use.name].insert(use.qualifier);
    }
  }

  // Whether this source only defines what one of its headers declares.
  bool IsPublic(const Declaration& own) const {
    return !own.in_unnamed_namespace && own.kind != Declaration::kMacro &&
           !own.name.empty() && header_signatures_.contains(own.signature);
  }

  bool AffectsAnyCode(const Declaration& own) const {
    if (IsPublic(own)) return false;
    // Any library's template may find a function that lies in the namespace of
    // its argument's type. One whose name is in a header is no such hook.
    return own.kind == Declaration::kUnknown ||
           own.kind == Declaration::kImplicit ||
           (own.kind == Declaration::kFunction && !own.in_unnamed_namespace &&
            own.name != "main" && !header_scopes_.contains(own.name));
  }

  // Whether a word in this source could be taken for `found`.
  bool Uses(const Declaration& found) const {
    if (found.kind == Declaration::kMacro) return words_.contains(found.name);
    const auto qualifiers = qualifiers_.find(found.name);
    if (qualifiers == qualifiers_.end()) return false;
    const std::string_view home = InnermostOf(found.scope);
    // A call also looks in the namespaces of its arguments' types.
    const bool needs_no_qualifier = home.empty() || entered_.contains(home) ||
                                    found.kind == Declaration::kFunction ||
                                    found.kind == Declaration::kRepeatable;
    return sees_any_scope_ ||
           std::any_of(qualifiers->second.begin(), qualifiers->second.end(),
                       [&](Token qualifier) {
                         return qualifier.empty()
                                    ? needs_no_qualifier
                                    : qualifier == home ||
                                          aliases_.contains(qualifier);
                       });
  }

  // Whether the headers declare `name` in a scope that passes `test`.
  template <typename Test>
  bool AnyScopeOf(Token name, Test test) const {
    const auto scopes = header_scopes_.find(name);
    return scopes != header_scopes_.end() &&
           std::any_of(scopes->second.begin(), scopes->second.end(), test);
  }

  // Whether `found` overloads or hides a name that this source's headers
  // declare.
  bool ChangesHeaders(const Declaration& found) const {
    return AnyScopeOf(found.name, [&](std::string_view scope) {
      return found.scope.starts_with(scope);
    });
  }

  // Whether this source already knows something else by the name of `found`.
  bool HasNamesake(const Declaration& found) const {
    if (found.kind == Declaration::kMacro || own_names_.contains(found.name)) {
      return true;
    }
    return AnyScopeOf(found.name, [&](std::string_view scope) {
      return scope != found.scope;
    });
  }

  bool AddsNothing(const Declaration& found) const {
    switch (found.kind) {
      case Declaration::kQualifier:
        return true;
      case Declaration::kNamespace:
      case Declaration::kRepeatable:
        return own_signatures_.contains(found.signature) ||
               header_signatures_.contains(found.signature);
      default:
        return false;
    }
  }

  // Whether this source could mean something else in a unit with `other`.
  bool IsChangedBy(const Source& other, Purpose purpose) const {
    for (const Declaration& found : other.own_.declarations) {
      if (AddsNothing(found)) continue;
      if (own_signatures_.contains(found.signature)) return true;
      if (other.IsPublic(found)) continue;
      if (Uses(found)) return true;
      // A header's template looks for functions again where it is instantiated.
      if (purpose == Purpose::kBuild && found.kind == Declaration::kFunction &&
          header_calls_.contains(found.name)) {
        return true;
      }
    }
    for (const Outline* header : other.headers_) {
      if (headers_.contains(header)) continue;
      for (const Declaration& found : header->declarations) {
        if (found.kind == Declaration::kUnknown) return true;
        // An operator or a specialization comes with the type that it is for.
        if (found.kind == Declaration::kImplicit || AddsNothing(found)) {
          continue;
        }
        if (purpose == Purpose::kBuild ? Uses(found) || ChangesHeaders(found)
                                       : Uses(found) && HasNamesake(found)) {
          return true;
        }
      }
    }
    return false;
  }

  Outline own_;
  std::unordered_set<const Outline*> headers_;
  bool affects_any_code_ = false;

  Names words_;
  // The qualifiers that each name is used with. An empty one stands for none.
  std::unordered_map<Token, Names> qualifiers_;
  // The namespaces whose names need no qualifier somewhere in the source.
  Names entered_;
  Names aliases_;
  // Whether there may be a using-directive.
  bool sees_any_scope_ = false;

  Names own_names_;
  Names own_signatures_;
  Names header_signatures_;
  // The scopes in which the headers declare each name.
  std::unordered_map<Token, std::vector<std::string_view>> header_scopes_;
  Names header_calls_;
};

void AppendLines(std::string& unit, const File& source, size_t begin,
                 size_t end) {
  const auto first = source.text.begin();
  const auto line = 1 + std::count(first, first + begin, '\n');
  unit.append("#line ").append(std::to_string(line));
  unit.append(" \"").append(source.path).append("\"\n");
  unit.append(first + begin, first + end).append("\n");
}

}  // namespace

std::vector<Unit> GroupSources(const std::vector<File>& sources,
                               const std::vector<File>& headers,
                               Purpose purpose) {
  Headers outlines;
  for (const File& header : headers) {
    outlines.emplace_back("/" + header.path, OutlineOf(header.text));
  }
  // A deque, since its elements must not move.
  std::deque<Source> seen;
  std::vector<Unit> units;
  for (const File& file : sources) {
    const Source& source = seen.emplace_back(OutlineOf(file.text), outlines);
    auto home = std::find_if(units.begin(), units.end(), [&](const Unit& unit) {
      return (purpose == Purpose::kLint || unit.size() < kMaxSourcesToBuild) &&
             std::all_of(unit.begin(), unit.end(), [&](size_t i) {
               return source.CanJoin(seen[i], purpose);
             });
    });
    if (home == units.end()) home = units.emplace(home);
    const bool last_is_taken =
        !home->empty() && seen[home->back()].affects_any_code();
    home->insert(home->end() - last_is_taken, seen.size() - 1);
  }
  return units;
}

std::string WriteUnit(const std::vector<File>& sources, const Unit& unit,
                      Purpose purpose) {
  std::string openings;
  std::string rest;
  for (const size_t i : unit) {
    const File& source = sources[i];
    const size_t cut =
        unit.size() > 1 ? OutlineOf(source.text).opening_size : 0;
    if (cut > 0) AppendLines(openings, source, 0, cut);
    if (purpose == Purpose::kBuild) {
      AppendLines(rest, source, cut, source.text.size());
    } else {
      rest.append("#include \"").append(source.path).append("\"  // NOLINT\n");
    }
  }
  return openings + rest;
}

}  // namespace bijou::join
