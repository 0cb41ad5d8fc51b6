// The members that the views of all kinds of asset have.

#ifndef BIJOU_INTERNAL_VIEW_H_
#define BIJOU_INTERNAL_VIEW_H_

#include <cstddef>

#include "bijou/any_index.h"
#include "bijou/bytes.h"
#include "bijou/internal/container.h"
#include "bijou/internal/update.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou::internal {

// A generated header lists a view's members in order, so it checks this. Raise
// it when what any VisitFields passes changes.
inline constexpr int kViewLayout = 3;

template <typename View, typename ViewParts>
class AssetView {
  using OwnIndex = decltype(ViewParts::index);

 public:
  using Parts = ViewParts;

  // A view without keys.
  constexpr AssetView() = default;

  // For generated headers.
  constexpr explicit AssetView(const Parts& parts) : parts_(parts) {}

  // Checks the whole asset. After success no call on the view, or on what it
  // returns, reads out of bounds or loops without end, whatever the bytes were.
  static Result<View> Open(Bytes bytes) {
    return OpenView<View, Trust::kVerify>(bytes);
  }

  // Takes constant time. Only for bytes that are known to be intact.
  static Result<View> OpenTrusted(Bytes bytes) {
    return OpenView<View, Trust::kTrusted>(bytes);
  }

  // Opens a later build of this asset, which may have any keys, and checks it
  // as Open does. Also gives kWrongKeyType if its keys are of another type. The
  // new view includes the constructions that the same flags may lead to, or
  // else `IndexView`.
  template <typename IndexView = LaterIndexes<OwnIndex>>
  BIJOU_INLINE Result<typename WithIndex<View, IndexView>::Type> OpenUpdate(
      Bytes bytes) const {
    return OpenView<typename WithIndex<View, IndexView>::Type, Trust::kVerify>(
        bytes, parts_.scheme.shape());
  }

  // The number of keys.
  constexpr size_t size() const { return parts_.scheme.count; }
  constexpr bool empty() const { return size() == 0; }
  constexpr KeyType key_type() const { return parts_.scheme.type; }
  constexpr bool ignores_case() const { return parts_.scheme.ignore_case; }

  // Whether it was built with lemonhash, so that a key's number or slot is its
  // rank.
  constexpr bool is_ordered() const { return Holds<LemonHash>(parts_.index); }

  // The bytes that Preload needs, which are 0 unless the asset has shards.
  constexpr size_t preload_size() const {
    if constexpr (kMayHold<Sharded, OwnIndex>) {
      if (Holds<Sharded>(parts_.index)) {
        return As<Sharded>(parts_.index).ViewsSize();
      }
    }
    return 0;
  }

  // Returns a view that keeps each shard's parameters in `room`, and need not
  // read them at every lookup. The room must outlive it, and stay unchanged.
  Result<View> Preload(Buffer room) const {
    if (room.size() < preload_size()) return Status::kBufferTooSmall;
    Parts loaded = parts_;
    if constexpr (kMayHold<Sharded, OwnIndex>) {
      if (Holds<Sharded>(parts_.index)) {
        loaded.index = OwnIndex(As<Sharded>(parts_.index).WithViewsIn(room));
      }
    }
    return View(loaded);
  }

  // For Bijou's own use.
  constexpr const Parts& parts() const { return parts_; }

 private:
  Parts parts_;
};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_VIEW_H_
