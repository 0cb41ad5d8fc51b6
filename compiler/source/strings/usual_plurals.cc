#include "compiler/source/strings/usual_plurals.h"

#include <map>
#include <string>

#include "compiler/base/text.h"
#include "compiler/model/strings/culture_list.h"

namespace bijou::compiler {
namespace {

struct UsualRule {
  std::string_view cultures;
  std::string_view rule;
};

// These choose as Unicode's CLDR does for whole numbers, without the form that
// some Romance languages have for millions. The forms are in CLDR's order.
constexpr UsualRule kUsualRules[] = {
    {"af bg ca da de el en eo es et eu fi gl hu it nb nl nn no pt-pt sq sv tr",
     "nplurals=2; plural=n != 1;"},
    {"bn fa fr hi pt", "nplurals=2; plural=n > 1;"},
    {"be bs hr ru sr uk",
     "nplurals=3; plural=n%10 == 1 && n%100 != 11 ? 0 : "
     "n%10 >= 2 && n%10 <= 4 && (n%100 < 12 || n%100 > 14) ? 1 : 2;"},
    {"pl",
     "nplurals=3; plural=n == 1 ? 0 : "
     "n%10 >= 2 && n%10 <= 4 && (n%100 < 12 || n%100 > 14) ? 1 : 2;"},
    {"cs sk", "nplurals=3; plural=n == 1 ? 0 : n >= 2 && n <= 4 ? 1 : 2;"},
    {"lt",
     "nplurals=3; plural=n%10 == 0 || (n%100 >= 11 && n%100 <= 19) ? 2 : "
     "n%10 == 1 ? 0 : 1;"},
    {"ro",
     "nplurals=3; plural=n == 1 ? 0 : "
     "n == 0 || (n%100 >= 1 && n%100 <= 19) ? 1 : 2;"},
    {"sl",
     "nplurals=4; plural=n%100 == 1 ? 0 : n%100 == 2 ? 1 : "
     "n%100 == 3 || n%100 == 4 ? 2 : 3;"},
    {"ar",
     "nplurals=6; plural=n <= 2 ? n : n%100 >= 3 && n%100 <= 10 ? 3 : "
     "n%100 >= 11 ? 4 : 5;"},
};

}  // namespace

const PluralRule* UsualPluralRule(std::string_view culture) {
  static const auto* const rules = [] {
    auto* all = new std::map<std::string_view, PluralRule>;
    for (const UsualRule& usual : kUsualRules) {
      const PluralRule rule = *CompilePluralForms(usual.rule, "");
      for (const std::string_view name : Split(usual.cultures, ' ')) {
        all->emplace(name, rule);
      }
    }
    return all;
  }();
  const std::string name = FoldedCulture(culture);
  auto found = rules->find(name);
  if (found == rules->end()) {
    found = rules->find(name.substr(0, name.find_first_of("-.@")));
  }
  return found == rules->end() ? nullptr : &found->second;
}

}  // namespace bijou::compiler
