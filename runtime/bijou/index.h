// Reads an `index` asset, which numbers n keys from 0 to n - 1.

#ifndef BIJOU_INDEX_H_
#define BIJOU_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <optional>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/index_parts.h"
#include "bijou/internal/lookup/batch.h"
#include "bijou/internal/view.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {

// See internal/view.h for Open, size and the other members of every view.
//
// A non-owning view, cheap to copy and safe to share between threads.
// `IndexView` names the one construction to link, an IndexAmong of several, or
// AnyIndex for all.
template <typename IndexView = AnyIndex>
class BasicIndex : public internal::AssetView<BasicIndex<IndexView>,
                                              internal::IndexParts<IndexView>> {
  using Base = internal::AssetView<BasicIndex, internal::IndexParts<IndexView>>;

 public:
  using Base::Base;
  using Base::parts;
  using Base::size;
  using typename Base::Parts;

  constexpr BasicIndex() = default;

  // Lets a linked-in index stand wherever an opened one can.
  template <typename Other, typename = internal::IfIncluded<Other, IndexView>>
  constexpr BasicIndex(  // NOLINT(google-explicit-constructor)
      const BasicIndex<Other>& other)
      : Base(Parts{other.parts().scheme, other.parts().number_route,
                   other.parts().text_route, other.parts().fingerprints,
                   other.parts().slot_count, IndexView(other.parts().index)}) {}

  // Every number is below this. It is size(), unless the index is not minimal.
  constexpr size_t range() const { return parts().slot_count; }

  constexpr uint32_t fingerprint_bits() const {
    return parts().fingerprints.width;
  }

  // Returns the key's number. The keys are not stored, so an unknown key gets
  // some number below range() too, except that b fingerprint bits turn away all
  // but one in 2^b. A key of the wrong type is a miss.
  template <typename Key>
  BIJOU_INLINE std::optional<size_t> Find(const Key& key) const {
    return Numbers()(parts().Find(key));
  }

  // The same, with `fallback` for a miss and no branch on which it is.
  template <typename Key>
  BIJOU_INLINE size_t FindOr(const Key& key, size_t fallback) const {
    const internal::Match match = parts().Find(key);
    return internal::Choose(match.difference, match.slot, fallback);
  }

  // Sets results[i] to Find(keys[i]). Faster than a loop once the index
  // outgrows the cache, because the keys' memory reads overlap.
  template <typename Key>
  void FindBatch(const Key* keys, size_t count,
                 std::optional<size_t>* results) const {
    const Parts copy = parts();
    copy.FindBatch(keys, count, results, Numbers());
  }

 private:
  struct Numbers {
    BIJOU_INLINE void Prefetch(uint32_t) const {}
    BIJOU_INLINE std::optional<size_t> operator()(
        const internal::Match& match) const {
      if (!match.found()) return std::nullopt;
      return match.slot;
    }
  };
};

using Index = BasicIndex<>;

}  // namespace bijou

#endif  // BIJOU_INDEX_H_
