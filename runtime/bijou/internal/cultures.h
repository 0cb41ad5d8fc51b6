// The cultures of a `strings` asset, and the choice among them.

#ifndef BIJOU_INTERNAL_CULTURES_H_
#define BIJOU_INTERNAL_CULTURES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/bijou_generated.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/culture_name.h"

namespace bijou::internal {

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

  // Calls visit(culture, name) for each. Name would start anew for every one.
  template <typename Visitor>
  void ForEachName(Visitor&& visit) const {
    const char* at = Name(0);
    for (uint32_t culture = 0; culture < count; ++culture) {
      const std::string_view name = at;
      visit(culture, name);
      at += name.size() + 1;
    }
  }

  // The culture of this name, or else its nearest fallback, or else `source`.
  // Only this function brings CLDR's tables into a program.
  uint32_t Nearest(std::string_view wanted) const {
    if (names == nullptr || wanted.empty()) return source;
    uint32_t found = count;
    ForEachName([&](uint32_t culture, std::string_view name) {
      if (found == count && SameCulture(name, wanted)) found = culture;
    });
    if (found != count) return found;
    ForEachFallback(ParseCulture(wanted), [&](const CultureName& fallback) {
      found = Find(fallback, wanted);
      return found != count;
    });
    return found != count ? found : source;
  }

  // The culture that is this fallback of `wanted`, or `count`.
  uint32_t Find(const CultureName& fallback, std::string_view wanted) const {
    uint32_t found = count;
    size_t most_shared = 0;
    ForEachName([&](uint32_t culture, std::string_view name) {
      // The language rules most out, and costs far less than the script.
      std::string_view rest = name;
      if (TakeLanguage(rest).language != fallback.language ||
          !ParseCulture(name).Matches(fallback)) {
        return;
      }
      const size_t shared = SharedSpelling(wanted, name);
      if (found == count || shared > most_shared) {
        found = culture;
        most_shared = shared;
      }
    });
    return found;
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
