// The questions about a key that a table and strings answer alike.

#ifndef BIJOU_INTERNAL_LOOKUP_SLOT_QUERIES_H_
#define BIJOU_INTERNAL_LOOKUP_SLOT_QUERIES_H_

#include <cstddef>
#include <optional>

#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/match.h"

namespace bijou::internal {

// A base of Table and Strings.
template <typename View>
class SlotQueries {
 public:
  template <typename Key>
  BIJOU_INLINE bool Contains(const Key& key) const {
    return view().parts().Find(key).found();
  }

  // The key's slot, which is below size() and is what At takes. It suits an
  // array of the program's own, with an element for each entry. Slots change
  // when the asset is built from other keys, so do not save them.
  template <typename Key>
  BIJOU_INLINE std::optional<size_t> FindSlot(const Key& key) const {
    const Match match = view().parts().Find(key);
    if (!match.found()) return std::nullopt;
    return match.slot;
  }

 private:
  BIJOU_INLINE const View& view() const {
    return static_cast<const View&>(*this);
  }
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_SLOT_QUERIES_H_
