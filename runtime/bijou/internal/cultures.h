// The cultures of a `strings` asset, and how their names match.

#ifndef BIJOU_INTERNAL_CULTURES_H_
#define BIJOU_INTERNAL_CULTURES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/text.h"

namespace bijou::internal {

// "pt-BR" equals "pt_br".
inline bool SameCulture(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  const auto fold = [](char c) { return c == '_' ? '-' : LowerCaseByte(c); };
  for (size_t i = 0; i < a.size(); ++i) {
    if (fold(a[i]) != fold(b[i])) return false;
  }
  return true;
}

// "pt-BR" becomes "pt", and that becomes empty.
inline std::string_view ParentCulture(std::string_view name) {
  while (!name.empty()) {
    const char last = name.back();
    name.remove_suffix(1);
    if (last == '-' || last == '_' || last == '.' || last == '@') break;
  }
  return name;
}

struct Cultures {
  // Checks the sizes, in constant time. `stored` may be null.
  bool Load(const fb::Cultures* stored) {
    if (stored == nullptr) return true;
    names = stored->names()->data();
    count = stored->count();
    source = stored->source();
    return count != 0 && source <= count;
  }

  bool Verify(const fb::Cultures* stored) const {
    if (stored == nullptr) return true;
    uint32_t ends = 0;
    for (const uint8_t byte : *stored->names()) ends += byte == 0;
    return ends == count;
  }

  const char* Name(uint32_t culture) const {
    BIJOU_ASSERT(culture < count);
    if (names == nullptr) return "";
    const uint8_t* name = names;
    while (culture != 0) culture -= *name++ == 0;
    return reinterpret_cast<const char*>(name);
  }

  // The culture of this name, or else its nearest parent, or else `source`.
  uint32_t Nearest(std::string_view wanted) const {
    for (; names != nullptr && !wanted.empty();
         wanted = ParentCulture(wanted)) {
      const char* at = Name(0);
      for (uint32_t culture = 0; culture < count; ++culture) {
        const std::string_view name = at;
        if (SameCulture(name, wanted)) return culture;
        at += name.size() + 1;
      }
    }
    return source;
  }

  template <typename Visitor>
  void VisitFields(Visitor&& visit) const {
    visit(names, count, source);
  }

  const uint8_t* names = nullptr;
  uint32_t count = 1;
  uint32_t source = 0;  // `count` if the asset has no source culture.
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CULTURES_H_
