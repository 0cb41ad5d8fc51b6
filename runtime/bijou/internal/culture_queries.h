// The choice of a culture, for plain and for compressed strings.

#ifndef BIJOU_INTERNAL_CULTURE_QUERIES_H_
#define BIJOU_INTERNAL_CULTURE_QUERIES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bijou/internal/compiler.h"

namespace bijou::internal {

// A base of Strings and CompressedStrings.
template <typename View>
class CultureQueries {
 public:
  // The view that answers in this culture, or else in its nearest fallback by
  // Unicode's CLDR ("pt" for "pt-BR", "zh-Hant" for "zh-HK"), or else in the
  // source culture. It is empty if the asset has none of those, and culture()
  // tells which it is. A view starts in the asset's first culture.
  //
  // This searches by name, so keep the view instead of calling it for each key.
  View InCulture(std::string_view name) const {
    auto chosen = view().parts();
    chosen.culture = chosen.cultures.Nearest(name);
    if (chosen.culture == chosen.cultures.count) return View();
    return View(chosen);
  }

  // The name of this view's culture, which may be empty.
  const char* culture() const { return CultureAt(view().parts().culture); }
  constexpr size_t culture_count() const {
    return view().parts().cultures.count;
  }
  // `i` must be below culture_count().
  const char* CultureAt(size_t i) const {
    BIJOU_ASSERT(i < culture_count());
    return view().parts().cultures.Name(static_cast<uint32_t>(i));
  }

 private:
  constexpr const View& view() const { return static_cast<const View&>(*this); }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_CULTURE_QUERIES_H_
