// The type of view that OpenUpdate gives.
//
// A linked-in constant names the one construction that its asset has. But a
// preset chooses the construction by the number of keys, so a later build with
// the same flags may have another.

#ifndef BIJOU_INTERNAL_UPDATE_H_
#define BIJOU_INTERNAL_UPDATE_H_

#include <type_traits>

#include "bijou/any_index.h"
#include "bijou/index_among.h"

namespace bijou::internal {

// Those of the presets "fast" and "fastest", and of "small" and "smallest".
using FastIndexes = IndexAmong<Pilot8, Phast>;
using SmallIndexes = IndexAmong<Pilot8, BucketPlacement, Consensus>;

// What a later build may have, if this one has `IndexView`. Every preset starts
// with Pilot8, which is taken to come from the default one.
template <typename IndexView>
using LaterIndexes =
    std::conditional_t<FastIndexes::kIncludes<IndexView>, FastIndexes,
                       std::conditional_t<SmallIndexes::kIncludes<IndexView>,
                                          SmallIndexes, IndexView>>;

template <template <typename...> class Kind, typename... Arguments>
struct WithLast;
template <template <typename...> class Kind, typename New, typename Old>
struct WithLast<Kind, New, Old> {
  using Type = Kind<New>;
};
template <template <typename...> class Kind, typename New, typename Row,
          typename Old>
struct WithLast<Kind, New, Row, Old> {
  using Type = Kind<Row, New>;
};

// `Type` is the same kind of view with another index, which is the last
// argument of most views' templates. Any other specializes this.
template <typename View, typename IndexView>
struct WithIndex;
template <template <typename...> class Kind, typename... Arguments,
          typename IndexView>
struct WithIndex<Kind<Arguments...>, IndexView>
    : WithLast<Kind, IndexView, Arguments...> {};

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_UPDATE_H_
